// The paper's system response time: from a random request until its image reaches a ground station.
import type { Period } from "../access/access.js";
import { fold, type Interval } from "../support/intervals.js";

/** A stretch of a pass, and when an image taken in it gets down: `-Infinity` if a station is in view already. */
export interface Delivery extends Interval {
  readonly down: number;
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

/** The mean wait, or `null` if no image ever gets down. In a span, a request still waiting at its end stops there. */
export function meanSystemResponse(pieces: readonly Delivery[], { basis, seconds }: Period): number | null {
  if (!pieces.some(({ start, end, down }) => down < (basis === "span" ? seconds : Infinity) && start < end))
    return null;
  if (basis === "span") return meanWait(pieces, seconds, seconds);

  const around = pieces.flatMap(({ start, end, down }) => {
    // Of a stretch longer than the period only the end matters, since it gets down soonest.
    const kept = { start: Math.max(start, end - seconds), end };
    const shift = fold(kept, seconds).start - kept.start;
    const moved = (by: number): Delivery => ({ start: kept.start + by, end: end + by, down: down + by });
    // An image that never gets down is no answer to a request.
    return down < Infinity ? [moved(shift - seconds), moved(shift), moved(shift + seconds)] : [];
  });
  return meanWait(around, seconds, Infinity);
}

/** A request is imaged at the first chance, by whichever satellite then in view gets it down soonest. */
function meanWait(pieces: readonly Delivery[], seconds: number, latest: number): number {
  const edges = [...new Set([0, seconds, ...pieces.flatMap(({ start, end }) => [start, end])])].sort(
    (a, b) => a - b,
  );
  const indexOf = new Map(edges.map((edge, index) => [edge, index]));
  const downs: (number | undefined)[] = edges.map(() => undefined);
  // The soonest pieces claim their slices first, and `skip` leaps over what is taken.
  const skip = edges.map((_, index) => index + 1);
  for (const { start, end, down } of pieces.toSorted((a, b) =>
    a.down < b.down ? -1 : Number(a.down > b.down),
  )) {
    const stop = indexOf.get(end) ?? 0;
    for (let slice = indexOf.get(start) ?? stop; slice < stop; ) {
      downs[slice] ??= down;
      const next = skip[slice] ?? stop;
      skip[slice] = Math.max(next, stop);
      slice = next;
    }
  }

  let total = 0;
  let nextDown = latest;
  for (let slice = edges.length - 2; slice >= 0; slice--) {
    const [from = 0, to = 0] = [edges[slice], edges[slice + 1]];
    const down = Math.min(latest, downs[slice] ?? nextDown);
    if (from >= 0 && to <= seconds && down > from) total += (to - from) * (down - (from + to) / 2);
    nextDown = Math.max(down, from);
  }
  return total / seconds;
}
