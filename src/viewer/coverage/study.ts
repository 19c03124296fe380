// The questions that the Coverage panel asks.
import { computed } from "@preact/signals";
import { sunLimitOf } from "../../access/analysis-interval.js";
import type { Design } from "../../scenario/design.js";
import { groupsOf } from "../../scenario/groups.js";
import { state, store, view } from "../state/page.js";
import { type PlaceEntry, withPlaces } from "../state/places.js";
import type { Study } from "../work/coverage.js";

/**
 * The satellites on show, with only the given places. What makes no difference to the answer is left out, so that
 * changing it does not start the work again.
 */
export function studyOf(places: readonly PlaceEntry[], more: Partial<Design> = {}): Study | undefined {
  if (!state.scenario) return undefined;
  const { name: _name, czml: _czml, ...rest } = state.scenario.design;
  return { design: { ...withPlaces(rest, places), ...more }, lost: state.lost };
}

/** What the fields under Redundancy ask for. */
export function redundancy(): { fold: number | undefined; failures: number | undefined } {
  return { fold: view.coverage.number("fold"), failures: view.coverage.number("failures") };
}

/** The night fills a camera's longest revisit, so then the figure that leaves the night out comes first. */
export const hasSunLimit = computed(
  () => state.scenario !== undefined && sunLimitOf(groupsOf(state.scenario)) !== undefined,
);

export function toggleLost(id: string): void {
  store.lose(state.lost.includes(id) ? state.lost.filter((each) => each !== id) : [...state.lost, id]);
}
