import type { ConstellationDesign, Design } from "../../scenario/design.js";
import type { SearchOptions } from "../../search/options.js";
import type { Solution } from "../../search/result.js";

/** The search form's values, by their names. A field that is empty or switched off is absent. */
export type Answers = Readonly<Partial<Record<string, string>>>;

/** The search for one of a design's constellations. The search itself refuses what is wrong, such as a reversed band. */
export function searchOptions(whole: Design, own: ConstellationDesign, answers: Answers): SearchOptions {
  const number = (name: string): number | undefined => (answers[name] ? Number(answers[name]) : undefined);
  const { czml: _czml, stations: _stations, ...scene } = whole;
  const goal = answers.clock === "daylight" ? "maxDaylightRevisitS" : "maxRevisitS";
  const spacing = answers.spacing === "free" ? "free" : "even";
  return {
    design: { ...scene, constellations: [own] },
    [goal]: 60 * Number(answers.maxRevisitS),
    ...(answers.orbits !== "own" && {
      minAltitudeKm: number("minAltitudeKm"),
      maxAltitudeKm: number("maxAltitudeKm"),
      maxDays: number("maxDays"),
    }),
    ...(answers.orbits === "inclination" && { inclinationsDeg: [own.inclinationDeg] }),
    ...(spacing === "free" && { effort: number("effort"), seed: number("seed") }),
    spacing,
    maxSatellites: number("maxSatellites"),
    minSeparationKm: number("minSeparationKm"),
    fold: number("fold"),
    failures: number("failures"),
  };
}

/** What a design brings to the search. Results for any other would mislead, and loading a result leaves it the same. */
export function premisesOf({ targets, areas, epoch }: Design, own: ConstellationDesign): string {
  return JSON.stringify([targets, areas, epoch, own.sensor, own.model, own.ltan, own.ltdn]);
}

/** A result in the place of the constellation that it was found for, keeping what the search has no say in. */
export function loaded({ design }: Solution, own: ConstellationDesign): ConstellationDesign {
  const { spacecraft: _spacecraft, color: _color, ...found } = design.constellations[0] ?? own;
  const { name, color, spacecraft } = own;
  return structuredClone({
    ...(name && { name }),
    ...found,
    ...(color && { color }),
    ...(spacecraft && { spacecraft }),
  });
}
