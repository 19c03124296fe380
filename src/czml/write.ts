import { LIMITS } from "../design/limits.js";
import { requireScenario } from "../design/require-scenario.js";
import type { Scenario } from "../design/scenario.js";
import { RgtwError } from "../errors.js";
import { formatBytes, formatDuration } from "../format.js";
import { addSeconds, formatInstant } from "../orbit/time.js";
import { type TextStream, textStream } from "../text-stream.js";
import type { Packet } from "../validate/packet.js";
import { assertValid } from "./assert-valid.js";
import { type Following, type Item, sumOver } from "./layer.js";
import { chooseSampler, type Sampler } from "./samplers.js";
import { type ActiveLayer, activeLayers, constellationItems, documentPacket, sceneItems } from "./scene.js";
import { type Series, sampleBytes, seriesFor } from "./series.js";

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
    let [index, length] = [0, 0];
    yield "[\n";
    yield* packetText(scenario, { packet: documentPacket(scenario) }, index++, []);
    for (const item of sceneItems(scenario, layers)) {
      yield ",\n";
      for (const piece of packetText(scenario, item, index++, sampledFor(item))) {
        length += piece.length;
        yield piece;
      }
      // The estimate can be a little low.
      if (length > LIMITS.czmlBytes) throw tooLarge(scenario, 1.02 * length);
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

/** Keeps one table at a time, since those that follow alike come together. */
function samplerCache(scenario: Scenario): (item: Item) => readonly Sampled[] {
  let current: Following | undefined;
  let sampled: Sampled[] = [];
  return ({ follows }) => {
    const constellation = follows && scenario.constellations[follows.satellite.constellation - 1];
    if (!constellation) return [];
    if (follows.how !== current) {
      current = follows.how;
      const all = seriesFor(scenario, constellation.orbit, current);
      sampled = all.map((series) => ({ series, sampler: chooseSampler(constellation, series) }));
    }
    return sampled;
  };
}

/** A packet is validated and written around one stand-in sample; the real ones are validated where they are made. */
function* packetText(
  { epoch }: Scenario,
  { packet, follows }: Item,
  index: number,
  sampled: readonly Sampled[],
): Iterable<string> {
  const fillings = follows
    ? sampled.map(({ series, sampler }) => {
        const { origin, text } = sampler(follows.satellite);
        packet[series.property] = standIn(series, formatInstant(addSeconds(epoch, origin)));
        return { opening: `"${series.valueKey}":[`, text };
      })
    : [];
  assertValid(packet, index);
  const whole = JSON.stringify(packet);
  let done = 0;
  for (const { opening, text } of fillings) {
    // No user's text can hold this, since its quotes would be escaped.
    const start = whole.lastIndexOf(opening) + opening.length;
    yield whole.slice(done, start);
    yield* text;
    done = whole.indexOf("]", start);
  }
  yield whole.slice(done);
}

function standIn({ property, referenceFrame, sampling }: Series, epoch: string): object {
  const interpolationDegree = sampling.degree;
  return property === "position"
    ? {
        epoch,
        referenceFrame,
        interpolationAlgorithm: "LAGRANGE",
        interpolationDegree,
        cartesian: [0, 0, 0, 0],
      }
    : { epoch, interpolationAlgorithm: "LAGRANGE", interpolationDegree, unitQuaternion: [0, 0, 0, 0, 1] };
}

/** Measures one satellite's packet and samples, and scales up. */
function expectedBytes(scenario: Scenario, layers: readonly ActiveLayer[]): number {
  const ofSatellites = sumOver(scenario.constellations, (constellation) => {
    const [, first] = constellationItems(scenario, constellation, layers);
    const each = first?.follows
      ? JSON.stringify(first.packet).length + sampleBytes(scenario, constellation, first.follows.how)
      : 0;
    return constellation.satellites.length * each;
  });
  const ofLayers = sumOver(layers, ({ layer, context }) => layer.itemBytes?.(context) ?? 0);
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
