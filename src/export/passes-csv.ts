import type { CoverageOptions } from "../coverage/options.js";
import { passesBySite } from "../coverage/passes.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import type { Scenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";
import { csvText } from "../support/format.js";
import { type TextStream, textStream } from "../support/text-stream.js";

const HEADER =
  "site,kind,satellite,id,start,end,start_s,end_s,duration_s,peak_time,peak_elevation_deg,direction,sun_elevation_deg,side,incidence_deg,azimuth_deg,range_km,relative_orbit\n";

/**
 * What {@link findPasses} gives, as a table. Its length is not known beforehand, so use `onProgress`.
 *
 * @example
 * await saveFile("passes.csv", exportPasses(scenario));
 */
export function exportPasses(scenario: Scenario, options: CoverageOptions = {}): TextStream {
  const sites = passesBySite(scenario, options);
  const utc = (time: number): string => formatInstant(addSeconds(scenario.epoch, time), 3);
  return textStream(Infinity, function* () {
    yield HEADER;
    for (const passes of sites) {
      for (const { site, kind, satellite, satelliteId, startS, endS, peakS, ...rest } of passes) {
        const times = [utc(startS), utc(endS), startS, endS, round(endS - startS, 3), utc(peakS)];
        const { peakElevationDeg, direction, sunElevationDeg, side, incidenceDeg, azimuthDeg, rangeKm } =
          rest;
        const atPeak = [
          peakElevationDeg,
          direction,
          sunElevationDeg,
          side,
          incidenceDeg,
          azimuthDeg,
          rangeKm,
        ];
        yield `${csvText(site)},${kind},${csvText(satellite)},${satelliteId},${times},${atPeak},${rest.relativeOrbit ?? ""}\n`;
      }
    }
  });
}
