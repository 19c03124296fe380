// What comes nearest to a goal that nothing meets.
import { gcd } from "../../support/arithmetic.js";
import type { Setting } from "../setting.js";
import type { Candidate, Track } from "../track.js";
import { OrbitPasses } from "../track-passes.js";
import { EvenTrial } from "./trial.js";

/** More satellites must shorten the revisit to this share of it to be worth showing. */
const WORTH_MORE = 0.97;

/** Every small count, and then steps of a twentieth. */
function countsUpTo(most: number): number[] {
  const counts: number[] = [];
  for (let count = most; count >= 1; count -= Math.ceil(count / 20)) counts.unshift(count);
  return counts;
}

/** The even design with the shortest revisit on these tracks. */
export function findNearest(setting: Setting, tracks: readonly Track[]): Candidate | undefined {
  const trials = tracks.flatMap((track) => {
    const orbit = setting.screeningOrbit(track);
    return orbit
      ? { track, trial: new EvenTrial(setting, track, new OrbitPasses(setting, orbit), [...setting.probes]) }
      : [];
  });
  let nearest: Candidate | undefined;
  for (const satellites of countsUpTo(setting.problem.maxSatellites)) {
    for (const { track, trial } of trials) {
      const limit =
        (nearest?.revisit ?? Number.MAX_VALUE) * (nearest?.satellites === satellites ? 1 : WORTH_MORE);
      const revisit = trial.revisit(satellites, 0, limit);
      if (revisit < limit)
        nearest = { track, satellites, planes: satellites / gcd(satellites, track.days), revisit };
    }
  }
  return nearest;
}
