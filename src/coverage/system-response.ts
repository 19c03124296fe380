// From a random request until its image reaches a ground station.
import type { AnalysisInterval } from "../access/analysis-interval.js";
import { round } from "../support/arithmetic.js";
import { fold, type Interval } from "../support/intervals.js";

/** A stretch of a pass, and when an image taken in it gets down: `-Infinity` if a station is in view already. */
export interface Delivery extends Interval {
  readonly down: number;
}

/** All are `null` without stations, or if no image ever reaches one. */
export interface DeliveryFigures {
  /** The paper's system response time: the image is taken on the first pass. More satellites can lengthen it. */
  readonly meanSystemResponseS: number | null;
  /** The image is taken on whichever pass gets it down soonest. More satellites cannot lengthen it. */
  readonly meanDeliveryS: number | null;
  /** The longest such wait, for a request at the worst moment. */
  readonly maxDeliveryS: number | null;
}

const NEVER: DeliveryFigures = { meanSystemResponseS: null, meanDeliveryS: null, maxDeliveryS: null };

export function delayed({ start, end, down }: Delivery, by: number): Delivery {
  return { start: start + by, end: end + by, down: down + by };
}

/** Splits one satellite's passes by its station `contacts`, which are merged and recur every `cycle` if given. */
export function deliveries(
  passes: readonly Interval[],
  contacts: readonly Interval[],
  cycle?: number,
): Delivery[] {
  const contactAt = (index: number): Interval => {
    const turn = cycle === undefined ? 0 : Math.floor(index / contacts.length);
    const contact = contacts[index - turn * contacts.length];
    const shift = turn * (cycle ?? 0);
    return contact
      ? { start: contact.start + shift, end: contact.end + shift }
      : { start: Infinity, end: Infinity };
  };
  const pieces: Delivery[] = [];
  let index = cycle === undefined ? 0 : -contacts.length;
  for (const pass of passes) {
    for (let start = pass.start; start < pass.end; ) {
      while (contactAt(index).end <= start) index++;
      const contact = contactAt(index);
      const isInContact = contact.start <= start;
      const end = Math.min(pass.end, isInContact ? contact.end : contact.start);
      pieces.push({ start, end, down: isInContact ? -Infinity : contact.start });
      start = end;
    }
  }
  return pieces;
}

/** In a span, a request still waiting at its end stops there. */
export function deliveryFigures(
  pieces: readonly Delivery[],
  { basis, seconds }: Pick<AnalysisInterval, "basis" | "seconds">,
): DeliveryFigures {
  const latest = basis === "span" ? seconds : Infinity;
  if (!pieces.some(({ start, end, down }) => down < latest && start < end)) return NEVER;
  if (basis === "span") return waitsOf(pieces, seconds, latest);

  const around = pieces.flatMap(({ start, end, down }) => {
    // Of a stretch longer than the period only the end matters, since it gets down soonest.
    const kept = { start: Math.max(start, end - seconds), end, down };
    const shift = fold(kept, seconds).start - kept.start;
    // An image that never gets down is no answer to a request.
    return down < Infinity ? [-seconds, 0, seconds].map((turn) => delayed(kept, shift + turn)) : [];
  });
  return waitsOf(around, seconds, latest);
}

/** For each slice between two edges, when an image taken in it gets down at the soonest, if one can be taken. */
function soonestDowns(pieces: readonly Delivery[], edges: readonly number[]): (number | undefined)[] {
  const indexOf = new Map(edges.map((edge, index) => [edge, index]));
  const downs: (number | undefined)[] = edges.map(() => undefined);
  // Interval painting, soonest piece first. As in a disjoint-set forest, each slice points past those already painted.
  const nextUnpainted = edges.map((_, index) => index + 1);
  const soonestFirst = pieces.toSorted((a, b) => (a.down < b.down ? -1 : Number(a.down > b.down)));
  for (const { start, end, down } of soonestFirst) {
    const stop = indexOf.get(end) ?? 0;
    for (let slice = indexOf.get(start) ?? stop; slice < stop; ) {
      downs[slice] ??= down;
      const next = nextUnpainted[slice] ?? stop;
      nextUnpainted[slice] = Math.max(next, stop);
      slice = next;
    }
  }
  return downs;
}

/** Integrates each wait backwards from the end, so that what lies ahead of a request is already known. */
function waitsOf(pieces: readonly Delivery[], seconds: number, latest: number): DeliveryFigures {
  const edges = [...new Set([0, seconds, ...pieces.flatMap(({ start, end }) => [start, end])])].sort(
    (a, b) => a - b,
  );
  const downs = soonestDowns(pieces, edges);
  const waits = (choose: (now: number, later: number) => number): { mean: number; longest: number } => {
    let [total, longest] = [0, 0];
    let later = latest;
    for (let slice = edges.length - 2; slice >= 0; slice--) {
      const [from = 0, to = 0] = [edges[slice], edges[slice + 1]];
      const down = Math.min(latest, choose(downs[slice] ?? later, later));
      if (from >= 0 && to <= seconds && down > from) {
        total += (to - from) * (down - (from + to) / 2);
        longest = Math.max(longest, down - from);
      }
      later = Math.max(down, from);
    }
    return { mean: round(total / seconds, 3), longest: round(longest, 3) };
  };
  const [first, soonest] = [waits((now) => now), waits(Math.min)];
  return { meanSystemResponseS: first.mean, meanDeliveryS: soonest.mean, maxDeliveryS: soonest.longest };
}
