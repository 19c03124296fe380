import { toEme2000 } from "../earth/icrf.js";
import type { Frame, State } from "../earth/vector.js";
import { filesFor, fullCatalog } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { sumOver } from "../support/arithmetic.js";
import { type OutputFile, textStream } from "../support/text-stream.js";
import { notesOn, planEphemeris, stateText } from "./ephemeris.js";
import { creationDate, type ExportOptions, kvn, kvnComments, ORIGINATOR } from "./options.js";
import { DEGREE } from "./segments.js";

/**
 * No Earth-fixed name is known to suit both GMAT and STK, and GMAT has no ICRF. Orekit centres its ICRF on the solar
 * system's barycentre, which takes JPL's ephemerides for the file's dates; GCRF has the same axes at the Earth's centre.
 */
const DIALECTS = {
  standard: { version: "2.0", fixed: "ITRF2000", inertial: "ICRF" },
  gmat: { version: "1.0", fixed: "GRC", inertial: "EME2000" },
  orekit: { version: "2.0", fixed: "ITRF2000", inertial: "GCRF" },
} as const;

/**
 * CCSDS Orbit Ephemeris Messages, one for each satellite, in the scenario's frame.
 *
 * @example
 * await saveFolder("oem", exportOem(scenario, { for: "gmat" }));
 */
export function exportOem(scenario: Scenario, options: ExportOptions = {}): OutputFile[] {
  const { label, segmentsOf, frame: kind } = planEphemeris(scenario, options, true);
  const dialect = DIALECTS[options.for ?? "standard"];
  const frame = dialect[kind];
  const inFrame = (given: State<Frame>): State<Frame> => {
    if (frame !== "EME2000") return given;
    const { position, velocity } = given as State<"icrf">;
    return { position: toEme2000(position), velocity: toEme2000(velocity) };
  };

  return filesFor(fullCatalog(scenario, options), "oem", ({ satellite, name, designator }) =>
    textStream(102 * sumOver(segmentsOf(satellite), ({ rows }) => rows), function* () {
      yield kvn({ CCSDS_OEM_VERS: dialect.version });
      yield kvnComments(notesOn(satellite));
      yield kvn({ CREATION_DATE: creationDate(scenario, options), ORIGINATOR });
      for (const { start, end, rows, timeOf, stateAt } of segmentsOf(satellite)) {
        yield "\nMETA_START\n";
        yield kvn({
          OBJECT_NAME: name,
          OBJECT_ID: designator,
          CENTER_NAME: "EARTH",
          REF_FRAME: frame,
          TIME_SYSTEM: "UTC",
          START_TIME: label(start),
          STOP_TIME: label(end),
          INTERPOLATION: "LAGRANGE",
          INTERPOLATION_DEGREE: DEGREE,
        });
        yield "META_STOP\n\n";
        for (let row = 0; row < rows; row++) {
          const time = timeOf(row);
          yield `${label(time)} ${stateText(inFrame(stateAt(time)), "km", " ")}\n`;
        }
      }
    }),
  );
}
