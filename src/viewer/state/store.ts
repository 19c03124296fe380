import { FAMILY_NAMES } from "../../constellation/constellation.js";
import type { ConstellationDesign, Design } from "../../scenario/design.js";
import { createScenario, type Scenario } from "../../scenario/scenario.js";
import { RgtwError } from "../../support/errors.js";
import { SENSOR_FIELDS } from "../design/sensor-fields.js";
import { report } from "../page/message.js";

/** A new design, a change to the one on show, or another of its constellations chosen for editing. */
export type Cause = "open" | "reload" | "edit" | "select";

/** The design being edited, and the last one that worked. */
export class Store {
  /** What the fields show. It may be impossible. */
  draft: Design = { constellations: [] };
  /** What the globe shows. There is none while it shows another tool's CZML. */
  scenario: Scenario | undefined;
  /** Why the draft is not the scenario. */
  error: RgtwError | undefined;
  /** Which constellation the fields edit, from 0. */
  selected = 0;
  readonly #listeners: ((cause: Cause) => void)[] = [];
  readonly #refusalListeners: (() => void)[] = [];

  get constellation(): ConstellationDesign | undefined {
    return this.draft.constellations[this.selected];
  }

  onChange(listener: (cause: Cause) => void): void {
    this.#listeners.push(listener);
  }

  onRefusal(listener: () => void): void {
    this.#refusalListeners.push(listener);
  }

  /** Starts afresh. An impossible design throws, and changes nothing. */
  open(design: Design | string, cause: "open" | "reload" = "open"): void {
    const scenario = createScenario(design);
    this.draft = withoutDefaults(scenario.design);
    if (cause === "open") this.selected = 0;
    this.#accept(scenario, cause);
  }

  close(): void {
    this.#accept(undefined, "open");
  }

  select(index: number): void {
    this.selected = index;
    for (const listener of this.#listeners) listener("select");
  }

  edit(change: (draft: Design) => void): void {
    change(this.draft);
    let scenario: Scenario;
    try {
      scenario = createScenario(structuredClone(this.draft));
    } catch (error) {
      if (!(error instanceof RgtwError)) throw error;
      this.error = error;
      const isAlone = this.draft.constellations.length === 1;
      report(
        "design",
        inPanelTerms(isAlone ? error.message.replace("constellations[0].", "") : error.message),
      );
      for (const listener of this.#refusalListeners) listener();
      return;
    }
    this.#accept(scenario, "edit");
  }

  editConstellation(change: (constellation: ConstellationDesign) => void): void {
    const { constellation } = this;
    if (constellation) this.edit(() => change(constellation));
  }

  #accept(scenario: Scenario | undefined, cause: Cause): void {
    this.scenario = scenario;
    this.error = undefined;
    this.selected = Math.max(0, Math.min(this.selected, this.draft.constellations.length - 1));
    report("design");
    for (const listener of this.#listeners) listener(cause);
  }
}

/** A scenario's design has everything written out. A made-up name such as `RGT-W 43:24,44,3` must follow the edits. */
export function withoutDefaults(full: Design): Design {
  const design = structuredClone(full);
  const names = design.constellations.map(({ name }) => name);
  const isMadeUp = (part: string): boolean =>
    /^RGT-W (sso|[\d.]+):\d+,\d+,\d+$/.test(part) || (names.includes(part) && isFamilyName(part));
  if (design.name?.split(" + ").every(isMadeUp)) delete design.name;
  for (const each of design.constellations) {
    if (isFamilyName(each.name ?? "")) delete each.name;
    if (each.phaseDeg === 0) delete each.phaseDeg;
  }
  for (const key of ["targets", "stations"] as const) if (design[key]?.length === 0) delete design[key];
  const { czml = {} } = design;
  if (czml.frame === "fixed") delete czml.frame;
  if (czml.toleranceM === 10) delete czml.toleranceM;
  if (Object.keys(czml).length === 0) delete design.czml;
  return design;
}

/** Most keys read like their fields' labels, but the sensor's do not. */
function inPanelTerms(message: string): string {
  return SENSOR_FIELDS.reduce(
    (text, { path, label }) =>
      text.replace(new RegExp(`(sensor.)?${path.split(".")[1]}`, "g"), label.replace(/ \(.*/, "")),
    message,
  );
}

function isFamilyName(name: string): boolean {
  return Object.values(FAMILY_NAMES).includes(name.replace(/ \d+$/, ""));
}
