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
  readonly members: { readonly satellite: Member; readonly place: TrackPlace }[];
}

/** One revolution of one track, from which a site is seen. */
interface View {
  readonly convoys: Set<Convoy>;
  /** From the start of the revolution to the middle of the pass. */
  readonly offset: number;
  /** The middles of the passes that count. They are listed only where the Sun decides which do. */
  readonly times: number[];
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
    const views = new Map<string, View>();
    for (const { group, shared, passesOf, finderOf } of accesses) {
      for (const convoy of this.#convoys.get(group) ?? []) {
        // The first satellite's cycle holds every view. Failing that, the passes that are already known will do.
        for (const { satellite, place } of shared || isTimed ? convoy.members.slice(0, 1) : convoy.members) {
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
            const view: View = views.get(key) ?? { convoys: new Set(), offset: middle - start, times: [] };
            views.set(key, view);
            view.convoys.add(convoy);
            if (isTimed)
              for (const delay of openRepeats(convoy, pass, open))
                view.times.push(start + view.offset + delay);
          }
        }
      }
    }
    let best = Infinity;
    for (const { convoys, times } of views.values()) {
      if (isTimed && times.length === 0) continue;
      const inSpan = isTimed ? widestStep([0, ...times, seconds]) : 0;
      best = Math.min(best, Math.max(inSpan, this.#steadyWait([...convoys])));
    }
    return { sameViewRevisitS: best < Infinity ? round(best, 3) : null };
  }

  /** The wait if every pass counts. It is the same on each revolution of a track, and a short span cannot hide it. */
  #steadyWait(convoys: readonly Convoy[]): number {
    const key = `${convoys.map(({ id }) => id)}`;
    let wait = this.#steadyWaits.get(key);
    if (wait === undefined) {
      const starts = convoys.flatMap(({ members }) =>
        members.flatMap(({ place }) => [place.delay, place.delay + place.repeat.period]),
      );
      wait = widestStep(starts);
      this.#steadyWaits.set(key, wait);
    }
    return wait;
  }
}

/** There are none in a group whose tracks never close. */
function convoysOf({ number, satellites, track }: Group): Convoy[] {
  const convoys = new Map<string, Convoy>();
  for (const satellite of satellites) {
    const place = trackPlaceOf(satellite);
    if (!place) break;
    const key = track ? "shared" : place.track;
    const convoy: Convoy = convoys.get(key) ?? { id: `${number}/${convoys.size}`, first: place, members: [] };
    convoys.set(key, convoy);
    convoy.members.push({ satellite, place });
  }
  return [...convoys.values()];
}

/** The delays after which some satellite repeats the first one's pass in one of the `windows`. */
function openRepeats({ first, members }: Convoy, pass: Interval, windows: readonly Interval[]): number[] {
  const { period } = first.repeat;
  const delays = Float64Array.from(members, ({ place }) => modulo(place.delay - first.delay, period)).sort();
  const found: number[] = [];
  let next = 0;
  for (let cycle = -3 * period; next < windows.length; cycle += period) {
    for (const delay of delays) {
      while ((windows[next]?.end ?? Infinity) <= pass.start + cycle + delay) next++;
      if ((windows[next]?.start ?? Infinity) < pass.end + cycle + delay) found.push(cycle + delay);
    }
  }
  return found;
}

function widestStep(times: readonly number[]): number {
  return Float64Array.from(times)
    .sort()
    .reduce((widest, time, index, sorted) => Math.max(widest, time - (sorted[index - 1] ?? time)), 0);
}
