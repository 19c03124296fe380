// How often a site is seen again from the same place in the sky, as interferometry and change detection need.
import { type Access, cyclePasses } from "../access/access.js";
import type { AnalysisInterval } from "../access/analysis-interval.js";
import type { Group, Member } from "../constellation/group.js";
import { relativeOrbitAt, type TrackPlace, trackPlaceOf } from "../orbit/relative-orbit.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import { modulo, round } from "../support/arithmetic.js";
import { type Interval, lengthOf } from "../support/intervals.js";

export interface SameView {
  /**
   * The longest time from one pass to the next on the same revolution of the same track, for the revolution on which
   * that is least. It is `null` if no satellite on a repeat orbit sees the site.
   */
  readonly sameViewRevisitS: number | null;
}

/** The satellites of one constellation that fly one track. */
interface Convoy {
  readonly id: string;
  readonly first: TrackPlace;
  /** When each satellite begins the first revolution, in any cycle. */
  readonly delays: number[];
  /** Of a track that the pattern declares, only the first. */
  readonly members: { readonly satellite: Member; readonly place: TrackPlace }[];
}

/** One revolution of one track, from which a site is seen. */
interface View {
  readonly convoys: Set<Convoy>;
  /** From the start of the revolution to the middle of the pass. */
  readonly offset: number;
  /** Each lists the middles of one convoy's passes that the Sun allows, in order. Only one view's are held at a time. */
  readonly listers: (() => number[])[];
}

export class SameViews {
  readonly #seconds: number;
  readonly #convoys: ReadonlyMap<Group, readonly Convoy[]>;
  readonly #steadyWaits = new Map<string, number>();

  constructor(groups: readonly Group[], { seconds }: AnalysisInterval) {
    this.#seconds = seconds;
    this.#convoys = new Map(groups.map((group) => [group, convoysOf(group)]));
  }

  /** Of the given groups together. Constellations that share a track share its views. */
  figures(accesses: readonly Access[]): SameView {
    const seconds = this.#seconds;
    const isTimed = accesses.some(
      ({ group }) => group.orbit?.repeat && group.sensor.minSunElevationDeg !== undefined,
    );
    const [only, second] = accesses;
    // On one track with no Sun limit, every view has the same wait.
    if (only?.shared?.passes.length && !only.shared.isAlways && !second && !isTimed)
      return { sameViewRevisitS: round(this.#steadyWait(this.#convoys.get(only.group) ?? []), 3) };
    const views = new Map<string, View>();
    for (const { group, shared, passesOf, finderOf } of accesses) {
      for (const convoy of this.#convoys.get(group) ?? []) {
        // The first satellite's cycle holds every view. Failing that, the passes that are already known will do.
        for (const { satellite, place } of isTimed ? convoy.members.slice(0, 1) : convoy.members) {
          const [finder, trajectory, { period }] = [
            finderOf(satellite),
            trajectoryOf(satellite),
            place.repeat,
          ];
          const passes =
            shared?.passes ??
            (isTimed ? cyclePasses(finder, trajectory, period).passes : passesOf(satellite));
          const open = isTimed ? finder.cut(trajectory, [{ start: 0, end: seconds }]) : [];
          for (const pass of passes) {
            if (!isTimed && lengthOf(pass) >= period) return { sameViewRevisitS: 0 };
            const middle = (pass.start + pass.end) / 2;
            const { number, start } = relativeOrbitAt(place, middle);
            const key = `${place.track}/${number}`;
            const view: View = views.get(key) ?? { convoys: new Set(), offset: middle - start, listers: [] };
            views.set(key, view);
            view.convoys.add(convoy);
            if (isTimed) view.listers.push(() => openRepeats(convoy, pass, start + view.offset, open));
          }
        }
      }
    }
    let best = Infinity;
    for (const { convoys, listers } of views.values()) {
      const [first = [], ...others] = listers.map((list) => list());
      const times = others.length > 0 ? first.concat(...others).sort((a, b) => a - b) : first;
      if (isTimed && times.length === 0) continue;
      const inSpan = Math.max(times[0] ?? 0, widestStep(times), seconds - (times.at(-1) ?? seconds));
      best = Math.min(best, Math.max(inSpan, this.#steadyWait([...convoys])));
    }
    return { sameViewRevisitS: best < Infinity ? round(best, 3) : null };
  }

  /** The wait if every pass counts. It is the same on each revolution of a track, and a short span cannot hide it. */
  #steadyWait(convoys: readonly Convoy[]): number {
    const key = `${convoys.map(({ id }) => id)}`;
    let wait = this.#steadyWaits.get(key);
    if (wait === undefined) {
      const starts = convoys.flatMap(({ delays }) => delays);
      const period = convoys[0]?.first.repeat.period ?? 0;
      const ordered = Float64Array.from(starts, (start) => modulo(start, period)).sort();
      wait = Math.max(widestStep(ordered), (ordered[0] ?? 0) + period - (ordered.at(-1) ?? 0));
      this.#steadyWaits.set(key, wait);
    }
    return wait;
  }
}

/** There are none in a group whose tracks never close. */
function convoysOf({ number, satellites, track }: Group): Convoy[] {
  const convoys = new Map<string, Convoy>();
  for (const satellite of track ? [satellites[0]] : satellites) {
    const place = trackPlaceOf(satellite);
    if (!place) break;
    const convoy: Convoy = convoys.get(place.track) ?? {
      id: `${number}/${convoys.size}`,
      first: place,
      delays: [],
      members: [],
    };
    convoys.set(place.track, convoy);
    convoy.members.push({ satellite, place });
    for (const delay of track?.delays ?? [0]) convoy.delays.push(place.delay + delay);
  }
  return [...convoys.values()];
}

/** The `moment` of the first satellite's pass, as each satellite repeats that pass in one of the `windows`. */
function openRepeats(
  { first, delays: starts }: Convoy,
  pass: Interval,
  moment: number,
  windows: readonly Interval[],
): number[] {
  const { period } = first.repeat;
  const delays = Float64Array.from(starts, (start) => modulo(start - first.delay, period)).sort();
  const found: number[] = [];
  let next = 0;
  for (let cycle = -3 * period; next < windows.length; cycle += period) {
    for (const delay of delays) {
      while ((windows[next]?.end ?? Infinity) <= pass.start + cycle + delay) next++;
      if ((windows[next]?.start ?? Infinity) < pass.end + cycle + delay) found.push(moment + cycle + delay);
    }
  }
  return found;
}

function widestStep(ordered: ArrayLike<number>): number {
  let widest = 0;
  for (let index = 1; index < ordered.length; index++)
    widest = Math.max(widest, (ordered[index] ?? 0) - (ordered[index - 1] ?? 0));
  return widest;
}
