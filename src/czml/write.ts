import type { Constellation, Satellite } from "../constellation/constellation.js";
import { LIMITS } from "../design/limits.js";
import { requireScenario } from "../design/require-scenario.js";
import type { Scenario } from "../design/scenario.js";
import { RgtwError } from "../errors.js";
import { formatBytes, formatDuration } from "../format.js";
import { addSeconds, formatInstant } from "../orbit/time.js";
import { type TextStream, textStream } from "../text-stream.js";
import type { Packet } from "../validate/packet.js";
import { assertValid } from "./assert-valid.js";
import type { Item, Layer } from "./layer.js";
import { chooseSampler, type Sampler } from "./samplers.js";
import { sampleRange } from "./sampling.js";
import { activeLayers, constellationItems, documentPacket, sceneItems, shownDuration } from "./scene.js";
import { positionSeries, type Series } from "./series.js";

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
    const sampledFor = samplerCache(scenario);
    let index = 0;
    for (const item of sceneItems(scenario, layers)) {
      yield index === 0 ? "[\n" : ",\n";
      yield* packetText(scenario, item, index++, item.follows ? sampledFor(item.follows) : []);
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

interface Sampled {
  readonly series: Series;
  readonly sampler: Sampler;
}

/** Keeps one constellation's table at a time, since satellites come in order. */
function samplerCache(scenario: Scenario): (satellite: Satellite) => readonly Sampled[] {
  let current: Constellation | undefined;
  let sampled: Sampled[] = [];
  return (satellite) => {
    const constellation = scenario.constellations[satellite.constellation - 1];
    if (constellation && constellation !== current) {
      current = constellation;
      const series = positionSeries(scenario, constellation.orbit);
      sampled = [{ series, sampler: chooseSampler(constellation, series, shownDuration(scenario)) }];
    }
    return sampled;
  };
}

/** A packet is written, and validated, around one stand-in sample; the real ones are validated where they are made. */
function* packetText(
  { epoch }: Scenario,
  { packet, follows }: Item,
  index: number,
  sampled: readonly Sampled[],
): Iterable<string> {
  assertValid(packet, index);
  const text = JSON.stringify(packet);
  if (!follows) return yield text;

  yield text.slice(0, -1);
  for (const { series, sampler } of sampled) {
    const samples = sampler(follows);
    const property = {
      epoch: formatInstant(addSeconds(epoch, samples.origin)),
      referenceFrame: series.referenceFrame,
      interpolationAlgorithm: "LAGRANGE",
      interpolationDegree: series.sampling.degree,
      [series.valueKey]: STAND_IN,
    };
    assertValid({ [series.property]: property }, index);
    yield `,"${series.property}":${JSON.stringify(property).slice(0, -"0,0,0,0,0]}".length)}`;
    yield* samples.text;
    yield "]}";
  }
  yield "}";
}

const STAND_IN = [0, 0, 0, 0, 0];

/** Measures one satellite's packet and a spread of its samples, and scales up. */
function expectedBytes(scenario: Scenario, layers: readonly Layer[]): number {
  const duration = shownDuration(scenario);
  let bytes = JSON.stringify(documentPacket(scenario)).length;
  for (const constellation of scenario.constellations) {
    const [, first] = constellationItems(scenario, constellation, layers);
    const series = positionSeries(scenario, constellation.orbit);
    const { step } = series.sampling;
    const [start, end] = sampleRange(series.sampling, 0, duration);
    // Times in a shared table run on through a whole cycle.
    const lastTime = duration + (constellation.orbit.repeat?.period ?? 0);
    const probes = 500;
    const numbers: number[] = [];
    for (let probe = 0; probe < probes; probe++) {
      series.append(
        numbers,
        constellation.satellites[0],
        step * Math.round((lastTime / step) * (probe / probes)),
      );
    }
    const samples = ((end - start + 1) * JSON.stringify(numbers).length) / probes;
    bytes += constellation.satellites.length * (JSON.stringify(first?.packet).length + 160 + samples);
  }
  return Math.round(layers.reduce((sum, layer) => sum + (layer.itemBytes?.(scenario) ?? 0), bytes));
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
