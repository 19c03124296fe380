import { Background } from "./background.js";
import type { Input, Jobs, Output } from "./jobs.js";

/** A job's answer, kept in step with its question. Work on an earlier question is stopped. */
export class Query<Job extends keyof Jobs> {
  /** The question, or nothing if there is none. */
  input: Input<Job> | undefined;
  answer: Output<Job> | undefined;
  error: unknown;
  /** The share done, while there is neither an answer nor an error. */
  progress = 0;
  readonly #background: Background<Job>;
  readonly #onChange: () => void;
  readonly #onProgress: () => void;
  #key: string | undefined;

  constructor(job: Job, onChange: () => void, onProgress: () => void = () => {}) {
    this.#background = new Background(job);
    this.#onChange = onChange;
    this.#onProgress = onProgress;
  }

  get isBusy(): boolean {
    return this.input !== undefined && this.answer === undefined && this.error === undefined;
  }

  async ask(input: Input<Job> | undefined): Promise<void> {
    const key = JSON.stringify(input);
    if (key === this.#key) return;
    this.#key = key;
    this.#background.cancel();
    Object.assign(this, { input, answer: undefined, error: undefined, progress: 0 });
    this.#onChange();
    if (input === undefined) return;
    try {
      const answer = await this.#background.run(input, (progress) => {
        this.progress = progress;
        this.#onProgress();
      });
      if (answer === undefined) return;
      this.answer = answer;
    } catch (error) {
      this.error = error;
    }
    this.#onChange();
  }
}
