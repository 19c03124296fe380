// The page's one state. `store` holds what undo brings back, and `view` how it is being looked at.
import { computed, signal } from "@preact/signals";
import type { Design } from "../../scenario/design.js";
import type { Place } from "./places.js";
import { Store } from "./store.js";
import { messageOf } from "./terms.js";

/** The text of some fields that are no part of the design, by their names. An empty one is absent. */
export class Settings {
  readonly #texts = signal<Readonly<Partial<Record<string, string>>>>({});

  constructor(defaults: Record<string, string> = {}) {
    this.#texts.value = defaults;
  }

  get texts(): Readonly<Partial<Record<string, string>>> {
    return this.#texts.value;
  }

  number(name: string): number | undefined {
    const text = this.texts[name];
    return text === undefined ? undefined : Number(text);
  }

  set(name: string, text: string): void {
    this.#texts.value = { ...this.#texts.peek(), [name]: text || undefined };
  }
}

export type Tab = "design" | "coverage" | "search" | "export" | "findings";
/** What a click on the globe does, in place of selecting. */
export type Tool = "add-target" | "lose";
/** Each source of trouble has its own line, so that putting one right does not hide another. */
type Topic = "file" | "scene" | "server" | "blocked" | "assets";

/** Something to say of one state of the design. It goes when the design changes. */
export interface Notice {
  readonly of: Design;
  readonly text: string;
  readonly action?: { readonly label: string; run(): void } | undefined;
}

export const store: Store = new Store();
export const { state } = store;

export const view = {
  wantedTab: signal<Tab>("design"),
  wantedPlaceId: signal<number | undefined>(undefined),
  tool: signal<Tool | undefined>(undefined),
  problems: signal<Readonly<Partial<Record<Topic, string>>>>({}),
  notice: signal<Notice | undefined>(undefined),
  showsNight: signal(true),
  mapsGlobe: signal(false),
  showsDilution: signal(false),
  isBudgetOpen: signal(false),
  coverage: new Settings({ fold: "1", failures: "0" }),
  map: new Settings({ stepDeg: "2" }),
  budget: new Settings(),
  search: new Settings({
    maxRevisitS: "60",
    satellites: "6",
    maxDays: "3",
    minAltitudeKm: "500",
    maxAltitudeKm: "800",
  }),
  export: new Settings({ format: "tle" }),
};

/** Only the tabs that have something to show. */
export const tabs = computed((): Tab[] => [
  ...(state.scenario ? (["design", "coverage", "search", "export"] as const) : []),
  ...(state.origin.findings ? (["findings"] as const) : []),
]);

export const tab = computed(() => tabs.value.find((each) => each === view.wantedTab.value) ?? tabs.value[0]);

/** The place that the Coverage panel, the card and the time bar speak of. */
export const chosenPlace = computed(
  (): Place | undefined => state.places.find(({ id }) => id === view.wantedPlaceId.value) ?? state.places[0],
);

export function showTab(name: Tab): void {
  view.wantedTab.value = name;
  view.tool.value = undefined;
}

/** Shows a problem over the globe, or takes it away. */
export function report(topic: Topic, problem?: unknown): void {
  view.problems.value = {
    ...view.problems.peek(),
    [topic]: problem === undefined ? undefined : messageOf(problem),
  };
}

/** Runs an action that has no field of its own to fail in, and says whether it worked. */
export async function attempt(action: () => Promise<void> | void): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    report("file", error);
    return false;
  }
}

export function notify(text: string, action?: Notice["action"]): void {
  view.notice.value = { of: state.design, text, action };
}
