import { betaAngleOf, budgetSpanOf, shadowWindows } from "../budget/eclipse.js";
import { cohortsOf } from "../constellation/group.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { groupsOf } from "../scenario/groups.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { round, sumOver } from "../support/arithmetic.js";
import { csvText } from "../support/format.js";
import { lengthOf } from "../support/intervals.js";
import { type TextStream, textStream } from "../support/text-stream.js";
import { refuseTooLarge } from "./size-limit.js";

const HEADER =
  "satellite,id,start,end,start_s,end_s,duration_s,umbra_start_s,umbra_end_s,umbra_duration_s,beta_deg\n";
const ROW_LENGTH = 150;

/**
 * Every eclipse of every satellite over the span of {@link computeBudget}, as a table.
 *
 * @example
 * await saveFile("eclipses.csv", exportEclipses(scenario));
 */
export function exportEclipses(scenario: Scenario): TextStream {
  requireScenario(scenario);
  const { epoch } = scenario;
  const cohorts = groupsOf(scenario).flatMap((group) =>
    cohortsOf([group]).map((cohort) => ({ ...cohort, span: budgetSpanOf(scenario, group) })),
  );
  const length =
    ROW_LENGTH *
    sumOver(
      cohorts,
      ({ orbit, satellites, span }) => satellites.length * Math.ceil(span / nodalPeriod(orbit)),
    );
  refuseTooLarge(length, "Shorten the `duration`, or list the eclipses of fewer satellites.");
  const utc = (time: number): string => formatInstant(addSeconds(epoch, time), 3);
  /** The length is that between the rounded ends, so that the columns agree. */
  const seconds = (from: number, to: number): [number, number, number] => {
    const [start, end] = [round(from, 3), round(to, 3)];
    return [start, end, round(end - start, 3)];
  };

  return textStream(length, function* () {
    yield HEADER;
    for (const { satellites, span } of cohorts) {
      for (const satellite of satellites) {
        const name = csvText(satellite.name);
        const betaAt = betaAngleOf(satellite, epoch);
        for (const eclipse of shadowWindows(satellite, epoch, "penumbra", { start: 0, end: span })) {
          const [start, end, duration] = seconds(eclipse.start, eclipse.end);
          const [dark] = shadowWindows(satellite, epoch, "umbra", eclipse);
          const umbra = dark ? seconds(dark.start, dark.end) : ["", "", 0];
          const beta = round(betaAt(eclipse.start + lengthOf(eclipse) / 2), 2);
          yield `${name},${satellite.id},${utc(start)},${utc(end)},${start},${end},${duration},${umbra},${beta}\n`;
        }
      }
    }
  });
}
