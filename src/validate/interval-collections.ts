import { hull, type Span } from "./iso-time.js";

/** Seconds. Writers round the ends of intervals and samples differently. */
export const SLACK = 0.01;

/** Bounds the memory that separate spans take. Past it, only the outer ends are kept. */
const MOST_PARTS = 100_000;

/** A set of times for each of many numbered things. Most are one unbroken span, which needs no list. */
export class IntervalCollections {
  readonly #hulls = new Map<number, Span>();
  readonly #parts = new Map<number, Span[]>();
  readonly #broken = new Set<number>();
  #kept = 0;

  /** From the first start to the last stop. */
  get(index: number): Span | undefined {
    return this.#hulls.get(index);
  }

  /** In no order, and perhaps overlapping. Undefined if there are none, or there was no room for them. */
  partsOf(index: number): readonly Span[] | undefined {
    if (this.#broken.has(index)) return this.#parts.get(index);
    const whole = this.get(index);
    return whole && [whole];
  }

  add(index: number, span: Span): void {
    const whole = this.get(index);
    this.#hulls.set(index, whole ? hull(whole, span) : span);
    if (!whole) return;
    if (!this.#broken.has(index)) {
      if (touches(whole, span)) return;
      this.#broken.add(index);
      this.#parts.set(index, [whole]);
      this.#kept++;
    }
    const parts = this.#parts.get(index);
    if (!parts) return;
    parts.push(span);
    if (++this.#kept > MOST_PARTS) this.#forgetParts(index);
  }

  set(index: number, spans: readonly Span[]): void {
    this.#forgetParts(index);
    this.#broken.delete(index);
    this.#hulls.delete(index);
    for (const span of spans) this.add(index, span);
  }

  #forgetParts(index: number): void {
    this.#kept -= this.#parts.get(index)?.length ?? 0;
    this.#parts.delete(index);
  }
}

/** Whether two spans overlap or meet. */
export function touches(a: Span, b: Span): boolean {
  return a.start <= b.stop + SLACK && b.start <= a.stop + SLACK;
}

/** The earliest stretch of `wanted` that is not covered. */
export function firstGap(wanted: readonly Span[], covered: readonly Span[]): Span | undefined {
  const byStart = (a: Span, b: Span): number => a.start - b.start;
  const sorted = [...covered].sort(byStart);
  let next = 0;
  let reached = -Infinity;
  for (const { start, stop } of [...wanted].sort(byStart)) {
    reached = Math.max(reached, start);
    for (let span = sorted[next]; span && span.start <= reached + SLACK; span = sorted[++next])
      reached = Math.max(reached, span.stop);
    if (reached < stop - SLACK) return { start: reached, stop: Math.min(stop, sorted[next]?.start ?? stop) };
  }
  return undefined;
}
