import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import type { DataSource } from "cesium";
import { withoutDefaults } from "../../scenario/brief-design.js";
import type { ConstellationDesign, Design, FleetDesign } from "../../scenario/design.js";
import { groupsOf } from "../../scenario/groups.js";
import { createScenario, type Scenario } from "../../scenario/scenario.js";
import { RgtwError } from "../../support/errors.js";
import type { Finding } from "../../validate/finding.js";
import { advanced, type History, redone, undone } from "./history.js";
import { type Place, type PlaceEntry, placesOf, withPlaces } from "./places.js";

/** The file that the scene came from. */
export interface Origin {
  readonly file?: string | undefined;
  readonly findings?: readonly Finding[] | undefined;
}

/** All that undo brings back. A state is replaced, never changed. */
interface State {
  /** Without its places. It always works, and with them gives `scenario`. */
  readonly design: Design;
  readonly places: readonly Place[];
  readonly scenario: Scenario | undefined;
  /** What the fields hold while that is no design, and why it is none. Nothing else reads the draft. */
  readonly mistake: { readonly draft: Design; readonly error: RgtwError } | undefined;
  /** CZML that is drawn as it is, in place of a scenario. */
  readonly foreign: DataSource | undefined;
  readonly origin: Origin;
  /** Which constellation or fleet the fields edit, from 0. Fleets come last. */
  readonly selected: number;
  /** The ids of the satellites that coverage goes without. They are no part of the design. */
  readonly lost: readonly string[];
  /** The same object until something else is opened. */
  readonly opening: object;
}

const EMPTY: State = {
  ...{ design: { constellations: [] }, places: [], scenario: undefined, mistake: undefined },
  ...{ foreign: undefined, origin: {}, selected: 0, lost: [], opening: {} },
};

/** Changes a copy of the design. */
export type Change = (design: Design) => void;

/** The design, its places and the way back. Whatever reads a part of `state` is drawn again when that part changes. */
export class Store {
  readonly #history = signal<History<State>>({ past: [], present: EMPTY, future: [] });
  /** The gesture that made the present state, and the history before it began. */
  #gesture: { readonly token: object; readonly from: History<State> } | undefined;
  readonly state: State = partsOf(computed(() => this.#history.value.present));

  get canUndo(): boolean {
    return this.#history.value.past.length > 0;
  }

  get canRedo(): boolean {
    return this.#history.value.future.length > 0;
  }

  /** What the fields show. */
  get draft(): Design {
    return this.state.mistake?.draft ?? this.state.design;
  }

  get group(): ConstellationDesign | FleetDesign | undefined {
    return groupIn(this.draft, this.state.selected);
  }

  /** There is none while a fleet is chosen. */
  get constellation(): ConstellationDesign | undefined {
    return this.draft.constellations[this.state.selected];
  }

  /** An impossible design throws, and changes nothing. A reload of the same file keeps the choices and the view. */
  open(design: Design | string, origin: Origin = {}, { isReload = false } = {}): void {
    const scenario = createScenario(design);
    const before = isReload && this.state.scenario ? this.#present : { ...EMPTY, opening: {} };
    this.#advance({
      ...before,
      design: withoutDefaults(withPlaces(scenario.design, [])),
      places: placesOf(scenario, before.places),
      ...{ scenario, origin, mistake: undefined },
    });
  }

  openCzml(foreign: DataSource, origin: Origin, { isReload = false } = {}): void {
    this.#advance({
      ...EMPTY,
      foreign,
      origin,
      opening: isReload && this.state.foreign ? this.state.opening : {},
    });
  }

  /** For CZML that cannot be drawn, which leaves the scene alone. */
  showFindings(origin: Origin): void {
    this.#amend({ origin });
  }

  select(selected: number): void {
    this.#amend({ selected });
  }

  lose(lost: readonly string[]): void {
    this.#advance({ lost });
  }

  /** A field's change, which is kept as a mistake if it is refused, since the next field may put it right. */
  edit(change: Change): void {
    const draft = changed(this.draft, change);
    if (JSON.stringify(draft) !== JSON.stringify(this.draft)) this.#advance(solve(draft, this.state.places));
  }

  editConstellation(change: (constellation: ConstellationDesign) => void): void {
    this.edit(({ constellations }) => {
      const constellation = constellations[this.state.selected];
      if (constellation) change(constellation);
    });
  }

  /** A change that has no field to be put right in. It is made even beside a mistake, or throws and changes nothing. */
  apply(
    change: Change,
    more: Partial<Pick<State, "selected" | "lost">> & { places?: readonly PlaceEntry[] } = {},
  ): void {
    const { mistake } = this.state;
    const entries = more.places ?? this.state.places;
    const mended = mistake && solve(changed(mistake.draft, change), entries);
    const design = mended?.design ?? changed(this.state.design, change);
    const scenario = mended?.scenario ?? createScenario(withPlaces(design, entries));
    const places = more.places ? placesOf(scenario, entries) : this.state.places;
    this.#advance({ ...more, design, scenario, places, mistake: mended?.mistake });
  }

  setPlaces(places: readonly PlaceEntry[]): void {
    this.apply(() => {}, { places });
  }

  /**
   * Runs `action` as part of one gesture, such as typing in a field or dragging a slider. Each part starts again from
   * the state before the first, so the 4 on the way to 45 leaves no trace, and the whole is one step to undo.
   */
  during(token: object, action: () => void): void {
    const from = this.#gesture?.token === token ? this.#gesture.from : this.#history.peek();
    batch(() => {
      this.#history.value = from;
      action();
    });
    this.#gesture = { token, from };
  }

  undo(): void {
    this.#enter(undone(this.#history.peek()));
  }

  redo(): void {
    this.#enter(redone(this.#history.peek()));
  }

  get #present(): State {
    return this.#history.peek().present;
  }

  #advance(changes: Partial<State>): void {
    const before = this.#present;
    const state = { ...before, ...changes };
    const { constellations, fleets = [] } = state.mistake?.draft ?? state.design;
    const selected = Math.max(0, Math.min(state.selected, constellations.length + fleets.length - 1));
    // Once the numbers change, an id stands for another satellite.
    const lost = sizes(state.scenario) === sizes(before.scenario) ? state.lost : [];
    const next = { ...state, selected, lost };
    if (before.scenario || before.foreign) this.#enter(advanced(this.#history.peek(), next));
    else this.#amend(next);
  }

  /** Makes no step to undo. */
  #amend(changes: Partial<State>): void {
    this.#enter({ ...this.#history.peek(), present: { ...this.#present, ...changes } });
  }

  #enter(history: History<State>): void {
    this.#gesture = undefined;
    this.#history.value = history;
  }
}

export function groupIn(design: Design, index: number): ConstellationDesign | FleetDesign | undefined {
  return design.constellations[index] ?? design.fleets?.[index - design.constellations.length];
}

/** The same state, with a signal behind each key. */
function partsOf(state: ReadonlySignal<State>): State {
  const parts = (Object.keys(EMPTY) as (keyof State)[]).map((key) => {
    const part = computed(() => state.value[key]);
    return [key, { get: () => part.value }];
  });
  return Object.defineProperties({} as State, Object.fromEntries(parts));
}

function changed(design: Design, change: Change): Design {
  const copy = structuredClone(design);
  change(copy);
  return copy;
}

function solve(draft: Design, places: readonly PlaceEntry[]): Partial<State> {
  try {
    return { design: draft, scenario: createScenario(withPlaces(draft, places)), mistake: undefined };
  } catch (error) {
    if (!(error instanceof RgtwError)) throw error;
    return { mistake: { draft, error } };
  }
}

function sizes(scenario: Scenario | undefined): string {
  return `${scenario && groupsOf(scenario).map(({ satellites }) => satellites.length)}`;
}
