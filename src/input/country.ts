import type { Position } from "../earth/area.js";
import { RgtwError } from "../support/errors.js";
import { closestWord } from "../support/suggest.js";
import type { AreaDesign } from "./area.js";

/**
 * A country's outline from Natural Earth at 1:50 million, by its English name or its ISO 3166 code of two or three
 * letters. The outlines are loaded on the first call.
 *
 * @throws {RgtwError} with the nearest name, if there is no such country.
 * @example
 * const scenario = createScenario("43:24,44,3", { areas: [await loadCountry("South Korea")] });
 */
export async function loadCountry(name: string): Promise<AreaDesign> {
  const { countries, unitsADegree } = await import("./countries.generated.js");
  const key = keyOf(`${name}`);
  // Both Congos go by "Congo", which is the shown name of only one.
  const country =
    countries.find(({ names: [shown = ""] }) => keyOf(shown) === key) ??
    countries.find(({ names }) => names.some((each) => keyOf(each) === key));
  if (!country) {
    const guesses = nearest(key, countries).join(" or ");
    const remedy = guesses
      ? `Did you mean ${guesses}?`
      : "Give its English name or ISO code, world, a box as west,south,east,north, or the path of a file.";
    throw new RgtwError("is not a country.", { field: "areas", value: name, remedy });
  }
  if (!country.outline) {
    throw new RgtwError(
      `is ${country.names[0]}, which has no outline of its own in Natural Earth at this scale.`,
      {
        field: "areas",
        value: name,
        remedy: "Give it as a GeoJSON or KML file.",
      },
    );
  }
  const parts: number[][][] = JSON.parse(country.outline);
  const coordinates = parts.map((rings) => rings.map((steps) => unpack(steps, unitsADegree)));
  return { name: country.names[0] ?? name, geometry: { type: "MultiPolygon", coordinates } };
}

function keyOf(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\bst\b/g, "saint")
    .replace(/\b(the|and)\b(?!$)|[^\p{L}\d]/gu, "");
}

/** Those whose names hold the word, as the two Koreas' do, or else the one that it misspells. */
function nearest(key: string, countries: readonly { readonly names: readonly string[] }[]): string[] {
  const shown = new Map(countries.flatMap(({ names }) => names.map((each) => [keyOf(each), names[0] ?? ""])));
  const holding = [...new Set(shown.values())].filter((name) => name.split(" ").map(keyOf).includes(key));
  // Any three letters are one slip from some code.
  const guess = closestWord(
    key,
    [...shown.keys()].filter((each) => each.length > 3),
  );
  return holding.length > 0 ? holding.slice(0, 4) : [shown.get(guess ?? "") ?? []].flat();
}

/** A ring of the packed outlines. */
export function unpack(steps: readonly number[], unitsADegree: number): Position[] {
  let [east, north] = [0, 0];
  return Array.from({ length: steps.length / 2 }, (_, index) => {
    east += steps[2 * index] ?? 0;
    north += steps[2 * index + 1] ?? 0;
    return [east / unitsADegree, north / unitsADegree];
  });
}
