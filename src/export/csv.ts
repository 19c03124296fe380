import { toGeodetic } from "../earth/geodesy.js";
import { positionAt } from "../orbit/trajectory.js";
import { membersOf } from "../scenario/groups.js";
import type { Scenario } from "../scenario/scenario.js";
import { csvText } from "../support/format.js";
import { type TextStream, textStream } from "../support/text-stream.js";
import { BYTES_A_STATE, fixed, planEphemeris, stateText } from "./ephemeris.js";
import type { ExportOptions } from "./options.js";

const HEADER =
  "time,satellite,x_m,y_m,z_m,vx_m_s,vy_m_s,vz_m_s,latitude_deg,longitude_deg,height_m,frame,id\n";

/**
 * A table of states in the scenario's frame, with WGS-84 coordinates, satellite by satellite.
 *
 * @example
 * await saveFile("states.csv", exportCsv(scenario, { stepS: 300 }));
 */
export function exportCsv(scenario: Scenario, options: ExportOptions = {}): TextStream {
  const { rows, label, segmentsOf, frame: kind } = planEphemeris(scenario, options, false);
  const frame = kind === "fixed" ? "fixed" : "ICRF";
  return textStream(BYTES_A_STATE.table * rows, function* () {
    yield HEADER;
    for (const satellite of membersOf(scenario)) {
      const name = csvText(satellite.name);
      for (const { rows, timeOf, stateAt } of segmentsOf(satellite)) {
        for (let row = 0; row < rows; row++) {
          const time = timeOf(row);
          const { latitudeDeg, longitudeDeg, heightM } = toGeodetic(positionAt(satellite, time));
          const place = `${fixed(latitudeDeg, 8)},${fixed(longitudeDeg, 8)},${fixed(heightM, 3)}`;
          yield `${label(time)}Z,${name},${stateText(stateAt(time), "m", ",")},${place},${frame},${satellite.id}\n`;
        }
      }
    }
  });
}
