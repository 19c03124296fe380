import type { ConstellationDesign, Design, FleetDesign } from "../../scenario/design.js";
import type { SearchOptions } from "../../search/options.js";
import { ANY_REVISIT } from "../../search/problem.js";
import type { Solution } from "../../search/result.js";

/** The search form's values, by their names. */
export type Answers = Readonly<Partial<Record<string, string | undefined>>>;

/** The constellation that a search is for. While a fleet is chosen, that is the first, if there is one. */
export function subjectIndex({ constellations }: Design, selected: number): number {
  return selected < constellations.length ? selected : 0;
}

/** What gives the search its sensor. */
export function subjectOf(design: Design, selected: number): ConstellationDesign | FleetDesign | undefined {
  return design.constellations[subjectIndex(design, selected)] ?? design.fleets?.[selected];
}

/** Just the fields that apply to this search, with each menu's default. A field that is left empty is still a key. */
export function answersFor(design: Design, selected: number, given: Answers): Answers {
  const own = design.constellations[subjectIndex(design, selected)];
  const only = (...names: string[]): Answers => Object.fromEntries(names.map((name) => [name, given[name]]));
  // A band holds only circles.
  const orbits = own ? (given.orbits ?? (own.eccentricity ? "own" : "any")) : "any";
  // Real satellites cannot be replaced, so the likely question is what to add to them.
  const hasFleet = Boolean(design.fleets?.length);
  const { spacing = hasFleet ? "planes" : "even", keep = hasFleet ? "yes" : "no" } = given;
  const { clock = "daylight", aim = "fewest" } = given;
  const hasBudget = spacing === "planes" && aim === "revisit";
  return {
    ...only("fold", "failures", "minSeparationKm"),
    ...(hasBudget ? only("satellites") : only("maxRevisitS", "maxSatellites")),
    ...{ spacing, orbits },
    ...(subjectOf(design, selected)?.sensor?.minSunElevationDeg !== undefined && { clock }),
    ...(orbits !== "own" && only("minAltitudeKm", "maxAltitudeKm", "maxDays")),
    ...(spacing !== "even" && only("effort", "seed")),
    ...(spacing === "planes" && { aim, keep, ...only("maxPlanes", "perPlane") }),
    ...(spacing === "planes" && !hasBudget && only("launchCost")),
  };
}

/** The search for one of a design's constellations. The search itself refuses what is wrong, such as a reversed band. */
export function searchOptions(whole: Design, selected: number, given: Answers): SearchOptions {
  const {
    maxRevisitS: minutes,
    clock,
    orbits,
    spacing,
    aim,
    keep,
    ...numbers
  } = answersFor(whole, selected, given);
  const { czml: _czml, stations: _stations, fleets = [], constellations, ...scene } = whole;
  const subject = subjectOf(whole, selected);
  const own = constellations.find((each) => each === subject);
  // The search takes its sensor and orbit from the first in the design.
  const chosen = <Group>(groups: readonly Group[]): Group[] => [
    ...groups.filter((each) => each === subject),
    ...groups.filter((each) => each !== subject && keep === "yes"),
  ];
  const seconds = aim === "revisit" ? ANY_REVISIT : minutes && 60 * Number(minutes);
  return {
    design: {
      ...scene,
      constellations: chosen(constellations),
      ...(chosen(fleets).length > 0 && { fleets: chosen(fleets) }),
    },
    [clock === "daylight" ? "maxDaylightRevisitS" : "maxRevisitS"]: seconds,
    ...(own && orbits === "inclination" && { inclinationsDeg: [own.inclinationDeg] }),
    ...Object.fromEntries(Object.entries(numbers).map(([name, text]) => [name, text && Number(text)])),
    ...(aim === "revisit" && { satellites: Number(numbers.satellites ?? 0) }),
    ...(keep === "yes" && { keep: true }),
    spacing: spacing as SearchOptions["spacing"],
  };
}

/** All that a search's answer depends on. A new name leaves it the same, and so does a result in place of its subject. */
export function premisesOf({ design, ...options }: SearchOptions): string {
  const { targets, areas, epoch, start, constellations: [own] = [], fleets } = design ?? {};
  const { sensor, model, ltan, ltdn, inclinationDeg, revolutions, days, eccentricity } = own ?? {};
  const orbit = options.minAltitudeKm === undefined && { inclinationDeg, revolutions, days, eccentricity };
  const satellites = options.keep
    ? design
    : [sensor ?? fleets?.[0]?.sensor, model ?? "j2", ltan, ltdn, orbit];
  const premises = [options, targets, areas, epoch, start, satellites];
  return JSON.stringify(premises, (key, value) => (key === "name" ? undefined : value));
}

/** Puts a result at `index`, keeping from the constellation that is there what the search has no say in. */
export function loadInto({ constellations }: Design, index: number, { design }: Solution): void {
  const { name: given, ...found } = design.constellations.at(-1) as ConstellationDesign;
  // A constellation with no name of its own stays so, to be named after its new family.
  const { name, color, spacecraft } = constellations[index] ?? { name: given };
  constellations[Math.min(index, constellations.length)] = structuredClone({
    ...found,
    ...(name && { name }),
    ...(color && { color }),
    ...(spacecraft && { spacecraft }),
  });
}
