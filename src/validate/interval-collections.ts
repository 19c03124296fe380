import { hull, type Span } from "./iso-time.js";
import { Column } from "./tables.js";

/** Seconds. Writers round the ends of intervals and samples differently. */
export const SLACK = 0.01;

/** Bounds the memory that separate spans take. Past it, only the outer ends are kept. */
const MOST_PARTS = 100_000;

/** A span of time for each of many numbered things. */
export class Spans {
  readonly #ends = new Column(Float64Array);
  readonly #known = new Column(Uint8Array);

  get(index: number): Span | undefined {
    return this.#known.get(index)
      ? { start: this.#ends.get(2 * index), stop: this.#ends.get(2 * index + 1) }
      : undefined;
  }

  set(index: number, span: Span | undefined): void {
    this.#known.set(index, span ? 1 : 0);
    this.#ends.set(2 * index, span?.start ?? 0);
    this.#ends.set(2 * index + 1, span?.stop ?? 0);
  }
}

/** A set of times for each of many numbered things. Most are one unbroken span, which needs no list. */
export class IntervalCollections {
  readonly #hulls = new Spans();
  readonly #parts = new Map<number, Span[]>();
  readonly #isBroken = new Column(Uint8Array);
  #kept = 0;

  /** From the first start to the last stop. */
  get(index: number): Span | undefined {
    return this.#hulls.get(index);
  }

  /** In no order, and perhaps overlapping. Undefined if there are none, or there was no room for them. */
  partsOf(index: number): readonly Span[] | undefined {
    if (this.#isBroken.get(index)) return this.#parts.get(index);
    const whole = this.get(index);
    return whole && [whole];
  }

  add(index: number, span: Span): void {
    const whole = this.get(index);
    this.#hulls.set(index, whole ? hull(whole, span) : span);
    if (!whole) return;
    if (!this.#isBroken.get(index)) {
      if (touches(whole, span)) return;
      this.#isBroken.set(index, 1);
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
    this.#isBroken.set(index, 0);
    this.#hulls.set(index, undefined);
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
