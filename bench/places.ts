import { sampleArea } from "../src/earth/area-sample.js";
import { createScenario, loadCountry } from "../src/index.js";
import { median, type Result } from "./measure.js";

export async function* places(): AsyncIterable<Result> {
  const { areas } = createScenario("43:1,44,3", { areas: [await loadCountry("Brazil")] });
  let points = 0;
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    points = areas.flatMap((area) => sampleArea(area, 25)).length;
    return (performance.now() - start) / 1000;
  });
  const seconds = median(times);
  yield {
    job: "sample Brazil at 25 km",
    ours: { seconds },
    found: `${points} points`,
    goal: "under 100 ms",
    isMet: seconds < 0.1,
  };
}
