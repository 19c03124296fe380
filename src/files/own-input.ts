// Keeps a job from writing over a file that it reads. The readers and writers in this folder report to it themselves,
// so no command has to list its inputs.
import { AsyncLocalStorage } from "node:async_hooks";
import { fstatSync, statSync } from "node:fs";
import { RgtwError } from "../support/errors.js";

/** The files that a job has used so far, by {@link identityOf}. */
interface Job {
  readonly inputs: Set<string>;
  /** Each with its path, for the message. */
  readonly outputs: Map<string, string>;
}

const jobs = new AsyncLocalStorage<Job>();

/** Runs `action` as one job, in which no file may be both read and replaced. Outside a job, any file may. */
export function protectInputs<T>(action: () => Promise<T>): Promise<T> {
  return jobs.getStore() ? action() : jobs.run({ inputs: new Set(), outputs: new Map() }, action);
}

/** For `-`, the input is the file that standard input is redirected from. */
export function noteInput(path: string): void {
  const job = jobs.getStore();
  const identity = job && identityOf(path === "-" ? 0 : path);
  if (!identity) return;
  job.inputs.add(identity);
  refuseOverlap(job, identity);
}

export function noteOutput(path: string): void {
  const job = jobs.getStore();
  const identity = job && identityOf(path);
  if (!identity) return;
  job.outputs.set(identity, path);
  refuseOverlap(job, identity);
}

function refuseOverlap({ inputs, outputs }: Job, identity: string): void {
  if (!inputs.has(identity) || !outputs.has(identity)) return;
  throw new RgtwError("It is an input, and writing to it would lose it.", {
    file: outputs.get(identity),
    remedy: "Choose another output path.",
  });
}

/** The same for every name and link of one file. A folder, a pipe, a device or a missing file has none. */
export function identityOf(place: string | number): string | undefined {
  try {
    const stats =
      typeof place === "number" ? fstatSync(place, { bigint: true }) : statSync(place, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    // Whatever is wrong with the path is for its reader or writer to report.
    return undefined;
  }
}
