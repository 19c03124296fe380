const MOST_STEPS = 200;
/** Changes to one control that are closer together than this, as a slider's are, are undone as one. */
const PAUSE_MS = 1000;

/** The states before and after the present one, for undo and redo. */
export class History<State> {
  #past: State[] = [];
  #future: State[] = [];
  #last: { control: unknown; time: number } | undefined;

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Keeps the state that a change is about to replace. */
  record(before: State, control?: unknown, time = Date.now()): void {
    const last = this.#last;
    const continues = control !== undefined && control === last?.control && time - last.time < PAUSE_MS;
    if (!continues) this.#past = [...this.#past, before].slice(-MOST_STEPS);
    this.#future = [];
    this.#last = { control, time };
  }

  undo(present: State): State | undefined {
    return this.#step(present, this.#past, this.#future);
  }

  redo(present: State): State | undefined {
    return this.#step(present, this.#future, this.#past);
  }

  clear(): void {
    [this.#past, this.#future, this.#last] = [[], [], undefined];
  }

  #step(present: State, from: State[], to: State[]): State | undefined {
    if (from.length > 0) to.push(present);
    this.#last = undefined;
    return from.pop();
  }
}
