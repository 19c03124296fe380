import { checkShape } from "../scenario/check-shape.js";
import { gatherFleets } from "../scenario/gather-fleets.js";
import { requireKnownKeys } from "../support/arguments.js";
import { checkRange } from "./band.js";
import type { Candidate } from "./candidate.js";
import { SEARCH_KEYS, type SearchOptions } from "./options.js";
import { Search } from "./plan.js";
import { resolveProblem } from "./problem.js";
import type { SearchResult } from "./result.js";
import type { Plan, Task } from "./tasks.js";
import { callingThread, coreCount, type Thread, workerThread } from "./threads.js";

export interface AsyncSearchOptions extends SearchOptions {
  /** Stops the search, which then gives the best so far, checked, with `stopped` set. */
  readonly signal?: AbortSignal | undefined;
  /** How many workers to use, or 0 for the calling thread alone. The default is one for each core, up to 8. */
  readonly workers?: number | undefined;
  /** Makes a Web Worker that runs `rgtw/search-worker`. Only bundlers that do not follow workers, such as esbuild, need it. */
  readonly createWorker?: (() => Worker) | undefined;
}

const MOST_WORKERS_BY_DEFAULT = 8;

/**
 * The same search as {@link searchConstellations}, with the same answer, on worker threads or Web Workers.
 *
 * @example
 * const { front, even, lowerBound } = await searchConstellationsAsync({
 *   targets, maxRevisitS: 1800, minAltitudeKm: 450, maxAltitudeKm: 550, spacing: "free",
 *   signal: AbortSignal.timeout(10_000),
 * });
 */
export async function searchConstellationsAsync(options: AsyncSearchOptions): Promise<SearchResult> {
  requireKnownKeys(options, [...SEARCH_KEYS, "signal", "workers", "createWorker"]);
  const { signal, createWorker, workers = Math.min(MOST_WORKERS_BY_DEFAULT, coreCount()) } = options;
  checkRange("workers", workers, 0, 256, "whole number");
  if (options.design) await gatherFleets(checkShape(options.design));
  const search = new Search(resolveProblem(options));
  const open = (): Thread =>
    workers > 0 ? workerThread(search.context, createWorker) : callingThread(search.context);
  let pool = new Pool(Math.max(1, workers), open);

  const run = async <T>(plan: Plan<T>, stop?: AbortSignal): Promise<IteratorResult<unknown, T>> => {
    let step = plan.next([]);
    while (!step.done && !stop?.aborted) {
      search.report(options.onProgress);
      // A batch can take minutes at a high effort, so each of its tasks is reported.
      const early: Candidate[] = [];
      const outcomes = await pool.runAll(step.value, stop, (outcome) => {
        early.push(...((outcome as { found?: Candidate[] } | undefined)?.found ?? []));
        search.report(options.onProgress, early);
      });
      if (!stop?.aborted) step = plan.next(outcomes);
      // The tasks that did finish may hold the best so far.
      else search.findings.add(early);
    }
    return step;
  };

  try {
    const stopped = !(await run(search.explore(), signal)).done;
    if (stopped) {
      pool.close();
      pool = new Pool(Math.max(1, workers), open);
    }
    return (await run(search.conclude(stopped))).value as SearchResult;
  } finally {
    pool.close();
  }
}

/** Threads, each opened when there is first a task for it. */
class Pool {
  readonly #threads: Thread[] = [];
  readonly #size: number;
  readonly #open: () => Thread;
  #isClosed = false;

  constructor(size: number, open: () => Thread) {
    this.#size = size;
    this.#open = open;
  }

  /** The outcomes in the tasks' order. After a signal, at once, with holes for those that had not finished. */
  runAll(
    tasks: readonly Task[],
    signal: AbortSignal | undefined,
    onOutcome: (outcome: unknown) => void,
  ): Promise<unknown[]> {
    if (signal?.aborted) return Promise.resolve([]);
    while (this.#threads.length < Math.min(this.#size, tasks.length)) this.#threads.push(this.#open());
    const outcomes: unknown[] = [];
    const queue = tasks.entries();
    const drain = async (thread: Thread): Promise<void> => {
      for (const [index, task] of queue) {
        if (this.#isClosed) return;
        outcomes[index] = await thread.run(task);
        if (!this.#isClosed) onOutcome(outcomes[index]);
      }
    };
    return new Promise((resolve, reject) => {
      const finish = (): void => resolve(outcomes);
      signal?.addEventListener("abort", finish);
      Promise.all(this.#threads.map(drain))
        .then(finish, reject)
        .finally(() => signal?.removeEventListener("abort", finish));
    });
  }

  close(): void {
    this.#isClosed = true;
    for (const thread of this.#threads) thread.close();
  }
}
