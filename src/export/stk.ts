import { filesFor, fullCatalog } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { sumOver } from "../support/arithmetic.js";
import { type OutputFile, textStream } from "../support/text-stream.js";
import { gregorian, notesOn, planEphemeris, stateText } from "./ephemeris.js";
import type { ExportOptions } from "./options.js";
import { DEGREE, type Segment } from "./segments.js";

/**
 * STK ephemeris (`.e`) files, one for each satellite, in the scenario's frame. GMAT and Orekit read them too.
 *
 * @example
 * await saveFolder("stk", exportStk(scenario));
 */
export function exportStk(scenario: Scenario, options: ExportOptions = {}): OutputFile[] {
  const { label, segmentsOf, frame } = planEphemeris(scenario, options, true);
  // Metres are the default, and older releases of Orekit refuse a line that says so.
  const headerWith = (notes: readonly string[], segments: readonly Segment[]): string => `stk.v.11.0
BEGIN Ephemeris
NumberOfEphemerisPoints ${rowsIn(segments)}
ScenarioEpoch ${gregorian(label(0))}
${notes.map((note) => `# ${note}`).join("\n")}
InterpolationMethod Lagrange
InterpolationSamplesM1 ${DEGREE}
CentralBody Earth
CoordinateSystem ${frame === "fixed" ? "Fixed" : "ICRF"}
${boundariesOf(segments)}EphemerisTimePosVel
`;
  return filesFor(fullCatalog(scenario, options), "e", ({ satellite, name, designator }) =>
    textStream(88 * rowsIn(segmentsOf(satellite)), function* () {
      const segments = segmentsOf(satellite);
      // The format has no keyword for a name, so comments hold the OEM's two.
      yield headerWith(
        [`OBJECT_NAME = ${name}`, `OBJECT_ID = ${designator}`, ...notesOn(satellite)],
        segments,
      );
      for (const { rows, timeOf, stateAt } of segments) {
        for (let row = 0; row < rows; row++) {
          const time = timeOf(row);
          yield `${time.toFixed(3)} ${stateText(stateAt(time), "m", " ")}\n`;
        }
      }
      yield "END Ephemeris\n";
    }),
  );
}

function rowsIn(segments: readonly Segment[]): number {
  return sumOver(segments, ({ rows }) => rows);
}

/** The times across which STK must not interpolate, with the table's ends, as STK itself lists them. */
function boundariesOf(segments: readonly Segment[]): string {
  const [first, second] = segments;
  if (!first || !second) return "";
  const times = [first.start, ...segments.map(({ end }) => end)].map((time) => `${time.toFixed(3)}\n`);
  return `BEGIN SegmentBoundaryTimes\n${times.join("")}END SegmentBoundaryTimes\n`;
}
