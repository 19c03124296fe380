import { addSeconds, formatInstant } from "../earth/time.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Packet } from "../validate/packet.js";
import { assertValid } from "./assert-valid.js";
import { type Following, type Item, packetOf } from "./layer.js";
import { chooseSampler, type Sampler } from "./samplers.js";
import { type Series, sampledSizes, seriesFor } from "./series.js";

interface SampledProperty {
  readonly property: Series["property"];
  /** The text between the epoch and the first sample. */
  readonly settings: string;
  readonly sampler: Sampler;
}

/**
 * Turns items into text. Each part is validated and written out where it is made, so once for all who share it: the
 * common keys, the settings of a sampled property, and the samples.
 */
export class PacketWriter {
  readonly #scenario: Scenario;
  readonly #sharedTexts = new WeakMap<Packet, string>();
  #following: Following | undefined;
  #sampled: readonly SampledProperty[] = [];

  constructor(scenario: Scenario) {
    this.#scenario = scenario;
  }

  *textOf(item: Item): Iterable<string> {
    const { packet, follows } = item;
    const sizes = follows?.how.sizes;
    const own = sizes
      ? {
          ...packet,
          [sizes.graphics]: {
            ...packet[sizes.graphics],
            ...sampledSizes(this.#scenario, follows.satellite, sizes),
          },
        }
      : packet;
    let text = `,\n${this.#openText(own, item)}`;
    if (follows) {
      // One table is kept at a time, since those that follow alike come together.
      if (follows.how !== this.#following) this.#prepare(follows.how, follows.satellite.constellation);
      for (const { property, settings, sampler } of this.#sampled) {
        const samples = sampler(follows.satellite);
        const epoch = formatInstant(addSeconds(this.#scenario.epoch, samples.origin));
        yield `${text},"${property}":{"epoch":"${epoch}",${settings}`;
        yield* samples.text;
        text = "]}";
      }
    }
    yield `${text}}`;
  }

  /** A packet's JSON, left open for its samples. Those that share keys differ only in their text, so the first is checked. */
  #openText(own: Packet, item: Item): string {
    const { shared, plainDescription } = item;
    let sharedText = shared && this.#sharedTexts.get(shared);
    if (sharedText === undefined) {
      assertValid(packetOf({ ...item, packet: own }));
      sharedText = shared ? `,${JSON.stringify(shared).slice(1, -1)}` : "";
      if (shared) this.#sharedTexts.set(shared, sharedText);
    }
    const description = plainDescription === undefined ? "" : `,"description":"${plainDescription}"`;
    return JSON.stringify(own).slice(0, -1) + description + sharedText;
  }

  #prepare(how: Following, number: number): void {
    const constellation = this.#scenario.constellations[number - 1];
    if (!constellation) throw new RangeError(`There is no constellation ${number}.`);
    this.#following = how;
    this.#sampled = seriesFor(this.#scenario, constellation.orbit, how).map((series) => ({
      property: series.property,
      settings: settingsOf(series),
      sampler: chooseSampler(constellation, series),
    }));
  }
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
