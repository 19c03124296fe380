import { parseColor } from "../input/color.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { closestWord } from "../support/suggest.js";
import type { CzmlDesign, Design, LayerName } from "./design.js";

export const LAYER_NAMES: readonly LayerName[] = [
  "points",
  "labels",
  "orbits",
  "groundTrack",
  "fixedTrack",
  "cones",
  "footprints",
  "targets",
  "stations",
  "areas",
  "access",
  "links",
  "orientation",
];

/** Reads `points,orbits` as exactly those, `+links,-labels` as changes to `current`, or `all` or `none`. */
export function parseLayers(
  text: string,
  current: CzmlDesign["layers"] = {},
): NonNullable<CzmlDesign["layers"]> {
  const words = text.split(/[\s,]+/).filter(Boolean);
  const isChange = (word: string): boolean => /^[-+]/.test(word);
  const named = words.filter((word) => !isChange(word)).flatMap(toNames);
  const changes = words
    .filter(isChange)
    .flatMap((word) => toNames(word.slice(1)).map((name) => [name, word[0] === "+"] as const));
  const base = words.every(isChange) ? current : named;
  if (!Array.isArray(base)) return { ...base, ...Object.fromEntries(changes) };
  const changed = new Map(changes);
  return LAYER_NAMES.filter((name) => changed.get(name) ?? base.includes(name));
}

function toNames(word: string): readonly LayerName[] {
  const plain = word.toLowerCase().replace(/[-_]/g, "");
  if (plain === "all" || plain === "none") return plain === "all" ? LAYER_NAMES : [];
  const name = LAYER_NAMES.find((each) => each.toLowerCase() === plain);
  if (name) return [name];
  const guess = closestWord(word, LAYER_NAMES);
  const remedy = guess ? `Did you mean ${guess}?` : `The layers are ${LAYER_NAMES.join(", ")}.`;
  throw new RgtwError("is not a layer.", { field: "czml.layers", value: word, remedy });
}

export function checkColors({ constellations, fleets = [], czml }: Design): void {
  const colors = [
    ...constellations.map(({ color }, index) => [`constellations[${index}].color`, color]),
    ...fleets.map(({ color }, index) => [`fleets[${index}].color`, color]),
    ...Object.entries(czml?.styles ?? {}).map(([name, style]) => [`czml.styles.${name}.color`, style?.color]),
  ];
  for (const [field, color] of colors)
    if (color !== undefined) withDetails({ field }, () => parseColor(color));
}
