import type { Satellite } from "../constellation/constellation.js";
import type { Member } from "../constellation/group.js";
import { earthAxesSince, stateToIcrf } from "../earth/icrf.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import type { Frame, State } from "../earth/vector.js";
import type { RealSatellite } from "../fleet/fleet.js";
import { longestStep } from "../orbit/interpolation.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { stateAt } from "../orbit/trajectory.js";
import { membersOf } from "../scenario/groups.js";
import { refuseLeapSecond } from "../scenario/inertial.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { round, sumOver } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatList, formatNumber } from "../support/format.js";
import { clip, lengthOf } from "../support/intervals.js";
import { remembered } from "../support/remember.js";
import { checkOptions, type ExportOptions } from "./options.js";
import {
  DEGREE,
  type MeasuredRows,
  measuredRows,
  ROUND_STEPS,
  rowsWithin,
  type Segment,
  type Stretch,
  segmentOf,
  stretchesOf,
  type ToFrame,
} from "./segments.js";
import { refuseTooLarge } from "./size-limit.js";

/** The moments at which states are written, and the states themselves. */
export interface Ephemeris {
  readonly frame: "fixed" | "inertial";
  /** Of all the satellites together. */
  readonly rows: number;
  /** UTC, without a Z, of so many seconds after the epoch. */
  label(time: number): string;
  /** A designed satellite has one. A real one has them only while it exists, and a new one after each break. */
  segmentsOf(satellite: Member): readonly Segment[];
}

/** What STK asks for. */
const STATES_AN_ORBIT = 90;
/** Seconds. GMAT stops with an error past the end of a file, and rounding can take it there when it flies exactly to the end. */
const GMAT_OVERRUN = 1;
export const BYTES_A_STATE = { ephemeris: 100, table: 170 } as const;

/** What the rows of every satellite have in common. */
interface Setting {
  readonly frame: Ephemeris["frame"];
  readonly end: number;
  readonly toFrame: ToFrame;
  /** The step that the user gave, and the metres that it must hold. Without one, the metres that the default holds. */
  readonly step: number | undefined;
  readonly tolerance: number;
}

function settingOf(scenario: Scenario, options: ExportOptions): Setting {
  requireScenario(scenario);
  checkOptions(options);
  const { epoch, czml } = scenario;
  const { frame = czml.frame, stepS: step, toleranceM = czml.toleranceM } = options;
  const end = Math.ceil(scenario.duration * 1000 - 1e-4) / 1000 + (options.for === "gmat" ? GMAT_OVERRUN : 0);
  if (frame === "inertial") refuseLeapSecond(epoch, end, 0);
  if (step !== undefined && !(step >= 0.01 && step < Infinity))
    throw new RgtwError("is out of range.", { field: "stepS", value: step, remedy: "Use 0.01 s or more." });
  const axesAt = frame === "inertial" ? earthAxesSince(epoch) : undefined;
  return {
    frame,
    end,
    toFrame: (state, time) => (axesAt ? stateToIcrf(state, axesAt(time)) : state),
    step,
    tolerance: step === undefined ? Math.min(1, toleranceM) : toleranceM,
  };
}

/**
 * A step that the user gives must hold the tolerance if the file is to be `interpolated`, and then each real satellite
 * has rows of its own. In a plain table, all satellites have the same moments.
 */
export function planEphemeris(scenario: Scenario, options: ExportOptions, interpolated: boolean): Ephemeris {
  const setting = settingOf(scenario, options);
  const { frame, end, toFrame } = setting;
  const { epoch, satellites, fleets } = scenario;
  const real = fleets.flatMap((fleet) => fleet.satellites);
  const checkSize = (rows: number): void =>
    refuseTooLarge(
      BYTES_A_STATE[interpolated ? "ephemeris" : "table"] * rows,
      "Shorten the duration, lengthen the step, or use fewer satellites.",
    );
  // Measuring takes about as long as writing, so what is plainly too large is refused first.
  checkSize(
    sumOver(real, (each) => lengthOf(clip(each.trajectory.valid, end)) / (setting.step ?? usualStep(each))),
  );

  const isMeasured = interpolated || setting.step === undefined;
  const own = new Map<Member, MeasuredRows>(
    isMeasured ? real.map((each) => [each, realRows(each, setting)]) : [],
  );
  const ofDesigns = designedStep(scenario, setting, interpolated);
  const step = interpolated ? ofDesigns : [...own.values()].reduce((a, b) => Math.min(a, b.step), ofDesigns);
  const segmentsOf = (satellite: Member): readonly Segment[] => {
    const stretch = { start: 0, end, stateAt: (time: number) => toFrame(stateAt(satellite, time), time) };
    if ("orbit" in satellite) return [segmentOf(stretch, step, interpolated)];
    if (interpolated) return own.get(satellite)?.segments ?? [];
    return stretchesOf(satellite.trajectory, [], end, toFrame).map((whole) => onGrid(whole, step));
  };
  const rowsOf = (satellite: Member | undefined): number =>
    sumOver(satellite ? segmentsOf(satellite) : [], ({ rows }) => rows);
  const rows = satellites.length * rowsOf(satellites[0]) + sumOver(real, rowsOf);
  checkSize(rows);

  const decimals = epoch.nanoseconds % 1e6 === 0 ? 3 : 6;
  const label = remembered((time: number) => formatInstant(addSeconds(epoch, time), decimals).slice(0, -1));
  return { frame, rows, label, segmentsOf };
}

/** Rows at a stretch's ends, and between them at whole steps from the epoch. */
function onGrid(stretch: Stretch, step: number): Segment {
  const { start } = stretch;
  const grid = segmentOf({ ...stretch, start: step * Math.floor(start / step + 1e-9) }, step, false);
  return { ...grid, start, timeOf: (row) => (row === 0 ? start : grid.timeOf(row)) };
}

function designedStep({ constellations }: Scenario, setting: Setting, interpolated: boolean): number {
  const { frame, end, step, tolerance } = setting;
  // The last step can be half as long again as the rest, and half the tolerance is left for rounding.
  const safe = constellations.reduce(
    (least, { orbit }) =>
      Math.min(least, longestStep(orbit, { frame, degree: DEGREE, window: "lopsided" }, tolerance / 2) / 1.5),
    end / (DEGREE + 1),
  );
  if (step === undefined) {
    const usual = Math.min(safe, ...constellations.map(({ orbit }) => nodalPeriod(orbit) / STATES_AN_ORBIT));
    return ROUND_STEPS.find((each) => each <= usual) ?? 0.1;
  }
  if (interpolated && constellations.length > 0 && step > safe) throw stepTooLong(step, safe, "interpolate");
  return step;
}

function usualStep({ trajectory }: RealSatellite): number {
  return nodalPeriod(trajectory.nominal) / STATES_AN_ORBIT;
}

/** Half the tolerance is left for rounding, and for what lies between the moments measured. */
function realRows(satellite: RealSatellite, { end, toFrame, step, tolerance }: Setting): MeasuredRows {
  const { isSmooth, breaks } = satellite.trajectory;
  const stretches = stretchesOf(satellite.trajectory, breaks, end, toFrame);
  if (step === undefined) return rowsWithin(stretches, usualStep(satellite), tolerance / 2, isSmooth);
  const rows = measuredRows(stretches, step, isSmooth);
  if (rows.error <= tolerance / 2) return rows;
  const better = rowsWithin(stretches, Math.min(step, 4 * usualStep(satellite)), tolerance / 2, isSmooth);
  if (better.error > tolerance / 2 && better.error > rows.error / 2) return rows;
  throw stepTooLong(step, better.step, `interpolate ${satellite.name}`);
}

function stepTooLong(step: number, longest: number, purpose: string): RgtwError {
  const remedy = `Use at most ${Math.floor(longest * 10) / 10} s, or raise the tolerance.`;
  return new RgtwError(`is too long to ${purpose} within the tolerance.`, {
    field: "stepS",
    value: step,
    remedy,
  });
}

/** Names the real satellites whose own motion has a jump or a corner that no step can follow. */
export function roughnessWarning(scenario: Scenario, options: ExportOptions): string | undefined {
  const setting = settingOf(scenario, options);
  const rough = membersOf(scenario).flatMap((satellite) => {
    if ("orbit" in satellite || satellite.trajectory.isSmooth) return [];
    const { error } = realRows(satellite, setting);
    return error > setting.tolerance / 2 ? `${satellite.name} (${formatNumber(Math.ceil(2 * error))} m)` : [];
  });
  if (rough.length === 0) return undefined;
  return `The source has a jump or a corner, near which interpolation may be more than ${setting.tolerance} m out: ${formatList(rough)}.`;
}

/** Where a real satellite's states come from. */
export function sourceOf({ elements, epoch }: RealSatellite): string {
  return elements
    ? `SGP4, from elements of ${formatInstant(epoch, 0)}`
    : `interpolation in an ephemeris that starts at ${formatInstant(epoch, 0)}`;
}

/** What a file's header says of its states, a line at a time. GMAT would take a keyword of STK's here for the real one. */
export function notesOn(satellite: Satellite | RealSatellite): string[] {
  if (!("orbit" in satellite))
    return [`A real satellite, by ${sourceOf(satellite)}, with UT1 = UTC and no polar motion`];
  const { model, frozen, ellipse } = satellite.orbit;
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
export function meanStateNote({ constellations, fleets }: Scenario): string | undefined {
  const mean = constellations.find(({ orbit }) => !orbit.frozen);
  if (!mean) return undefined;
  return `${fleets.length > 0 ? "The designed satellites have" : "These are"} mean states of the ${mean.orbit.model} model, to be interpolated. None is an initial state: propagated from one, a low satellite can be 1,000 km or more from the design in a day. For that, use \`format: "opm"\`.`;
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

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** An ISO time as STK and GMAT write it, such as `01 Jan 2027 00:00:00.000`. */
export function gregorian(iso: string): string {
  const [year, month, day, clock] = iso.split(/[-TZ]/);
  return `${day} ${MONTHS[Number(month) - 1]} ${year} ${clock}`;
}

/** Never in exponent form, and never -0. */
export function fixed(value: number, decimals: number): string {
  return round(value, decimals).toFixed(decimals);
}
