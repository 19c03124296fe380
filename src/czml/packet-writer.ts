import { type Constellation, isDesigned, type Satellite } from "../constellation/constellation.js";
import type { Member } from "../constellation/group.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import { groupOf } from "../scenario/groups.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Packet } from "../validate/packet.js";
import { assertValid, validJson } from "./assert-valid.js";
import type { Batch, Follower, Following, Item } from "./layer.js";
import { measuredProperties } from "./measured-properties.js";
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
  let latest: { how: Following; write: Finisher } | undefined;
  const finisherFor = (first: Member, how: Following): Finisher => {
    if (latest?.how !== how) latest = { how, write: makeFinisher(scenario, first, how) };
    return latest.write;
  };
  return (part) => {
    if (!("packet" in part))
      return finisherFor(part.satellites[0], part.how)(part.satellites, batchWriter(part));
    const { packet, follows } = part;
    if (!follows) return [`,\n${validJson(packet)}`];
    const json = validJson(withSizes(scenario, packet, follows));
    return finisherFor(follows.satellite, follows.how)([follows.satellite], () => json.slice(0, -1));
  };
}

/** Ends the packets of some of one group's satellites with their samples. `openText` lacks its closing brace. */
type Finisher = (satellites: readonly Member[], openText: (satellite: Member) => string) => Iterable<string>;

/** A periodic orbit bounds the error of its samples once for all its satellites. Any other satellite's is measured. */
function makeFinisher(scenario: Scenario, first: Member, how: Following): Finisher {
  const group = groupOf(scenario, first);
  if (isDesigned(group)) {
    const sampled = sampledProperties(scenario, group, how);
    return (satellites, openText) => withSamples(satellites as readonly Satellite[], openText, sampled);
  }
  const propertiesOf = measuredProperties(scenario, how);
  return function* (satellites, openText) {
    for (const satellite of satellites)
      yield `,\n${openText(satellite)},${validJson(propertiesOf(trajectoryOf(satellite))).slice(1)}`;
  };
}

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

function sampledProperties(
  scenario: Scenario,
  constellation: Constellation,
  how: Following,
): SampledProperty[] {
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
