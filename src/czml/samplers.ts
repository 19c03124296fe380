import type { Constellation, Satellite } from "../constellation/constellation.js";
import type { SharedTrack } from "../constellation/patterns.js";
import { MutableState } from "../earth/vector.js";
import type { Schedule } from "../orbit/interpolation.js";
import type { Motion } from "../orbit/trajectory.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import { assertValid } from "./assert-valid.js";
import { type SampleRange, sampleRange } from "./sampling.js";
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

/** The shared table where the pattern has a shared track and that saves work, and the plain way otherwise. */
export function chooseSampler({ track, satellites }: Constellation, series: Series): Sampler {
  if (!track || series.referenceFrame === "INERTIAL") return directSampler(series);
  const duration = series.end - series.start;
  const tableSpan = leadOf(track, 2) + duration;
  const pays =
    tableSpan < satellites.length * duration &&
    tableSpan / series.sampling.spacing.meanStep < MAX_TABLE_SAMPLES;
  return pays ? sharedSampler(satellites[0], track, series) : directSampler(series);
}

/** Being a delay behind the first satellite is being a whole cycle less than that ahead, which keeps times positive. */
function leadOf({ period, delays }: SharedTrack, number: number): number {
  const delay = delays[number - 1] ?? 0;
  return delay === 0 ? 0 : period - delay;
}

/** Evaluates the trajectory for every sample of every satellite. */
export function directSampler(series: Series): Sampler {
  const { spacing, degree } = series.sampling;
  return (satellite) => {
    const schedule = spacing.scheduleOf(satellite);
    const range = sampleRange(schedule, degree, series.start, series.end);
    return { origin: 0, text: formatSamples(series, satellite, schedule, range) };
  };
}

/**
 * Every satellite repeats the leader's motion, earlier or later. So the leader's samples are computed and formatted
 * once, and each satellite takes a slice of that text, with an epoch of its own.
 */
export function sharedSampler(leader: Satellite, track: SharedTrack, series: Series): Sampler {
  const { spacing, degree } = series.sampling;
  const schedule = spacing.scheduleOf(leader);
  const whole = sampleRange(schedule, degree, series.start, leadOf(track, 2) + series.end);
  const table = [...formatSamples(series, leader, schedule, whole)].join("");
  const starts = sampleStarts(table, whole.last - whole.first + 1, series.valueKey === "cartesian" ? 4 : 5);
  return ({ number }) => {
    const lead = leadOf(track, number);
    const { first, last } = sampleRange(schedule, degree, lead + series.start, lead + series.end);
    const text = table.slice(starts[first - whole.first], (starts[last - whole.first + 1] ?? 0) - 1);
    return { origin: -lead, text: [text] };
  };
}

function* formatSamples(
  series: Series,
  motion: Motion,
  schedule: Schedule,
  { first, last }: SampleRange,
): Iterable<string> {
  const trajectory = trajectoryOf(motion);
  const state = new MutableState();
  for (let start = first; start <= last; start += SAMPLES_IN_BLOCK) {
    const numbers: number[] = [];
    const end = Math.min(last, start + SAMPLES_IN_BLOCK - 1);
    for (let index = start; index <= end; index++) {
      const time = schedule.timeOf(index);
      trajectory.stateInto(time, state);
      series.append(numbers, time, state);
    }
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
