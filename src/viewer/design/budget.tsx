import type { VNode } from "preact";
import type { BudgetOptions } from "../../budget/budget.js";
import { SMALL_SATELLITE, type Spacecraft } from "../../budget/drag.js";
import { Setting } from "../page/inputs.js";
import { Figures, Fold, Status, Warnings } from "../page/parts.js";
import { state, store, tab, view } from "../state/page.js";
import { keepAnswered } from "../work/task.js";
import { type Field, Fields } from "./fields.js";

const KEYS = ["massKg", "dragAreaM2", "dragCoefficient"] as const;

/** A design gives mass and area together, so what is left empty stays the small satellite's. */
const SPACECRAFT_FIELDS = KEYS.map(
  (key): Field => ({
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
  }),
);

/** Each with what its empty field shows. */
const OPTIONS = { f107: "150", deadBandKm: "1", phasingDays: "30", parkingAltitudeKm: "none" };
const OPTION_NAMES = Object.keys(OPTIONS) as (keyof typeof OPTIONS)[];

export function budgetOptions(): BudgetOptions {
  return Object.fromEntries(OPTION_NAMES.map((name) => [name, view.budget.number(name)]));
}

const budget = keepAnswered("budget", () => {
  const { epoch, start, duration, constellations = [] } = state.scenario?.design ?? {};
  const chosen = constellations[state.selected];
  if (!chosen || !view.isBudgetOpen.value || tab.value !== "design") return undefined;
  // With neither places nor a sensor in the question, changing those does not start it again.
  const clock = { ...(epoch && { epoch }), ...(start && { start }), ...(duration && { duration }) };
  return { design: { constellations: [{ ...chosen, sensor: {} }], ...clock }, ...budgetOptions() };
});

/** Eclipses, drag and station-keeping for the constellation being edited, worked out while their fold is open. */
export function Budget(): VNode {
  const { answer, error, isBusy } = budget.value ?? {};
  return (
    <Fold
      title="Budget"
      brief={isBusy ? "working…" : "eclipses, drag and Δv"}
      open={view.isBudgetOpen.value}
      onToggle={(value) => Object.assign(view.isBudgetOpen, { value })}
    >
      <Fields of={SPACECRAFT_FIELDS} isThirds />
      <div class="fields">
        {OPTION_NAMES.map((name) => (
          <Setting key={name} of={view.budget} name={name} placeholder={OPTIONS[name]} error={error} />
        ))}
      </div>
      <Status id="budget-status" error={error} />
      <Figures id="budget-facts" of={Object.fromEntries(answer?.facts ?? [])} />
      <Warnings of={answer?.warnings} />
      <p class="hint">{answer?.notes.join(" ")}</p>
    </Fold>
  );
}
