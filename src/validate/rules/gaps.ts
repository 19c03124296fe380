import { isObject } from "../../support/json.js";
import { firstGap } from "../interval-collections.js";
import { formatTime, parseInterval, type Span } from "../iso-time.js";
import type { KeyPath } from "../key-path.js";
import type { Validation } from "../validation.js";

/** The keys whose default is seldom what is meant in a gap. */
export const DEFAULTS_SURPRISE: ReadonlySet<string> = new Set(["show", "leadTime", "trailTime"]);

/** Finds intervals that leave out times at which Cesium's default is the opposite of what was meant. */
export function checkGaps(
  validation: Validation,
  { key, name }: KeyPath,
  value: unknown,
  outer: Span | undefined,
): void {
  const isShow = key === "show";
  if (!DEFAULTS_SURPRISE.has(key)) return;
  // An earlier packet may have given a value for the gaps.
  if (validation.continuation || validation.has(name) || outer) return;
  const pieces = Array.isArray(value) ? value : [value];
  const covered: Span[] = [];
  for (const piece of pieces) {
    const span = isObject(piece) && (!isShow || piece.boolean === true) && parseInterval(piece.interval);
    if (!span) return;
    covered.push(span);
  }
  const gap = covered.length > 0 && firstGap(wantedSpans(validation), covered);
  if (!gap) return;
  const when = `from ${formatTime(gap.start)} to ${formatTime(gap.stop)}`;
  validation.report(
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

function wantedSpans({ packet, entities, entity }: Validation): Span[] {
  const own = spansOf(packet.availability);
  const known = entities.shownSpan(entity);
  return own.length > 0 ? own : [known ?? { start: -6e10, stop: 2.5e11 }];
}
