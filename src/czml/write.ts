import { cohortsOf } from "../constellation/group.js";
import { groupsOf } from "../scenario/groups.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { sumOver } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatBytes, formatDuration } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import { type TextStream, textStream } from "../support/text-stream.js";
import type { Packet } from "../validate/packet.js";
import { validJson } from "./assert-valid.js";
import { type ActiveLayer, itemOf } from "./layer.js";
import { packetWriter } from "./packet-writer.js";
import { activeLayers, batchOf, documentPacket, sceneParts } from "./scene.js";
import { sampleBytes } from "./series.js";

/**
 * The scenario as CZML text, one packet to a line, each validated as it is written.
 *
 * @throws {RgtwError} at once, if the file would be over 500 MB.
 * @example
 * const url = URL.createObjectURL(new Blob([...exportCzml(scenario)]));
 */
export function exportCzml(scenario: Scenario): TextStream {
  requireScenario(scenario);
  const layers = activeLayers(scenario);
  const bytes = expectedBytes(scenario, layers);
  if (bytes > LIMITS.czmlBytes) throw tooLarge(scenario, bytes);

  return textStream(bytes, function* () {
    yield `[\n${validJson(documentPacket(scenario))}`;
    let length = 0;
    const textOf = packetWriter(scenario);
    for (const part of sceneParts(scenario, layers)) {
      for (const piece of textOf(part)) {
        yield piece;
        length += piece.length;
        // The estimate can be a little low.
        if (length > LIMITS.czmlBytes) throw tooLarge(scenario, 1.02 * length);
      }
    }
    yield "\n]\n";
  });
}

/**
 * The same CZML as plain packets.
 *
 * @example
 * viewer.dataSources.add(CzmlDataSource.load(czmlPackets(createScenario("43:24,44,3"))));
 */
export function czmlPackets(scenario: Scenario): Packet[] {
  return JSON.parse(exportCzml(scenario).toString());
}

/** Measures one satellite's packet and samples, and scales up. */
function expectedBytes(scenario: Scenario, layers: readonly ActiveLayer[]): number {
  const ofSatellites = sumOver(groupsOf(scenario), (group) => {
    const batch = batchOf(scenario, group, layers);
    const ofPacket = JSON.stringify(itemOf(batch, batch.satellites[0]).packet).length;
    return sumOver(
      cohortsOf([group]),
      (cohort) => cohort.satellites.length * (ofPacket + sampleBytes(scenario, cohort, batch.how)),
    );
  });
  const ofLayers = sumOver(layers, ({ layer, context }) => layer.itemBytes?.(context, sampleBytes) ?? 0);
  return Math.round(JSON.stringify(documentPacket(scenario)).length + ofSatellites + ofLayers);
}

function tooLarge({ duration, czml }: Scenario, bytes: number): RgtwError {
  const shorter = formatDuration((0.8 * duration * LIMITS.czmlBytes) / bytes);
  return new RgtwError(
    `The CZML would be about ${formatBytes(bytes)}, over the limit of ${formatBytes(LIMITS.czmlBytes)} that a browser can parse.`,
    {
      remedy: `Shorten the duration from ${formatDuration(duration)} to about ${shorter}, raise the tolerance from ${czml.toleranceM} m, or use fewer satellites or layers.`,
    },
  );
}
