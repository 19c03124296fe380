import { RgtwError } from "../../support/errors.js";
import type { Input, Jobs, Output, Reply } from "./jobs.js";

/** Runs one kind of job in a worker of its own. A new run cancels the one before it. */
export class Background<Job extends keyof Jobs> {
  readonly #job: Job;
  #worker: Worker | undefined;
  #abandon: (() => void) | undefined;

  constructor(job: Job) {
    this.#job = job;
  }

  /** Resolves to `undefined` if it is cancelled. */
  run(
    input: Input<Job>,
    onProgress?: (fraction: number, soFar: unknown) => void,
  ): Promise<Output<Job> | undefined> {
    this.cancel();
    this.#worker ??= new Worker("worker.js", { type: "module" });
    const worker = this.#worker;
    return new Promise((resolve, reject) => {
      this.#abandon = () => resolve(undefined);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("progress" in data) return onProgress?.(Math.min(1, data.progress), data.soFar);
        this.#abandon = undefined;
        if ("problem" in data) reject(new RgtwError(data.problem, data.details));
        else resolve(data.result as Output<Job>);
      };
      worker.onerror = () => {
        reject(new Error("The page's worker could not run. Check that its server is still up."));
        this.cancel();
      };
      worker.postMessage({ job: this.#job, input });
    });
  }

  /** Asks a job that heeds its signal to finish with what it has. */
  stop(): void {
    this.#worker?.postMessage("stop");
  }

  /** A busy worker reads no messages, so ending it is the only sure way to stop it. */
  cancel(): void {
    if (!this.#abandon || !this.#worker) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#abandon();
    [this.#worker, this.#abandon] = [undefined, undefined];
  }
}
