import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export interface Measurement {
  readonly seconds: number;
  readonly peakMb?: number;
}

/** One line of the results. */
export interface Result {
  readonly job: string;
  readonly ours: Measurement;
  readonly baseline?: Measurement;
  /** What was found, in the terms of the goal. */
  readonly found: string;
  readonly goal: string;
  readonly isMet: boolean;
}

export const RGTW = resolve("dist/bin/rgtw.js");

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

export function runNode(words: readonly string[], withMemory = true, status = 0): Required<Measurement> {
  const hook = withMemory ? ["--require", resolve("bench/peak.cjs")] : [];
  const start = performance.now();
  const run = spawnSync(process.execPath, [...hook, ...words], {
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    // Either would add the same start-up cost to both sides, and so flatter a ratio.
    env: { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined },
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== status) throw new Error(`node ${words.join(" ").slice(0, 200)} failed:\n${run.stderr}`);
  return { seconds, peakMb: (Number(`${run.output[3]}`) * 1024) / 1e6 };
}

/** Whole processes, taken in turns so that a busy moment hurts all alike: the median time and the highest peak. */
export function race<Name extends string>(
  commands: Record<Name, readonly string[]>,
  rounds = 3,
  withMemory = true,
): Record<Name, Required<Measurement>> {
  const entries = Object.entries<readonly string[]>(commands);
  const runs = Array.from({ length: rounds }, () => entries.map(([, words]) => runNode(words, withMemory)));
  const results = entries.map(([name], index) => {
    const own = runs.flatMap((round) => round[index] ?? []);
    return [
      name,
      {
        seconds: median(own.map(({ seconds }) => seconds)),
        peakMb: Math.max(...own.map(({ peakMb }) => peakMb)),
      },
    ];
  });
  return Object.fromEntries(results);
}

/** The median time of a function in this process. */
export function time(action: () => unknown, rounds: number): Measurement {
  const once = (): number => {
    const start = performance.now();
    action();
    return (performance.now() - start) / 1000;
  };
  return { seconds: median(Array.from({ length: rounds }, once)) };
}

/** A plain figure, with no goal. */
export function beside(job: string, ours: Measurement, baseline: Measurement): Result {
  const found = `${(ours.seconds / baseline.seconds).toFixed(2)} times the baseline`;
  return { job, ours, baseline, found, goal: "", isMet: true };
}

export function atMost(job: string, ours: Measurement, baseline: Measurement, limit: number): Result {
  const isMet = ours.seconds / baseline.seconds <= limit;
  return { ...beside(job, ours, baseline), goal: `at most ${limit}`, isMet };
}

export function within(job: string, ours: Measurement, seconds: number): Result {
  return {
    job,
    ours,
    found: `${Number(ours.seconds.toPrecision(2))} s`,
    goal: `under ${seconds} s`,
    isMet: ours.seconds < seconds,
  };
}
