import type { Daylight } from "../../earth/daylight.js";
import type { Interval } from "../../support/intervals.js";
import type { Goal } from "../problem.js";

/** Where the clock cuts passes, as a Sun limit does: when they count at one site, in the span that coverage studies. */
export interface Lighting {
  readonly daylight: Daylight;
  readonly span: number;
}

/**
 * The lit parts of a window one revisit long, which opens `wait` seconds after `from`, both on the goal's clock. There
 * is none if the study ends first.
 */
export function windowAfter(
  from: number,
  wait: number,
  { revisit, byDaylight }: Goal,
  lighting: Lighting | undefined,
): Interval[] | undefined {
  const window = { start: from + wait, end: from + wait + revisit };
  if (!lighting) return [window];
  if (!byDaylight) return window.end <= lighting.span ? lighting.daylight.within(window) : undefined;

  const parts: Interval[] = [];
  let clock = 0;
  for (const day of lighting.daylight.days) {
    if (day.end <= from) continue;
    const dawn = Math.max(from, day.start);
    const [start, end] = [dawn + Math.max(0, wait - clock), dawn + wait + revisit - clock];
    if (start < day.end) parts.push({ start, end: Math.min(end, day.end) });
    if (start < day.end && end <= day.end) return parts;
    clock += day.end - dawn;
  }
  return undefined;
}
