import { computeBudget, createScenario } from "../src/index.js";
import { median, type Result } from "./measure.js";

export async function* budget(): AsyncIterable<Result> {
  for (const design of ["43:24,44,3", "43:100000,44,3"]) {
    let found = "";
    const times = Array.from({ length: 3 }, () => {
      // A new scenario each time, because the Sun's places are kept with its epoch.
      const scenario = createScenario(design);
      const start = performance.now();
      const [first] = computeBudget(scenario).constellations;
      found = `${first?.satellitesFollowed} satellites followed`;
      return (performance.now() - start) / 1000;
    });
    const seconds = median(times);
    yield {
      job: `a year's budget of ${design}`,
      ours: { seconds },
      found,
      goal: "under 2 s",
      isMet: seconds < 2,
    };
  }
}
