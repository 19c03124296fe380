import { addSeconds, formatInstant } from "../earth/time.js";
import type { Scenario } from "../scenario/scenario.js";
import { assertValid } from "./assert-valid.js";
import type { Following, Item } from "./layer.js";
import { chooseSampler, type Sampler } from "./samplers.js";
import { type Series, seriesFor } from "./series.js";

interface Sampled {
  readonly property: Series["property"];
  /** The text between the epoch and the first sample. */
  readonly settings: string;
  readonly sampler: Sampler;
}

const EPOCHS_IN_BLOCK = 512;

/**
 * Writes the sampled properties of packets. Each part is validated where it is made: the settings once for all who
 * share them, the samples by their sampler, and the epochs in blocks.
 */
export class SampleWriter {
  readonly #scenario: Scenario;
  #following: Following | undefined;
  #sampled: readonly Sampled[] = [];
  /** As the samples of a number, which is how the schema takes many times at once. */
  #epochs: (string | number)[] = [];

  constructor(scenario: Scenario) {
    this.#scenario = scenario;
  }

  /** Such as `,"position":{…}`. */
  *textOf({ satellite, how }: NonNullable<Item["follows"]>): Iterable<string> {
    // One table is kept at a time, since those that follow alike come together.
    if (how !== this.#following) this.#prepare(how, satellite.constellation);
    for (const { property, settings, sampler } of this.#sampled) {
      const { origin, text } = sampler(satellite);
      const epoch = formatInstant(addSeconds(this.#scenario.epoch, origin));
      if (this.#epochs.push(epoch, 0) >= 2 * EPOCHS_IN_BLOCK) this.checkEpochs();
      yield `,"${property}":{"epoch":"${epoch}",${settings}`;
      yield* text;
      yield "]}";
    }
  }

  /** Call it once more after the last packet. */
  checkEpochs(): void {
    if (this.#epochs.length > 0) assertValid({ point: { pixelSize: { number: this.#epochs } } });
    this.#epochs = [];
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
