import type { Satellite } from "../constellation/constellation.js";
import { earthAxesSince, stateToIcrf } from "../earth/icrf.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import type { Frame, State } from "../earth/vector.js";
import { longestStep } from "../orbit/interpolation.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";
import { stateAt } from "../orbit/trajectory.js";
import { refuseLeapSecond } from "../scenario/inertial.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { remembered } from "../support/remember.js";
import { checkOptions, type ExportOptions } from "./options.js";
import { refuseTooLarge } from "./size-limit.js";

/** The moments at which states are written, the same for every satellite, and the states themselves. */
export interface Ephemeris {
  readonly rows: number;
  readonly frame: "fixed" | "inertial";
  /** Seconds after the epoch. */
  timeOf(row: number): number;
  /** UTC, without a Z. */
  label(time: number): string;
  state(satellite: Satellite, time: number): State<"fixed"> | State<"icrf">;
}

/** Of the Lagrange interpolation that the files declare. */
export const DEGREE = 7;
const ROUND_STEPS = [3600, 1800, 900, 600, 300, 180, 120, 60, 30, 20, 15, 10, 5, 2, 1, 0.5, 0.2, 0.1];
/** What STK asks for. */
const STATES_AN_ORBIT = 90;
export const BYTES_A_STATE = { ephemeris: 100, table: 170 } as const;

/** A step that the user gives must hold the tolerance if the file is to be `interpolated`. */
export function planEphemeris(scenario: Scenario, options: ExportOptions, interpolated: boolean): Ephemeris {
  requireScenario(scenario);
  checkOptions(options);
  const { stepS: step } = options;
  const { epoch, czml, constellations } = scenario;
  const { frame = czml.frame } = options;
  const end = Math.ceil(scenario.duration * 1000 - 1e-4) / 1000;
  if (frame === "inertial") refuseLeapSecond(epoch, end, 0);

  // The last step can be half as long again as the rest, and half the tolerance is left for rounding.
  const safeStep = (tolerance: number): number =>
    constellations.reduce(
      (least, { orbit }) =>
        Math.min(
          least,
          longestStep(orbit, { frame, degree: DEGREE, window: "lopsided" }, tolerance / 2) / 1.5,
        ),
      end / (DEGREE + 1),
    );
  const usual = Math.min(
    safeStep(Math.min(1, czml.toleranceM)),
    ...constellations.map(({ orbit }) => nodalPeriod(orbit) / STATES_AN_ORBIT),
  );
  if (step !== undefined) checkStep(step, interpolated ? safeStep(czml.toleranceM) : Infinity);
  const interval = step ?? ROUND_STEPS.find((each) => each <= usual) ?? 0.1;

  // A last row very close to the one before would magnify their rounding.
  const last = Math.max(1, interpolated ? Math.round(end / interval) : Math.ceil(end / interval - 1e-9));
  refuseTooLarge(
    BYTES_A_STATE[interpolated ? "ephemeris" : "table"] * (last + 1) * scenario.satellites.length,
    "Shorten the duration, lengthen the step, or use fewer satellites.",
  );
  const decimals = epoch.nanoseconds % 1e6 === 0 ? 3 : 6;
  const axesAt = frame === "inertial" ? earthAxesSince(epoch) : undefined;
  return {
    rows: last + 1,
    frame,
    timeOf: (row) => (row === last ? end : round(row * interval, 3)),
    label: remembered((time) => formatInstant(addSeconds(epoch, time), decimals).slice(0, -1)),
    state: (satellite, time) =>
      axesAt ? stateToIcrf(stateAt(satellite, time), axesAt(time)) : stateAt(satellite, time),
  };
}

/** What a file's header says of its states, a line at a time. GMAT would take a keyword of STK's here for the real one. */
export function notesOn({ model, frozen, ellipse }: Orbit): string[] {
  const shape = frozen ? "frozen" : `${ellipse ? "elliptical" : "circular"} mean`;
  return [
    `A designed ${shape} orbit (${model} model), with UT1 = UTC and no polar motion`,
    ...(frozen
      ? []
      : [
          "These are mean states: none is an initial state for a propagator. For one, use rgtw export --format opm",
        ]),
  ];
}

/** Says so if some of the states are mean ones. */
export function meanStateNote({ constellations }: Scenario): string | undefined {
  const mean = constellations.find(({ orbit }) => !orbit.frozen);
  if (!mean) return undefined;
  return `These are mean states of the ${mean.orbit.model} model, to be interpolated. None is an initial state: propagated from one, a low satellite can be 1,000 km or more from the design in a day. For that, use \`format: "opm"\`.`;
}

function checkStep(step: number, longest: number): void {
  const details = { field: "stepS", value: step };
  if (!(step >= 0.01 && step < Infinity))
    throw new RgtwError("is out of range.", { ...details, remedy: "Use 0.01 s or more." });
  if (step <= longest) return;
  const remedy = `Use at most ${Math.floor(longest * 10) / 10} s, or raise the tolerance.`;
  throw new RgtwError("is too long to interpolate within the tolerance.", { ...details, remedy });
}

/** Six numbers, to a tenth of a millimetre and a micrometre a second. */
export function stateText(
  { position: p, velocity: v }: State<Frame>,
  unit: "m" | "km",
  separator: string,
): string {
  const [scale, shift] = unit === "km" ? [1000, 3] : [1, 0];
  const place = (metres: number): string => fixed(metres / scale, 4 + shift);
  const speed = (metres: number): string => fixed(metres / scale, 6 + shift);
  return [place(p.x), place(p.y), place(p.z), speed(v.x), speed(v.y), speed(v.z)].join(separator);
}

/** Never in exponent form, and never -0. */
export function fixed(value: number, decimals: number): string {
  return round(value, decimals).toFixed(decimals);
}
