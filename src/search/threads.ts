// Somewhere to run a search's tasks: a worker of either kind, or the calling thread.
import type { Worker as NodeWorker } from "node:worker_threads";
import { RgtwError } from "../support/errors.js";
import type { SearchContext } from "./evaluator/context.js";
import { nodeThreads, type Reply, type Request } from "./messages.js";
import { runTask, type Task } from "./tasks.js";

export interface Thread {
  /** A thread takes one task at a time. */
  run(task: Task): Promise<unknown>;
  close(): void;
}

export function coreCount(): number {
  return (
    globalThis.process?.getBuiltinModule?.("node:os").availableParallelism() ??
    globalThis.navigator?.hardwareConcurrency ??
    2
  );
}

/** How long the calling thread may work before it lets events through, in milliseconds. It affects no answer. */
const LONGEST_TURN = 30;

export function callingThread(context: SearchContext): Thread {
  let due = 0;
  return {
    async run(task) {
      if (performance.now() >= due) {
        await new Promise((resolve) => setTimeout(resolve));
        due = performance.now() + LONGEST_TURN;
      }
      return runTask(context, task);
    },
    close() {},
  };
}

/** The script beside this one, if there is any telling where that is. */
function defaultWorker(): Worker | NodeWorker | undefined {
  try {
    const threads = nodeThreads();
    if (threads) return new threads.Worker(new URL("worker.js", `${import.meta.url}`));
    // Vite and webpack know this very form, and bundle the script.
    return new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  } catch {
    return undefined;
  }
}

/** Where a bundler has left the default worker's script behind, the calling thread does its work. */
export function workerThread(context: SearchContext, createWorker?: () => Worker): Thread {
  const worker = (createWorker ?? defaultWorker)();
  if (!worker) return callingThread(context);
  let pending: { resolve(outcome: unknown): void; reject(error: unknown): void } | undefined;
  const receive = (reply: Reply): void =>
    "outcome" in reply
      ? pending?.resolve(reply.outcome)
      : pending?.reject(new RgtwError(reply.problem, reply.details));
  if ("on" in worker) worker.on("message", receive).on("error", (error) => pending?.reject(error));
  else {
    worker.addEventListener("message", ({ data }) => receive(data));
    worker.addEventListener("error", ({ message }) =>
      pending?.reject(new Error(message ?? "The search's worker did not load.")),
    );
  }
  const ask = (request: Request): Promise<unknown> =>
    new Promise((resolve, reject) => {
      pending = { resolve, reject };
      worker.postMessage(request);
    });

  const runner = ask({ problem: context.problem }).then(
    (): Thread["run"] => (task) => ask({ task }),
    (error): Thread["run"] => (createWorker ? () => Promise.reject(error) : callingThread(context).run),
  );
  return { run: async (task) => (await runner)(task), close: () => void worker.terminate() };
}
