import type { Satellite } from "../constellation/constellation.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Packet } from "../validate/packet.js";
import { assertValid, validJson } from "./assert-valid.js";
import type { Batch, Follower, Following, Item } from "./layer.js";
import { chooseSampler, type Sampler } from "./samplers.js";
import { type Series, sampledSizes, seriesFor } from "./series.js";
import { batchWriter } from "./template.js";

/** A property that is written as samples. */
interface SampledProperty {
  readonly sampler: Sampler;
  /** Its text up to the first sample, given the time from which the samples count. */
  opening(origin: number): string;
}

/**
 * Turns the scene's parts into packets, each after a comma. What many packets share is validated and written out once
 * for them all: a form, the settings of a sampled property, and the samples.
 */
export function packetWriter(scenario: Scenario): (part: Item | Batch) => Iterable<string> {
  // One table is kept at a time, since those that follow alike come together.
  let latest: { how: Following; sampled: readonly SampledProperty[] } | undefined;
  const sampledFor = (first: Satellite, how: Following): readonly SampledProperty[] => {
    if (latest?.how !== how) latest = { how, sampled: sampledProperties(scenario, first, how) };
    return latest.sampled;
  };
  return (part) => {
    if (!("packet" in part))
      return withSamples(part.satellites, batchWriter(part), sampledFor(part.satellites[0], part.how));
    const { packet, follows } = part;
    if (!follows) return [`,\n${validJson(packet)}`];
    const json = validJson(withSizes(scenario, packet, follows));
    return withSamples(
      [follows.satellite],
      () => json.slice(0, -1),
      sampledFor(follows.satellite, follows.how),
    );
  };
}

/** `openText` gives a satellite's JSON without its closing brace. */
function* withSamples(
  satellites: readonly Satellite[],
  openText: (satellite: Satellite) => string,
  sampled: readonly SampledProperty[],
): Iterable<string> {
  let text = "";
  for (const satellite of satellites) {
    text += `,\n${openText(satellite)}`;
    for (const { sampler, opening } of sampled) {
      const samples = sampler(satellite);
      yield text + opening(samples.origin);
      yield* samples.text;
      text = "]}";
    }
    text += "}";
  }
  yield text;
}

function withSizes(scenario: Scenario, packet: Packet, { satellite, how: { sizes } }: Follower): Packet {
  if (!sizes) return packet;
  const graphics = { ...packet[sizes.graphics], ...sampledSizes(scenario, satellite, sizes) };
  return { ...packet, [sizes.graphics]: graphics };
}

function sampledProperties(scenario: Scenario, first: Satellite, how: Following): SampledProperty[] {
  const constellation = scenario.constellations[first.constellation - 1];
  if (!constellation) throw new RangeError(`There is no constellation ${first.constellation}.`);
  return seriesFor(scenario, constellation.orbit, how).map((series) => {
    const [before, after] = [`,"${series.property}":{"epoch":"`, `",${settingsOf(series)}`];
    return {
      sampler: chooseSampler(constellation, series),
      opening: (origin) => before + formatInstant(addSeconds(scenario.epoch, origin)) + after,
    };
  });
}

function settingsOf({ property, valueKey, referenceFrame, sampling }: Series): string {
  const settings = {
    ...(referenceFrame && { referenceFrame }),
    interpolationAlgorithm: "LAGRANGE",
    interpolationDegree: sampling.degree,
  };
  assertValid({ [property]: { ...settings, [valueKey]: [0, 0, 0, 1] } });
  return `${JSON.stringify(settings).slice(1, -1)},"${valueKey}":[`;
}
