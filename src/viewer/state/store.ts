import { withoutDefaults } from "../../scenario/brief-design.js";
import type { ConstellationDesign, Design } from "../../scenario/design.js";
import { createScenario, type Scenario } from "../../scenario/scenario.js";
import { RgtwError } from "../../support/errors.js";
import { History } from "./history.js";

/**
 * A new design; the same file again; a change to the design; one that is refused; or a change only to what is
 * chosen or lost, which leaves the design as it was.
 */
export type Cause = "open" | "reload" | "edit" | "refusal" | "choice";

/** All that undo brings back. A state is replaced, never changed. */
interface State {
  readonly draft: Design;
  readonly scenario: Scenario | undefined;
  readonly error: RgtwError | undefined;
  readonly selected: number;
  readonly lost: readonly string[];
  /** The same object until another design is opened. */
  readonly opening: object;
}

/** The design being edited, the last one that worked, and the way back. */
export class Store {
  #state: State = {
    ...{ draft: { constellations: [] }, scenario: undefined, error: undefined },
    ...{ selected: 0, lost: [], opening: {} },
  };
  readonly #history = new History<State>();
  readonly #listeners: ((cause: Cause) => void)[] = [];
  #control: unknown;

  /** What the fields show. It may be impossible. */
  get draft(): Design {
    return this.#state.draft;
  }

  /** What the globe shows. There is none while it shows another tool's CZML. */
  get scenario(): Scenario | undefined {
    return this.#state.scenario;
  }

  /** Why the draft is not the scenario. */
  get error(): RgtwError | undefined {
    return this.#state.error;
  }

  /** Which constellation the fields edit, from 0. */
  get selected(): number {
    return this.#state.selected;
  }

  get constellation(): ConstellationDesign | undefined {
    return this.draft.constellations[this.selected];
  }

  /** The ids of the satellites that coverage goes without. They are no part of the design. */
  get lost(): readonly string[] {
    return this.#state.lost;
  }

  get history(): Pick<History<State>, "canUndo" | "canRedo"> {
    return this.#history;
  }

  onChange(listener: (cause: Cause) => void): void {
    this.#listeners.push(listener);
  }

  /** Starts afresh. An impossible design throws, and changes nothing. */
  open(design: Design | string, cause: "open" | "reload" = "open"): void {
    const scenario = createScenario(design);
    const afresh = cause === "open" && { selected: 0, lost: [], opening: {} };
    this.#change({ draft: withoutDefaults(scenario.design), scenario, error: undefined, ...afresh }, cause);
  }

  close(): void {
    this.#history.clear();
    this.#enter({ ...this.#state, scenario: undefined, error: undefined, lost: [] }, "open");
  }

  select(selected: number): void {
    this.#enter({ ...this.#state, selected }, "choice");
  }

  lose(lost: readonly string[]): void {
    this.#change({ lost }, "choice");
  }

  /** `change` is given a copy, whose lists of places are shared with earlier states: replace those, whole. */
  edit(change: (draft: Design) => void, selected = this.selected): void {
    const { constellations, czml } = this.draft;
    const draft = { ...this.draft, ...structuredClone({ constellations, ...(czml && { czml }) }) };
    change(draft);
    if (JSON.stringify(draft) === JSON.stringify(this.draft)) return;
    const outcome = solve(draft);
    this.#change({ draft, selected, ...outcome }, outcome.error ? "refusal" : "edit");
  }

  editConstellation(change: (constellation: ConstellationDesign) => void): void {
    this.edit(({ constellations }) => {
      const constellation = constellations[this.selected];
      if (constellation) change(constellation);
    });
  }

  /** Marks the edits that `action` makes as one control's, so that a quick run of them is one step to undo. */
  through(control: unknown, action: () => void): void {
    this.#control = control;
    try {
      action();
    } finally {
      this.#control = undefined;
    }
  }

  undo(): void {
    this.#restore(this.#history.undo(this.#state));
  }

  redo(): void {
    this.#restore(this.#history.redo(this.#state));
  }

  #restore(state: State | undefined): void {
    if (!state) return;
    const { opening, scenario } = this.#state;
    const lesser = state.scenario === scenario ? "choice" : "edit";
    this.#enter(state, state.opening === opening ? lesser : "open");
  }

  #change(changes: Partial<State>, cause: Cause): void {
    if (this.scenario) this.#history.record(this.#state, this.#control);
    const state = { ...this.#state, ...changes };
    const selected = Math.max(0, Math.min(state.selected, state.draft.constellations.length - 1));
    // Once the numbers change, an id stands for another satellite.
    const lost = sizes(state.scenario) === sizes(this.scenario) ? state.lost : [];
    this.#enter({ ...state, selected, lost }, cause);
  }

  #enter(state: State, cause: Cause): void {
    this.#state = state;
    for (const listener of this.#listeners) listener(cause);
  }
}

function solve(draft: Design): Partial<State> {
  try {
    return { scenario: createScenario(draft), error: undefined };
  } catch (error) {
    if (!(error instanceof RgtwError)) throw error;
    return { error };
  }
}

function sizes(scenario: Scenario | undefined): string {
  return `${scenario?.constellations.map(({ satellites }) => satellites.length)}`;
}
