// The one way to call a worker.
import { computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import { RgtwError } from "../../support/errors.js";
import type { Input, Jobs, Output, Reply } from "./jobs.js";

/** Workers that have finished a job, and have its code loaded. */
const idle: Worker[] = [];
const MOST_IDLE = 3;

type Status = "running" | "stopping" | "finished" | "cancelled";

/** One question, and what has come of it so far. Whatever reads it is drawn again as it goes on. */
export class Task<Job extends keyof Jobs> {
  readonly input: Input<Job>;
  /** Resolves when it has an answer or an error, or is cancelled. */
  readonly settled: Promise<void>;
  readonly #worker = idle.pop() ?? new Worker("worker.js", { type: "module" });
  readonly #outcome = signal<{ status: Status; answer?: Output<Job>; error?: Error }>({ status: "running" });
  readonly #report = signal<{ progress: number; soFar?: unknown }>({ progress: 0 });
  #settle = (): void => {};

  constructor(job: Job, input: Input<Job>) {
    this.input = input;
    this.settled = new Promise((resolve) => {
      this.#settle = resolve;
    });
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) this.#report.value = data;
      else if ("problem" in data) this.#finish({ error: new RgtwError(data.problem, data.details) });
      else this.#finish({ answer: data.result as Output<Job> });
    };
    this.#worker.onerror = () =>
      this.#finish({
        error: new Error("The page's worker could not run. Check that its server is still up."),
      });
    this.#worker.postMessage({ job, input });
  }

  get status(): Status {
    return this.#outcome.value.status;
  }

  get isBusy(): boolean {
    return this.status === "running" || this.status === "stopping";
  }

  get answer(): Output<Job> | undefined {
    return this.#outcome.value.answer;
  }

  get error(): Error | undefined {
    return this.#outcome.value.error;
  }

  /** The share done. */
  get progress(): number {
    return Math.min(1, this.#report.value.progress);
  }

  /** What a job such as the search has found so far. */
  get soFar(): unknown {
    return this.#report.value.soFar;
  }

  /** Asks a job that heeds its signal to finish with what it has. */
  stop(): void {
    if (this.status !== "running") return;
    this.#worker.postMessage("stop");
    this.#outcome.value = { status: "stopping" };
  }

  /** A busy worker reads no messages, so ending it is the only sure way to stop it. */
  cancel(): void {
    if (untracked(() => this.isBusy)) this.#finish({ status: "cancelled" });
  }

  #finish(outcome: { status?: Status; answer?: Output<Job>; error?: Error }): void {
    const worker = Object.assign(this.#worker, { onmessage: null, onerror: null });
    const isSound = "answer" in outcome || outcome.error instanceof RgtwError;
    if (isSound && idle.length < MOST_IDLE) idle.push(worker);
    else worker.terminate();
    this.#outcome.value = { status: "finished", ...outcome };
    this.#settle();
  }
}

/** The task for whatever `question` now gives, and never for an earlier one, whose work is stopped. */
export function keepAnswered<Job extends keyof Jobs>(
  job: Job,
  question: () => Input<Job> | undefined,
): ReadonlySignal<Task<Job> | undefined> {
  const input = computed(question);
  const key = computed(() => JSON.stringify(input.value));
  const latest = signal<{ key: string; task: Task<Job> } | undefined>(undefined);
  effect(() => {
    const [asked, task] = [key.value, input.peek() && new Task(job, input.peek() as Input<Job>)];
    latest.value = task && { key: asked, task };
    return () => task?.cancel();
  });
  return computed(() => (latest.value?.key === key.value ? latest.value?.task : undefined));
}
