import { SMALL_SATELLITE, type Spacecraft } from "../../budget/drag.js";
import { byId, numberOf, say, showFigures, showWarnings } from "../page/dom.js";
import { isShown, onTabChange } from "../page/tabs.js";
import type { Store } from "../state/store.js";
import { messageOf } from "../state/terms.js";
import { Query } from "../work/query.js";
import type { Field } from "./fields.js";

const KEYS = ["massKg", "dragAreaM2", "dragCoefficient"] as const;

/** A design gives mass and area together, so what is left empty stays the small satellite's. */
export function spacecraftFields(store: Store): Field[] {
  return KEYS.map((key) => ({
    path: `spacecraft.${key}`,
    placeholder: `${SMALL_SATELLITE[key]}`,
    read() {
      const value = store.constellation?.spacecraft?.[key];
      return value === SMALL_SATELLITE[key] ? undefined : value;
    },
    write: (value = SMALL_SATELLITE[key]) =>
      store.editConstellation((design) => {
        const spacecraft: Spacecraft = { ...SMALL_SATELLITE, ...design.spacecraft, [key]: value };
        if (KEYS.every((each) => spacecraft[each] === SMALL_SATELLITE[each])) delete design.spacecraft;
        else design.spacecraft = spacecraft;
      }),
  }));
}

export function budgetOptions(): { f107: number | undefined; deadBandKm: number | undefined } {
  return { f107: numberOf("f107"), deadBandKm: numberOf("dead-band") };
}

/** Eclipses, drag and station-keeping for the constellation being edited, worked out while their fold is open. */
export function startBudget(store: Store): void {
  const [fold, result] = [byId<HTMLDetailsElement>("budget"), byId("budget-result")];
  const query: Query<"budget"> = new Query("budget", () => {
    const { answer, error, isBusy } = query;
    result.ariaBusy = `${isBusy}`;
    byId("budget-brief").textContent = isBusy ? "working…" : "eclipses, drag and Δv";
    if (isBusy) return;
    showFigures(byId("budget-facts"), Object.fromEntries(answer?.facts ?? []));
    showWarnings("budget-warnings", answer?.warnings ?? []);
    say("budget-status", error ? messageOf(error) : "", { isError: true });
    byId("budget-notes").textContent = answer?.notes.join(" ") ?? "";
  });
  const refresh = (): void => {
    const { epoch, duration, constellations = [] } = store.scenario?.design ?? {};
    const chosen = constellations[store.selected];
    // With neither places nor a sensor in the question, changing those does not start it again.
    const design = chosen && {
      constellations: [{ ...chosen, sensor: {} }],
      ...(epoch && { epoch }),
      ...(duration && { duration }),
    };
    const options = budgetOptions();
    query.ask(design && fold.open && isShown("design") ? { design, ...options } : undefined);
  };
  fold.ontoggle = byId("f107").onchange = byId("dead-band").onchange = refresh;
  onTabChange(refresh);
  store.onChange(refresh);
}
