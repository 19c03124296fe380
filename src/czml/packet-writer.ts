import type { Satellite } from "../constellation/constellation.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import type { Scenario } from "../scenario/scenario.js";
import { assertValid, validJson } from "./assert-valid.js";
import type { Batch, Following, Item } from "./layer.js";
import { chooseSampler, type Sampler } from "./samplers.js";
import { type Series, sampledSizes, seriesFor } from "./series.js";
import { batchWriter } from "./template.js";

/** Entities that follow satellites of one constellation in the same way. */
interface Run extends Pick<Batch, "satellites" | "how"> {
  /** One's JSON, left open for its samples. */
  openText(satellite: Satellite): string;
}

interface SampledProperty {
  /** The text before the epoch. */
  readonly opening: string;
  /** The text between the epoch and the first sample. */
  readonly settings: string;
  readonly sampler: Sampler;
}

/**
 * Turns the scene's parts into packets, each after a comma. Each piece is validated and written out where it is made, so once for all
 * who share it: a form, the settings of a sampled property, and the samples.
 */
export function* writePackets(scenario: Scenario, parts: Iterable<Item | Batch>): Iterable<string> {
  let following: Following | undefined;
  let sampled: readonly SampledProperty[] = [];
  for (const part of parts) {
    const run = runOf(scenario, part);
    if (typeof run === "string") {
      yield `,\n${run}`;
      continue;
    }
    const { satellites, how, openText } = run;
    // One table is kept at a time, since those that follow alike come together.
    if (how !== following) [following, sampled] = [how, sampledProperties(scenario, satellites[0], how)];
    let text = "";
    for (const satellite of satellites) {
      text += `,\n${openText(satellite)}`;
      for (const { opening, settings, sampler } of sampled) {
        const samples = sampler(satellite);
        yield text + opening + formatInstant(addSeconds(scenario.epoch, samples.origin)) + settings;
        yield* samples.text;
        text = "]}";
      }
      text += "}";
    }
    yield text;
  }
}

/** A part's followers, or its whole JSON if it follows nothing. */
function runOf(scenario: Scenario, part: Item | Batch): Run | string {
  if (!("packet" in part)) return { ...part, openText: batchWriter(part) };
  const { packet, follows } = part;
  if (!follows) return validJson(packet);
  const { satellite, how } = follows;
  const { sizes } = how;
  const sized = sizes && {
    [sizes.graphics]: { ...packet[sizes.graphics], ...sampledSizes(scenario, satellite, sizes) },
  };
  return { satellites: [satellite], how, openText: () => validJson({ ...packet, ...sized }).slice(0, -1) };
}

function sampledProperties(scenario: Scenario, first: Satellite, how: Following): SampledProperty[] {
  const constellation = scenario.constellations[first.constellation - 1];
  if (!constellation) throw new RangeError(`There is no constellation ${first.constellation}.`);
  return seriesFor(scenario, constellation.orbit, how).map((series) => ({
    opening: `,"${series.property}":{"epoch":"`,
    settings: `",${settingsOf(series)}`,
    sampler: chooseSampler(constellation, series),
  }));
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
