import type { Area } from "../../earth/area.js";
import type { AreaDesign } from "../../input/area.js";
import type { SiteDesign } from "../../input/site.js";
import type { Design } from "../../scenario/design.js";
import type { Site } from "../../scenario/resolve-sites.js";
import type { Scenario } from "../../scenario/scenario.js";

/** In the order of the Coverage table. */
const LISTS = ["areas", "targets", "stations"] as const;
export type PlaceList = (typeof LISTS)[number];

/** A place on its way into the design. A new one has no `id` yet. */
export interface PlaceEntry {
  readonly id?: number | undefined;
  readonly list: PlaceList;
  readonly design: SiteDesign | AreaDesign;
}

/** A target, a station or an area. Its `id` outlasts a new name, and the removal of others. */
export interface Place extends PlaceEntry {
  readonly id: number;
  /** Within its list, as in the scenario and in coverage. */
  readonly index: number;
  readonly name: string;
  readonly site?: Site | undefined;
  readonly area?: Area | undefined;
}

let lastId = 0;

/** The design with these places, and no others. */
export function withPlaces(design: Design, places: readonly PlaceEntry[]): Design {
  const { targets: _targets, stations: _stations, areas: _areas, ...rest } = design;
  const lists = LISTS.map((list) => [list, inList(places, list).map((each) => each.design)] as const);
  return { ...rest, ...Object.fromEntries(lists.filter(([, designs]) => designs.length > 0)) };
}

/** A scenario's places, with the ids of the entries that it was made from. */
export function placesOf(scenario: Scenario, entries: readonly PlaceEntry[] = []): Place[] {
  return LISTS.flatMap((list) => {
    const given = inList(entries, list);
    return scenario[list].map(({ name }, index) => ({
      id: given[index]?.id ?? ++lastId,
      ...{ list, index, name },
      design: scenario.design[list]?.[index] as Place["design"],
      ...(list === "areas" ? { area: scenario.areas[index] } : { site: scenario[list][index] }),
    }));
  });
}

export function inList<Entry extends PlaceEntry>(places: readonly Entry[], list: PlaceList): Entry[] {
  return places.filter((each) => each.list === list);
}
