import { MU } from "../earth/constants.js";
import { magnitude, subtract } from "../earth/vector.js";
import { formatDuration, formatNumber } from "../support/format.js";
import type { Problem } from "./finding.js";
import { heightOf, MOST_DEPTH, SPACE_RADIUS } from "./heights.js";
import { type Interpolation, interpolant, windowOf } from "./interpolate.js";
import { formatTime, type Span } from "./iso-time.js";
import { REACH, type SampleTable } from "./sample-table.js";
import { type FittedOrbit, orbitThrough } from "./two-body.js";

/** How far a path may stray from its orbit, as a share of the distance from the Earth's centre: 35 km in low orbit. */
const MOST_STRAY = 0.005;
/** Where in a step the path is tried. */
const FRACTIONS = [0.25, 0.5, 0.75];
/** Radians of orbit between samples, at which degree 5 is good to a few hundred metres. */
const GOOD_STEP = 0.3;

/** The sampled position of one entity in one interval, from all its packets. */
export interface SampledPath {
  readonly table: SampleTable;
  /** The time from which the table's times count. */
  readonly epoch: number;
  readonly isFixed: boolean;
  readonly entity: number;
  readonly interval: Span | undefined;
  /** Reports at the first of those packets. Undefined once another finding has explained the samples. */
  report: ((problem: Problem) => void) | undefined;
}

/** Where CesiumJS's path is furthest from where it can be. */
interface Stray {
  readonly step: number;
  readonly time: number;
  readonly height: number;
  /** From the orbit if there is one, and otherwise from the heights of the samples. */
  readonly distance: number;
  readonly orbit: FittedOrbit | undefined;
}

/** Compares what CesiumJS computes between the samples of something in space with its orbit, while it is `shown`. */
export function pathProblem(
  path: SampledPath,
  method: Interpolation,
  shown: readonly Span[],
): Problem | undefined {
  const { table, epoch } = path;
  const isShown = (from: number, to: number): boolean =>
    shown.some(({ start, stop }) => start < epoch + to && epoch + from < stop);
  let worst: Stray | undefined;
  for (const step of table.doubtfulSteps(isShown)) {
    const [start, stop] = [table.time(step), table.time(step + 1)];
    const times = FRACTIONS.map((part) => start + part * (stop - start)).filter((time) =>
      isShown(time, time),
    );
    for (const stray of straysOf(path, method, step, times))
      if (stray.distance > (worst?.distance ?? 0)) worst = stray;
  }
  return worst && describe(path, method, worst);
}

function straysOf(
  { table, isFixed }: SampledPath,
  method: Interpolation,
  step: number,
  times: number[],
): Stray[] {
  const radiusAt = (row: number): number => magnitude(table.position(row));
  if (Math.min(radiusAt(step), radiusAt(step + 1)) < SPACE_RADIUS) return [];
  const fitted = orbitThrough(table, step, isFixed);
  // Anything slow also fits an orbit that goes right round between two samples, as under a stroboscope.
  const isSlow = magnitude(subtract(table.position(step + 1), table.position(step))) < 0.05 * radiusAt(step);
  const isAlias = fitted && isSlow && table.time(step + 1) - table.time(step) > fitted.period / 2;
  const orbit = isAlias ? undefined : fitted;
  const [first, last] = windowOf(table, step, method);
  let highest = 0;
  for (let row = first; row <= last; row++) highest = Math.max(highest, radiusAt(row));
  const drawnAt = interpolant(table, step, method);
  const strays: Stray[] = [];
  for (const time of times) {
    const drawn = drawnAt(time);
    const height = heightOf(drawn);
    const expected = orbit?.at(time);
    const distance = expected
      ? magnitude(subtract(drawn, expected))
      : Math.max(-height, magnitude(drawn) - highest);
    const isOffOrbit = orbit && expected && distance > MOST_STRAY * magnitude(expected) + 3 * orbit.miss;
    // Whatever it is, it does not fly through the Earth, or far beyond all the samples around.
    const isImpossible = height < -MOST_DEPTH || (!orbit && distance > highest);
    if (isOffOrbit || isImpossible) strays.push({ step, time, height, distance, orbit });
  }
  return strays;
}

function describe({ table, epoch }: SampledPath, method: Interpolation, stray: Stray): Problem {
  const { step, time, height, distance, orbit } = stray;
  const km = (metres: number): string => `${formatNumber(metres / 1000)} km`;
  const where = height < 0 ? `${km(-height)} under the ground` : `at a height of ${km(height)}`;
  const off = orbit ? `about ${km(distance)} off its orbit, ` : "";
  const effect = `At ${formatTime(epoch + time)}, puts it ${off}${where}.`;

  const lengthOf = (row: number): number => table.time(row + 1) - table.time(row);
  const lengths = (first: number, last: number): number[] =>
    Array.from({ length: last - first }, (_, k) => lengthOf(first + k)).filter((length) => length > 0);
  const around = lengths(step - REACH / 2, step + REACH / 2).sort((a, b) => a - b);
  const usual = around[Math.floor((around.length - 1) / 2)] ?? 0;
  const shortest = Math.min(...lengths(...windowOf(table, step, method)));
  const radius = Math.max(orbit?.perigeeRadius ?? magnitude(table.position(step)), SPACE_RADIUS);
  const advised = Math.floor(GOOD_STEP * Math.sqrt(radius ** 3 / MU));
  const apart = formatDuration(lengthOf(step));
  const code = "leaves-orbit";

  if (lengthOf(step) > 2.5 * usual && lengthOf(step) > advised) {
    const message = `There are no samples for ${apart} after ${formatTime(epoch + table.time(step))}.`;
    const fix =
      'Fill the gap, or give each run of samples its own "interval" and leave the gap out of the availability.';
    return { code, message, effect, fix, topic: "gap" };
  }
  const fix = `Sample at least every ${formatNumber(advised)} s, with "interpolationAlgorithm": "LAGRANGE" and "interpolationDegree": 5.`;
  if (method.points === 2 && !method.usesVelocities)
    return {
      code: "linear-interpolation",
      message: `Straight lines join samples ${apart} apart.`,
      effect,
      fix,
    };
  if (shortest < lengthOf(step) / 10) {
    const message = `Samples ${Number(shortest.toPrecision(3))} s apart, beside a step of ${apart}, magnify any error in their values.`;
    return { code, message, effect, fix: "Drop the samples that nearly repeat a time.", topic: "crowded" };
  }
  const period = orbit ? ` on an orbit of ${formatDuration(orbit.period)}` : "";
  const degree = Math.min(method.points, table.rows) * (method.usesVelocities ? 2 : 1) - 1;
  const message =
    lengthOf(step) > advised
      ? `Samples ${apart} apart${period} are too sparse for degree ${degree}.`
      : `Degree ${degree} swings wide between samples ${apart} apart${period}.`;
  const check = "Look for a wrong sample or velocity near that time, or lower the degree to 5.";
  return { code, message, effect, fix: lengthOf(step) > advised ? fix : check, topic: "sparse" };
}
