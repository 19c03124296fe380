import { catalog, filesFor } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { type OutputFile, textStream } from "../support/text-stream.js";
import { DEGREE, notesOn, planEphemeris, stateText } from "./ephemeris.js";
import type { ExportOptions } from "./options.js";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/**
 * STK ephemeris (`.e`) files, one for each satellite, in the scenario's frame. GMAT and Orekit read them too.
 *
 * @example
 * await saveFolder("stk", exportStk(scenario));
 */
export function exportStk(scenario: Scenario, options: ExportOptions = {}): OutputFile[] {
  const { rows, timeOf, label, state, frame } = planEphemeris(scenario, options, true);
  const [year, month, day, clock] = label(0).split(/[-T]/);
  // Metres are the default, and older releases of Orekit refuse a line that says so.
  const headerWith = (notes: readonly string[]): string => `stk.v.11.0
BEGIN Ephemeris
NumberOfEphemerisPoints ${rows}
ScenarioEpoch ${day} ${MONTHS[Number(month) - 1]} ${year} ${clock}
${notes.map((note) => `# ${note}`).join("\n")}
InterpolationMethod Lagrange
InterpolationSamplesM1 ${DEGREE}
CentralBody Earth
CoordinateSystem ${frame === "fixed" ? "Fixed" : "ICRF"}
EphemerisTimePosVel
`;
  return filesFor(catalog(scenario, options), "e", ({ satellite }) =>
    textStream(88 * rows, function* () {
      yield headerWith(notesOn(satellite.orbit));
      for (let row = 0; row < rows; row++) {
        const time = timeOf(row);
        yield `${time.toFixed(3)} ${stateText(state(satellite, time), "m", " ")}\n`;
      }
      yield "END Ephemeris\n";
    }),
  );
}
