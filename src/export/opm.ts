import { DAY, EARTH_RADIUS, MU } from "../earth/constants.js";
import { ZONAL_DEGREE } from "../earth/gravity.js";
import { polarFrameAt, ROTATION_RATE } from "../earth/icrf.js";
import { addSeconds, formatInstant, type Instant } from "../earth/time.js";
import type { Frame, State } from "../earth/vector.js";
import type { RealSatellite } from "../fleet/fleet.js";
import { toPolar } from "../orbit/free-flight.js";
import { FOLLOWED_SPAN, initialState, strayOf } from "../orbit/initial-state.js";
import type { Orbit } from "../orbit/orbit.js";
import { osculatingElements } from "../orbit/osculating.js";
import { stateAt } from "../orbit/trajectory.js";
import { filesFor, fullCatalog, type MemberEntry } from "../scenario/catalog.js";
import type { SpacecraftDesign } from "../scenario/design.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { inTurn, toDegrees } from "../support/arithmetic.js";
import { formatNumber } from "../support/format.js";
import { type OutputFile, textStream } from "../support/text-stream.js";
import { sourceOf } from "./ephemeris.js";
import { creationDate, type ExportOptions, kvn, kvnComments, ORIGINATOR } from "./options.js";

/** Metres. A mean orbit's flight is expected to stay this near, and the user is told when it cannot. */
const USUAL_STRAY = 20_000;

/**
 * CCSDS Orbit Parameter Messages, one for each satellite: the osculating state at the epoch whose free flight in the
 * zonal field follows the design. A real satellite's is its state at the start. They are in GCRF unless `frame` is `fixed`.
 *
 * @example
 * await saveFolder("opm", exportOpm(createScenario("43:24,44,3", { model: "zonal" })));
 */
export function exportOpm(scenario: Scenario, options: ExportOptions = {}): OutputFile[] {
  const write = opmWriter(scenario, options);
  return filesFor(fullCatalog(scenario, options), "opm", (entry) => textStream(1300, () => [write(entry)]));
}

/** Gives the text of any one satellite's message. */
export function opmWriter(scenario: Scenario, options: ExportOptions = {}): (entry: MemberEntry) => string {
  requireScenario(scenario);
  const header = kvn({ CREATION_DATE: creationDate(scenario, options), ORIGINATOR });
  const isFixed = options.frame === "fixed";
  const frame = polarFrameAt(scenario.epoch);
  const { x, y, z } = frame.pole;
  const field = [
    `Force model: EGM96 zonal terms to degree ${ZONAL_DEGREE} (order 0), GM = ${MU / 1e9} km**3/s**2, radius ${EARTH_RADIUS / 1000} km, and no other force`,
    `Its axis is the true pole of the epoch, held still: ${[x, y, z].map(allDigits).join(" ")} in GCRF`,
    "UT1 = UTC, with no polar motion",
  ];

  const atStart = { frame, EPOCH: epochText(scenario.epoch) };
  const after = (time: number): typeof atStart => {
    const instant = addSeconds(scenario.epoch, time);
    return time === 0 ? atStart : { frame: polarFrameAt(instant), EPOCH: epochText(instant) };
  };

  return ({ satellite, name, designator }) => {
    const { time, state, notes } =
      "orbit" in satellite
        ? { time: 0, state: initialState(satellite), notes: [promiseOf(satellite.orbit), ...field] }
        : firstStateOf(satellite);
    const { frame, EPOCH } = after(time);
    const { spacecraft } = scenario.design.constellations[satellite.constellation - 1] ?? {};
    return [
      kvn({ CCSDS_OPM_VERS: "2.0" }) + kvnComments(notes) + header,
      kvn({
        OBJECT_NAME: name,
        OBJECT_ID: designator,
        CENTER_NAME: "EARTH",
        REF_FRAME: isFixed ? "ITRF2000" : "GCRF",
        TIME_SYSTEM: "UTC",
      }),
      ...(isFixed ? fixedBlocks(EPOCH, state) : inertialBlocks(EPOCH, frame.toIcrf(state))),
      ...(spacecraft ? [spacecraftBlock(spacecraft)] : []),
    ].join("\n");
  };
}

function epochText(instant: Instant): string {
  return formatInstant(instant, instant.nanoseconds % 1e6 === 0 ? 3 : 9).slice(0, -1);
}

/** At the start, or on the first whole millisecond at which the satellite exists. */
export function firstStateOf(satellite: RealSatellite): {
  time: number;
  state: State<"polar">;
  notes: string[];
} {
  const time = Math.max(0, Math.ceil(1000 * satellite.trajectory.valid.start) / 1000);
  const notes = [
    `The state of a real satellite at this epoch, by ${sourceOf(satellite)}`,
    "It is fitted to no force model, so a propagator will drift away from that source",
    "UT1 = UTC, with no polar motion",
  ];
  return { time, state: toPolar(stateAt(satellite, time)), notes };
}

/** Says so if no state follows one of the constellations as closely as usual. */
export function strayWarning({ constellations }: Scenario): string | undefined {
  const strayed = constellations.find(({ orbit }) => !orbit.frozen && strayOf(orbit) > USUAL_STRAY);
  if (!strayed) return undefined;
  const { name, orbit } = strayed;
  const cause =
    orbit.model === "kepler"
      ? `The kepler model leaves out the Earth's flattening. Use \`model: "${orbit.ellipse ? "j4" : "zonal"}"\`.`
      : "A real perigee turns, and swings the satellite about the mean ellipse. The critical inclination keeps it nearest.";
  return `No real orbit follows ${name}: its states stray ${strayText(orbit)}. ${cause}`;
}

function strayText(orbit: Orbit): string {
  return `about ${formatNumber(Math.ceil(strayOf(orbit) / 1000))} km from the design in ${FOLLOWED_SPAN / DAY} days`;
}

function promiseOf(orbit: Orbit): string {
  return orbit.frozen
    ? "An osculating state on the design's frozen orbit (zonal model). Flown in the force model below, it is the design"
    : `An osculating state for a designed mean orbit (${orbit.model} model). Flown in the force model below, it strays ${strayText(orbit)}`;
}

/** The 16 that the standard allows. A millimetre here is metres after a month. */
export function allDigits(value: number): string {
  const wholeDigits = String(Math.trunc(Math.abs(value))).length;
  return value.toFixed(16 - wholeDigits).replace(/^-(?=[0.]+$)/, "");
}

function stateBlock(EPOCH: string, { position: p, velocity: v }: State<Frame>): string {
  const place = (metres: number): string => `${allDigits(metres / 1000)} [km]`;
  const speed = (metres: number): string => `${allDigits(metres / 1000)} [km/s]`;
  return kvn({
    EPOCH,
    X: place(p.x),
    Y: place(p.y),
    Z: place(p.z),
    X_DOT: speed(v.x),
    Y_DOT: speed(v.y),
    Z_DOT: speed(v.z),
  });
}

function inertialBlocks(epoch: string, state: State<"icrf">): string[] {
  const elements = osculatingElements(state);
  const angle = (radians: number): string => `${inTurn(radians, 12).toFixed(12)} [deg]`;
  return [
    stateBlock(epoch, state),
    kvnComments(["Osculating elements, against the equator of GCRF and not that of the epoch"]) +
      kvn({
        SEMI_MAJOR_AXIS: `${allDigits(elements.semiMajorAxis / 1000)} [km]`,
        ECCENTRICITY: allDigits(elements.eccentricity),
        INCLINATION: `${allDigits(toDegrees(elements.inclination))} [deg]`,
        RA_OF_ASC_NODE: angle(elements.rightAscension),
        ARG_OF_PERICENTER: angle(elements.argumentOfPerigee),
        TRUE_ANOMALY: angle(elements.trueAnomaly),
        GM: `${MU / 1e9} [km**3/s**2]`,
      }),
  ];
}

/**
 * A reader adds back the IERS's rate of rotation, so that is the one taken off, though the model's Earth turns a part
 * in 10⁸ slower. Elements mean nothing in a turning frame.
 */
function fixedBlocks(epoch: string, { position, velocity }: State<"polar">): string[] {
  const x = velocity.x + ROTATION_RATE * position.y;
  const y = velocity.y - ROTATION_RATE * position.x;
  return [
    kvnComments([
      `The velocity is relative to an Earth that turns at ${ROTATION_RATE.toExponential(14)} rad/s`,
    ]) + stateBlock(epoch, { position, velocity: { x, y, z: velocity.z } }),
  ];
}

function spacecraftBlock({ massKg, dragAreaM2, dragCoefficient = 2.2 }: SpacecraftDesign): string {
  const plain = (value: number): string => allDigits(value).replace(/(?<=\.\d+?)0+$/, "");
  return kvn({
    MASS: `${plain(massKg)} [kg]`,
    DRAG_AREA: `${plain(dragAreaM2)} [m**2]`,
    DRAG_COEFF: plain(dragCoefficient),
  });
}
