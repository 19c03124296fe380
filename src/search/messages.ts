// What passes between a search and its workers.
import type * as WorkerThreads from "node:worker_threads";
import type { ErrorDetails } from "../support/errors.js";
import type { Problem } from "./problem.js";
import type { Task } from "./tasks.js";

/** A worker is sent the problem once, and then one task at a time. It replies to each. */
export type Request = { readonly problem: Problem } | { readonly task: Task };

/** An `RgtwError` loses its class between threads, so it goes as its parts. */
export type Reply =
  { readonly outcome: unknown } | { readonly problem: string; readonly details: ErrorDetails };

/** Node's worker threads, asked for in a way that no bundler for the web trips over. */
export function nodeThreads(): typeof WorkerThreads | undefined {
  return globalThis.process?.getBuiltinModule?.("node:worker_threads");
}
