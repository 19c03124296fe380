import type { Context } from "../context.js";
import { isObject } from "../finding.js";
import { formatTime, parseInterval, type Span } from "../iso-time.js";
import type { Site } from "../site.js";

/** Seconds. Writers round the ends of intervals and samples differently. */
export const SLACK = 0.01;

/** Finds intervals that leave out times at which Cesium's default is the opposite of what was meant. */
export function checkGaps(
  context: Context,
  { key, name }: Site,
  value: unknown,
  outer: Span | undefined,
): void {
  const isShow = key === "show";
  if (!isShow && key !== "leadTime" && key !== "trailTime") return;
  // An earlier packet may have given a value for the gaps.
  if (context.continuation || context.has(name) || outer) return;
  const pieces = Array.isArray(value) ? value : [value];
  const covered: Span[] = [];
  for (const piece of pieces) {
    const span = isObject(piece) && (!isShow || piece.boolean === true) && parseInterval(piece.interval);
    if (!span) return;
    covered.push(span);
  }
  const gap = covered.length > 0 && firstGap(wantedSpans(context), covered);
  if (!gap) return;
  const when = `from ${formatTime(gap.start)} to ${formatTime(gap.stop)}`;
  context.report(
    isShow
      ? {
          code: "interval-gap",
          message: `"show" is only ever true, and says nothing ${when}.`,
          effect: "Shows the graphic in the gaps too.",
          fix: 'Put {"boolean": false} first in an array of the intervals, or use "availability".',
        }
      : {
          code: "interval-gap",
          message: `"${key}" has no value ${when}.`,
          effect: "Draws the path to the end of the availability in the gaps.",
        },
  );
}

/** The spans of a packet's `availability`, without any that are malformed. */
export function spansOf(availability: unknown): Span[] {
  const spans = Array.isArray(availability) ? availability.map(parseInterval) : [parseInterval(availability)];
  return spans.filter((span): span is Span => span !== undefined && span.start <= span.stop);
}

function wantedSpans({ packet, entities, entity }: Context): Span[] {
  const own = spansOf(packet.availability);
  const known =
    entities.availability.get(entity) ?? entities.availability.get(entities.ids.numberOf("document"));
  return own.length > 0 ? own : [known ?? { start: -6e10, stop: 2.5e11 }];
}

function firstGap(wanted: Span[], covered: Span[]): Span | undefined {
  const byStart = (a: Span, b: Span): number => a.start - b.start;
  covered.sort(byStart);
  let next = 0;
  let reached = -Infinity;
  for (const { start, stop } of wanted.sort(byStart)) {
    reached = Math.max(reached, start);
    for (let span = covered[next]; span && span.start <= reached + SLACK; span = covered[++next])
      reached = Math.max(reached, span.stop);
    if (reached < stop - SLACK) return { start: reached, stop: Math.min(stop, covered[next]?.start ?? stop) };
  }
  return undefined;
}
