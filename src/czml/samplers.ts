import { type Constellation, followingDelay, type Satellite } from "../constellation/constellation.js";
import type { Motion } from "../orbit/closed-form.js";
import { assertValid } from "./assert-valid.js";
import { sampleRange } from "./sampling.js";
import type { Series } from "./series.js";

/** One satellite's samples. */
export interface Samples {
  /** Their times count from this many seconds after the scenario's epoch. */
  readonly origin: number;
  /** The numbers, separated by commas, without brackets. */
  readonly text: Iterable<string>;
}

export type Sampler = (satellite: Satellite) => Samples;

const SAMPLES_IN_BLOCK = 2048;
/** About 15 MB of text. Anything longer is computed afresh for each satellite, in constant memory. */
const MAX_TABLE_SAMPLES = 400_000;

/** The shared table where the symmetry holds and saves work, and the plain way otherwise. */
export function chooseSampler(constellation: Constellation, series: Series): Sampler {
  const delay = followingDelay(constellation);
  if (delay === undefined || series.referenceFrame === "INERTIAL") return directSampler(series);
  const count = constellation.satellites.length;
  const duration = series.end - series.start;
  const tableSpan = (count - 1) * delay + duration;
  const pays = tableSpan < count * duration && tableSpan / series.sampling.step < MAX_TABLE_SAMPLES;
  return pays ? sharedSampler(constellation, delay, series) : directSampler(series);
}

/** Evaluates the closed form for every sample of every satellite. */
export function directSampler(series: Series): Sampler {
  const range = sampleRange(series.sampling, series.start, series.end);
  return (satellite) => ({ origin: 0, text: formatSamples(series, satellite, range) });
}

/**
 * Every satellite repeats the first one's motion, earlier or later. So the first one's samples are computed and
 * formatted once, and each satellite takes a slice of that text, with an epoch of its own.
 */
export function sharedSampler({ satellites }: Constellation, delay: number, series: Series): Sampler {
  const count = satellites.length;
  const [tableStart, tableEnd] = sampleRange(series.sampling, series.start, (count - 1) * delay + series.end);
  const table = [...formatSamples(series, satellites[0], [tableStart, tableEnd])].join("");
  const starts = sampleStarts(table, tableEnd - tableStart + 1, series.valueKey === "cartesian" ? 4 : 5);
  return ({ number }) => {
    // Being k − 1 delays behind is being a whole cycle less than that ahead, which keeps times positive.
    const lead = ((count - number + 1) % count) * delay;
    const [first, last] = sampleRange(series.sampling, lead + series.start, lead + series.end);
    const text = table.slice(starts[first - tableStart], (starts[last - tableStart + 1] ?? 0) - 1);
    return { origin: -lead, text: [text] };
  };
}

function* formatSamples(series: Series, motion: Motion, [first, last]: [number, number]): Iterable<string> {
  for (let start = first; start <= last; start += SAMPLES_IN_BLOCK) {
    const numbers: number[] = [];
    const end = Math.min(last, start + SAMPLES_IN_BLOCK - 1);
    for (let index = start; index <= end; index++)
      series.append(numbers, motion, index * series.sampling.step);
    assertValid({ [series.property]: { epoch: "2000-01-01T00:00:00Z", [series.valueKey]: numbers } });
    yield (start > first ? "," : "") + JSON.stringify(numbers).slice(1, -1);
  }
}

/** Where each sample starts in the text, and where one more would. */
function sampleStarts(table: string, samples: number, stride: number): Uint32Array {
  const starts = new Uint32Array(samples + 1);
  let position = 0;
  for (let sample = 1; sample < samples; sample++) {
    for (let comma = 0; comma < stride; comma++) position = table.indexOf(",", position) + 1;
    starts[sample] = position;
  }
  starts[samples] = table.length + 1;
  return starts;
}
