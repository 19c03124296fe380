// Makes one unbroken run of segments from the blocks of one object.
import { EARTH_RADIUS } from "../earth/constants.js";
import { addSeconds, formatInstant, type Instant, secondsBetween } from "../earth/time.js";
import { MutableState } from "../earth/vector.js";
import { RgtwError } from "../support/errors.js";
import { formatCount, formatDuration, formatNumber } from "../support/format.js";
import { type Accuracy, bestInterpolation, isRough } from "./accuracy.js";
import type { Block, Row, Warn } from "./block.js";
import type { Segment, TableFrame } from "./ephemeris.js";
import { ephemerisMotion } from "./motion.js";
import { requireOrbit, smoothStretches } from "./rows.js";

interface MeasuredSegment extends Segment, Accuracy {
  readonly firstLine: number;
  /** Of the row that opens the worst step. */
  readonly line: number;
}

/** The estimated error of interpolation, in metres, above which the user is told. */
const WARNED_ERROR = 10;
/** A hole up to this many seconds long comes of rounded dates, and the earlier segment runs on through it. */
const ROUNDING_HOLE = 1;
/** A longer hole is bridged if the estimated error, in metres, is within this: about 7 minutes in low orbit. */
const BRIDGED_ERROR = 1000;

export function segmentsOf(blocks: readonly Block[], name: string, warn: Warn): [Segment, ...Segment[]] {
  requireOrbit(blocks.flatMap(({ rows }) => rows));
  const measured = blocks.flatMap((block) =>
    smoothStretches(block.rows).flatMap((rows) => segmentOf(block.frame, rows, block) ?? []),
  );
  const [first, ...rest] = withoutHoles(withoutOverlaps(measured), name, warn);
  if (!first) {
    throw new RgtwError(`${name} has no segment with two rows or more in its useable time.`, {
      line: blocks[0]?.line,
      remedy: "Export a longer span, or correct USEABLE_START_TIME and USEABLE_STOP_TIME.",
    });
  }
  const worst = rest.reduce((a, b) => (b.error > a.error ? b : a), first);
  if (worst.error > WARNED_ERROR) warn(inaccuracyOf(worst, name), worst.line);
  const plain = ({ table, start, stop }: Segment): Segment => ({ table, start, stop });
  return [plain(first), ...rest.map(plain)];
}

function inaccuracyOf(accuracy: Accuracy, name: string): string {
  const { table, error, step, row } = accuracy;
  const when = formatInstant(addSeconds(table.origin, table.times[row] ?? 0), 0);
  const effect = `in the ${formatDuration(step)} after ${when}, its position may be ${sizeOf(error)} out`;
  return isRough(accuracy)
    ? `The rows of ${name} do not lie on a smooth path: ${effect}. Check the rows there, and start a new segment at each burn.`
    : `The rows of ${name} are too far apart to interpolate: ${effect}. Export it with a shorter step.`;
}

function sizeOf(error: number): string {
  if (error > EARTH_RADIUS / 3) return "thousands of kilometres";
  const rounded = Number(error.toPrecision(1));
  return rounded < 1000 ? `about ${rounded} m` : `about ${formatNumber(rounded / 1000)} km`;
}

const isBefore = (a: Instant, b: Instant): boolean => secondsBetween(a, b) > 0;

function segmentOf(
  frame: TableFrame,
  rows: readonly Row[],
  { useableStart, useableStop }: Pick<Block, "useableStart" | "useableStop"> = {},
): MeasuredSegment | undefined {
  const [first, last] = [rows[0], rows.at(-1)];
  if (!first || !last) return undefined;
  const origin = first.time;
  const start = useableStart && isBefore(origin, useableStart) ? useableStart : origin;
  const stop = useableStop && isBefore(useableStop, last.time) ? useableStop : last.time;
  if (!isBefore(start, stop)) return undefined;
  const column = (from: number): Float64Array =>
    Float64Array.from(rows.flatMap(({ state }) => state.slice(from, from + 3)));
  const table = {
    frame,
    origin,
    times: Float64Array.from(rows, ({ time }) => secondsBetween(origin, time)),
    positions: column(0),
    velocities: first.state.length > 3 ? column(3) : undefined,
  };
  const accuracy = bestInterpolation(table, secondsBetween(origin, start), secondsBetween(origin, stop));
  return { ...accuracy, start, stop, line: (rows[accuracy.row] ?? first).line, firstLine: first.line };
}

/** Where segments overlap, the one that starts later is used, or else the one that is later in the file. */
function withoutOverlaps(segments: readonly MeasuredSegment[]): MeasuredSegment[] {
  const laid: MeasuredSegment[] = [];
  for (const segment of segments.toSorted((a, b) => secondsBetween(b.start, a.start))) {
    const covered = laid.splice(laid.findLastIndex(({ stop }) => !isBefore(segment.start, stop)) + 1);
    const before = covered
      .filter(({ start }) => isBefore(start, segment.start))
      .map((each) => ({ ...each, stop: segment.start }));
    const after = covered
      .filter(({ stop }) => isBefore(segment.stop, stop))
      .map((each) => (isBefore(each.start, segment.stop) ? { ...each, start: segment.stop } : each));
    laid.push(...before, segment, ...after);
  }
  return laid;
}

/** Closes each hole between segments, and ends the run at the first that is too long. */
function withoutHoles(segments: readonly MeasuredSegment[], name: string, warn: Warn): MeasuredSegment[] {
  const run: MeasuredSegment[] = [];
  const bridged: { missing: string; line: number }[] = [];
  for (const [index, segment] of segments.entries()) {
    const next = segments[index + 1];
    const hole = next ? secondsBetween(segment.stop, next.start) : 0;
    if (!next || hole <= ROUNDING_HOLE) {
      run.push({ ...segment, stop: next?.start ?? segment.stop });
      continue;
    }
    run.push(segment);
    const missing = `${name} has no rows for ${formatDuration(hole)} after ${formatInstant(segment.stop)}`;
    const bridge = segmentOf("fixed", [fixedRow(segment, segment.stop), fixedRow(next, next.start)]);
    if (!bridge || bridge.error > BRIDGED_ERROR) {
      warn(
        `${missing}, so it ends there. To use the later segments, put them in a file of their own.`,
        next.firstLine,
      );
      break;
    }
    bridged.push({ missing, line: next.firstLine });
    run.push(bridge);
  }
  const [first, ...others] = bridged;
  const more = others.length > 0 ? `, and has ${formatCount(others.length, "more such hole")}` : "";
  if (first) warn(`${first.missing}${more}. A smooth curve joins the two sides.`, first.line);
  return run;
}

function fixedRow(segment: MeasuredSegment, time: Instant): Row {
  const state = new MutableState();
  ephemerisMotion({ ...segment, name: "", segments: [segment] }, time).stateInto(0, state);
  return {
    line: segment.line,
    time,
    state: [state.position, state.velocity].flatMap(({ x, y, z }) => [x, y, z]),
  };
}
