import type { Area } from "../../earth/area.js";
import type { Site } from "../../scenario/resolve-sites.js";
import type { Globe } from "../globe/globe.js";
import { isShown, onTabChange } from "../page/tabs.js";
import type { Store } from "../state/store.js";
import { Query } from "../work/query.js";
import { studyOf } from "./study.js";

/** A place by its list in the design, and its index there. */
export interface PlaceKey {
  readonly list: "targets" | "stations" | "areas";
  readonly index: number;
}

/** The place that the Coverage panel, the card and the time bar speak of, and its passes. */
export class Focus {
  /** Over the clock's span, and worked out only while something shows them. */
  readonly passes: Query<"passes"> = new Query("passes", () => this.#tell());
  readonly #store: Store;
  readonly #globe: Globe;
  readonly #listeners: (() => void)[] = [];
  #wanted: PlaceKey = { list: "targets", index: 0 };

  constructor(store: Store, globe: Globe) {
    this.#store = store;
    this.#globe = globe;
    globe.viewer.selectedEntityChanged.addEventListener(() => {
      this.#wanted = this.#selected ?? this.#wanted;
      this.#update();
    });
    onTabChange(() => this.#update());
    store.onChange((cause) => {
      if (cause === "open")
        this.#wanted = { list: store.scenario?.areas.length ? "areas" : "targets", index: 0 };
      this.#update();
    });
  }

  /** The chosen place, or the nearest in its list if that is gone. */
  get key(): PlaceKey | undefined {
    const lengthOf = (list: PlaceKey["list"]): number => this.#store.scenario?.[list].length ?? 0;
    const list = ([this.#wanted.list, "targets", "areas", "stations"] as const).find(lengthOf);
    const index = list === this.#wanted.list ? this.#wanted.index : 0;
    return list && { list, index: Math.min(index, lengthOf(list) - 1) };
  }

  get site(): Site | undefined {
    const { key } = this;
    return key && key.list !== "areas" ? this.#store.scenario?.[key.list][key.index] : undefined;
  }

  get area(): Area | undefined {
    const { key } = this;
    return key?.list === "areas" ? this.#store.scenario?.areas[key.index] : undefined;
  }

  /** Whether the site is also what is selected on the globe. */
  get isSelected(): boolean {
    return this.#selected !== undefined;
  }

  choose(key: PlaceKey): void {
    this.#wanted = key;
    if (this.isSelected) this.#globe.viewer.selectedEntity = undefined;
    this.#update();
  }

  /** Also called after any change to the design or the tab. */
  onChange(listener: () => void): void {
    this.#listeners.push(listener);
  }

  get #selected(): PlaceKey | undefined {
    const id = this.#store.scenario && this.#globe.viewer.selectedEntity?.id;
    const [, kind, number] = /^(target|station)\/(\d+)$/.exec(id ?? "") ?? [];
    return kind ? { list: `${kind as "target" | "station"}s`, index: Number(number) - 1 } : undefined;
  }

  #update(): void {
    const { site, key } = this;
    const isWanted = site && key && (this.isSelected || isShown("coverage"));
    // The figures may cover a year, but the clock can go only to a pass in its own span.
    const duration = this.#store.scenario?.duration ?? 0;
    this.passes.ask(isWanted ? studyOf(this.#store, { [key.list]: [site], duration }) : undefined);
    this.#tell();
  }

  #tell(): void {
    for (const listener of this.#listeners) listener();
  }
}
