import type { Jobs, Reply } from "./jobs.js";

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
    input: Parameters<Jobs[Job]>[0],
    onProgress?: (fraction: number) => void,
  ): Promise<ReturnType<Jobs[Job]> | undefined> {
    this.cancel();
    this.#worker ??= new Worker("worker.js");
    const worker = this.#worker;
    return new Promise((resolve, reject) => {
      this.#abandon = () => resolve(undefined);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("progress" in data) return onProgress?.(Math.min(1, data.progress));
        this.#abandon = undefined;
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.result as ReturnType<Jobs[Job]>);
      };
      worker.onerror = () => {
        reject(new Error("The page's worker could not run. Check that its server is still up."));
        this.cancel();
      };
      worker.postMessage({ job: this.#job, input });
    });
  }

  /** A busy worker reads no messages, so ending it is the only way to stop it. */
  cancel(): void {
    if (!this.#abandon || !this.#worker) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#abandon();
    [this.#worker, this.#abandon] = [undefined, undefined];
  }
}
