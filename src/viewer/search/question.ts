import type { ConstellationDesign, Design } from "../../scenario/design.js";
import type { SearchOptions } from "../../search/options.js";
import type { Solution } from "../../search/result.js";
import { groupIn } from "../state/store.js";

/** The search form's values, by their names. */
export type Answers = Readonly<Partial<Record<string, string | undefined>>>;

/** Just the fields that apply to this search, with each menu's default. A field that is left empty is still a key. */
export function answersFor(design: Design, selected: number, given: Answers): Answers {
  const own = design.constellations[selected];
  const only = (...names: string[]): Answers => Object.fromEntries(names.map((name) => [name, given[name]]));
  // A band holds only circles.
  const orbits = own ? (given.orbits ?? (own.eccentricity ? "own" : "any")) : "any";
  const { spacing = "even", clock = "daylight" } = given;
  return {
    ...only("maxRevisitS", "fold", "failures", "maxSatellites", "minSeparationKm"),
    ...{ spacing, orbits },
    ...(groupIn(design, selected)?.sensor?.minSunElevationDeg !== undefined && { clock }),
    ...(orbits !== "own" && only("minAltitudeKm", "maxAltitudeKm", "maxDays")),
    ...(spacing !== "even" && only("effort", "seed")),
  };
}

/** The search for one of a design's constellations. The search itself refuses what is wrong, such as a reversed band. */
export function searchOptions(whole: Design, selected: number, given: Answers): SearchOptions {
  const { maxRevisitS: minutes, clock, orbits, spacing, ...numbers } = answersFor(whole, selected, given);
  const { czml: _czml, stations: _stations, fleets: _fleets, ...scene } = whole;
  const own = whole.constellations[selected];
  const { epoch, targets, areas } = whole;
  return {
    ...(own
      ? { design: { ...scene, constellations: [own] } }
      : ({ epoch, targets, areas, sensor: groupIn(whole, selected)?.sensor } as SearchOptions)),
    [clock === "daylight" ? "maxDaylightRevisitS" : "maxRevisitS"]: minutes && 60 * Number(minutes),
    ...(own && orbits === "inclination" && { inclinationsDeg: [own.inclinationDeg] }),
    ...Object.fromEntries(Object.entries(numbers).map(([name, text]) => [name, text && Number(text)])),
    spacing: spacing as SearchOptions["spacing"],
  };
}

/** All that a search's answer depends on. A new name leaves it the same, and so does loading a result. */
export function premisesOf({ design, ...options }: SearchOptions): string {
  const { targets, areas, epoch, start, constellations: [own] = [] } = design ?? {};
  const { sensor, model, ltan, ltdn, inclinationDeg, revolutions, days, eccentricity } = own ?? {};
  const orbit = options.minAltitudeKm === undefined && { inclinationDeg, revolutions, days, eccentricity };
  const premises = [options, targets, areas, epoch, start, sensor, model, ltan, ltdn, orbit];
  return JSON.stringify(premises, (key, value) => (key === "name" ? undefined : value));
}

/** Puts a result in the place of the constellation that it was found for, keeping what the search has no say in. */
export function loadInto({ constellations }: Design, index: number, { design }: Solution): void {
  const {
    spacecraft: _spacecraft,
    color: _color,
    ...found
  } = design.constellations[0] as ConstellationDesign;
  const { name, color, spacecraft } = constellations[index] ?? {};
  constellations[index] = structuredClone({
    ...found,
    ...(name && { name }),
    ...(color && { color }),
    ...(spacecraft && { spacecraft }),
  });
}
