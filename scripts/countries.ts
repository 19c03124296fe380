import { readFileSync, writeFileSync } from "node:fs";
import { feature } from "topojson-client";
import type { Ring } from "../src/earth/area.js";
import { normalisePolygon } from "../src/earth/area-cut.js";
import { type AreaGeometry, readRings } from "../src/input/area.js";

/** About 200 m: finer than the grid that world-atlas rounds to. */
const UNITS_A_DEGREE = 500;

/** Names in common use that neither source has. */
const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  CD: ["DR Congo", "DRC", "Congo-Kinshasa"],
  CG: ["Congo-Brazzaville"],
  CV: ["Cape Verde"],
  FK: ["Falklands"],
  GB: ["Britain", "United Kingdom of Great Britain and Northern Ireland"],
  KP: ["DPRK", "Democratic People's Republic of Korea", "Korea, North"],
  KR: ["ROK", "Korea, South"],
  MM: ["Burma"],
  MO: ["Macau"],
  SZ: ["Swaziland"],
  TL: ["East Timor"],
  VA: ["Vatican City", "Holy See"],
  VN: ["Viet Nam"],
};
/** Natural Earth's labels, where they are out of date or shortened past what the ISO list can supply. */
const SHOWN_NAMES: Readonly<Record<string, string>> = {
  "Ashmore and Cartier Is.": "Ashmore and Cartier Islands",
  "Dem. Rep. Congo": "Democratic Republic of the Congo",
  eSwatini: "Eswatini",
  "Falkland Is.": "Falkland Islands",
  "Indian Ocean Ter.": "Australian Indian Ocean Territories",
  Macedonia: "North Macedonia",
  "N. Cyprus": "Northern Cyprus",
  "U.S. Virgin Is.": "U.S. Virgin Islands",
};

const readJson = (path: string) => JSON.parse(readFileSync(`node_modules/${path}`, "utf8"));

/** Packs Natural Earth's countries (public domain) with their ISO 3166 names and codes. */
export function buildCountries(): void {
  const world = readJson("world-atlas/countries-50m.json");
  const english = readJson("i18n-iso-countries/langs/en.json").countries;
  const codes: string[][] = readJson("i18n-iso-countries/codes.json");
  const unclaimed = new Map(
    codes.map(([two = "", three = "", number]) => [
      two === "XK" ? "Kosovo" : number,
      [...[english[two]].flat(), ...(OTHER_NAMES[two] ?? []), two, three],
    ]),
  );

  const drawn = world.objects.countries.geometries.map((shape: Parameters<typeof feature>[1]) => {
    const { id, properties, geometry } = feature(world, shape) as GeoJSON.Feature;
    const label: string = properties?.name;
    // Australia comes before the islands that share its number.
    const names = unclaimed.get(`${id ?? label}`) ?? [];
    unclaimed.delete(`${id ?? label}`);
    const shown = SHOWN_NAMES[label] ?? (label.includes(".") ? names[0] : label);
    return { names: [...new Set([shown, label, ...names])], outline: pack(geometry as AreaGeometry) };
  });
  const countries = [...drawn, ...[...unclaimed.values()].map((names) => ({ names }))];
  writeFileSync(
    "src/input/countries.generated.js",
    `/*! Made with Natural Earth (public domain), by way of world-atlas. Names and codes are from i18n-iso-countries:

${readFileSync("node_modules/i18n-iso-countries/LICENSE", "utf8").trim()} */
export const unitsADegree = ${UNITS_A_DEGREE};
export const countries = ${JSON.stringify(countries)};
`,
  );
}

/** world-atlas is drawn on a sphere, so its rings jump across 180°. These are cut there, as RFC 7946 asks. */
function pack(geometry: AreaGeometry): string {
  // Antarctica's coast is given as a hole in a tiny ring round the pole.
  const isPole = (ring: Ring): boolean => ring.every(([, latitude]) => latitude < -89.9);
  const polygons = readRings(geometry).flatMap((rings) =>
    normalisePolygon(rings.filter((ring) => !isPole(ring))),
  );
  const toSteps = (ring: Ring): number[] =>
    ring
      .flat()
      .map((degrees) => Math.round(degrees * UNITS_A_DEGREE))
      .map((units, index, all) => units - (all[index - 2] ?? 0));
  return JSON.stringify(polygons.map((rings) => rings.map(toSteps)));
}
