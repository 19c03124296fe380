// Adding targets and areas, whether typed, picked on the globe or read from a file.
import { signal } from "@preact/signals";
import { placeName } from "../../coverage/places.js";
import type { Places } from "../../input/places.js";
import type { SiteDesign } from "../../input/site.js";
import { round } from "../../support/arithmetic.js";
import { RgtwError } from "../../support/errors.js";
import { formatCount } from "../../support/format.js";
import type { Place as Position } from "../globe/camera.js";
import { turnTo } from "../globe/stage.js";
import { state, store, view } from "../state/page.js";
import { inList, type Place, type PlaceEntry } from "../state/places.js";

interface Outcome {
  /** It is on show for as long as these are the places. */
  readonly of: readonly Place[];
  readonly text?: string;
  readonly error?: unknown;
  readonly warnings?: readonly string[];
}

/** What came of the last attempt. */
export const outcome = signal<Outcome | undefined>(undefined);

export function refuse(error: unknown): void {
  outcome.value = { of: state.places, error };
}

/** Adds those that are new, as one step to undo, and says how they were read. Places that cannot be used throw. */
export function addPlaces(places: Places, from?: string, warnings: readonly string[] = []): void {
  if (!state.scenario)
    throw new RgtwError("Places need a design to go into.", { remedy: "Open one, or a sample." });
  const known = new Set(state.places.map(({ id }) => id));
  const entries = newEntries(places);
  if (entries.length > 0) store.setPlaces([...state.places, ...entries]);
  const added = state.places.filter(({ id }) => !known.has(id));
  const text = added.length > 0 ? `Added ${inWords(added, from)}.` : "The design has that already.";
  outcome.value = { of: state.places, text, warnings };
  const last = inList(added, "areas").at(-1) ?? added.at(-1);
  if (!last) return;
  view.wantedPlaceId.value = last.id;
  turnTo(last);
}

export function addTargetAt(position: Position | undefined): void {
  if (!position || !state.scenario) return;
  view.tool.value = undefined;
  const site = { latitudeDeg: round(position.latitudeDeg, 2), longitudeDeg: round(position.longitudeDeg, 2) };
  try {
    addPlaces({ sites: [site], areas: [] });
  } catch (error) {
    refuse(error);
  }
}

function newEntries({ sites, areas }: Places): PlaceEntry[] {
  const keyOf = (design: PlaceEntry["design"]): string =>
    "geometry" in design
      ? JSON.stringify(design.geometry.coordinates)
      : `${design.latitudeDeg} ${design.longitudeDeg}`;
  const observed = state.places.filter(({ list }) => list !== "stations");
  const known = new Set(observed.map(({ design }) => keyOf(design)));
  const names = new Set(observed.map(({ name }) => name));
  let number = inList(observed, "targets").length;
  const named = (site: SiteDesign): SiteDesign => {
    if (site.name) return site;
    while (names.has(`Target ${++number}`));
    return { ...site, name: `Target ${number}` };
  };
  return [
    ...sites
      .filter((site) => !known.has(keyOf(site)))
      .map((site) => ({ list: "targets" as const, design: named(site) })),
    ...areas.filter((area) => !known.has(keyOf(area))).map((design) => ({ list: "areas" as const, design })),
  ];
}

function inWords(added: readonly Place[], from: string | undefined): string {
  if (!from) return added.map(({ name, site }) => (site ? `${name} at ${placeName(site)}` : name)).join(", ");
  const counts = (["target", "area"] as const).flatMap((noun) => {
    const { length } = inList(added, `${noun}s`);
    return length > 0 ? formatCount(length, noun) : [];
  });
  return `${counts.join(" and ")} from ${from}`;
}
