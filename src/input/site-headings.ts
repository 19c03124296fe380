// What a site's columns or properties may be called.

import { RgtwError } from "../support/errors.js";
import type { SiteDesign } from "./site.js";

/** `position` is a latitude and a longitude in one column. */
export type Field = Exclude<keyof SiteDesign, "mask"> | "position";

/** Where a field is found, and what its heading says of its values. */
export interface Column {
  readonly index: number;
  readonly heading: string;
  /** To metres, or -1 for a heading such as "Longitude (W)". */
  readonly scale: number;
}

export type Columns = Partial<Record<Field, Column>>;

/** A heading's letters and digits, in lower case and without accents. */
export function keyOf(heading: string): string {
  return (
    heading
      .toLowerCase()
      // A degree sign must survive, or "Elevation (°)" would pass for a height.
      .replace(/[°º]/g, "deg")
      .normalize("NFKD")
      .replace(/wgs.?84|[^\p{L}\d]/gu, "")
  );
}

function anyOf(words: string): string {
  return `(?:${words.split(/\s+/).map(keyOf).join("|")})`;
}

const LATITUDE = anyOf(`lat latitude lattitude latitud latitudine breite breitengrad geografischeBreite
  geographischeBreite breedtegraad breddegrad leveysaste szerokość szerokośćGeograficzna enlem lintang широта
  위도 緯度 纬度`);
const LONGITUDE =
  anyOf(`lon lng long longitude longtitude longitud longitudine länge laenge längengrad laengengrad
  geografischeLänge geographischeLänge lengtegraad lengdegrad pituusaste długość długośćGeograficzna boylam bujur
  долгота довгота 경도 経度 经度 經度`);
const NAME =
  anyOf(`nombre nom nome naam navn namn nimi nazwa název nama isim bezeichnung ort standort stadt ciudad
  ville cidade città estación estação stazione название имя назва город 이름 명칭 지점명 지명 名前 名称 名稱 地点名 地名`);
const HEIGHT =
  anyOf(`altitud altura altitudine elevación quota höhe hoehe hoogte wysokość высота 고도 높이 標高 高度
  海拔 高程`);
const POSITION =
  anyOf(`coordinates coordinate coords coord position gps gpsCoordinates geolocation geopoint geopoint2d
  point wkt geometry geom theGeom coordenadas coordonnées koordinaten координаты 좌표 座標 坐标`);
const DEGREES = `(?:in)?(?:dd|decimal)?${anyOf("deg degs degree degrees dms grad grados graus degrés 도 度")}?`;
const LENGTH = "(?:in)?(m|metres|meters|km|ft|feet)?";
const ELEVATION = "(?:el|elev|elevation)(?:angle)?";
const LEAST = "(?:min|minimum|lowest)";

const pattern = (source: string): RegExp => new RegExp(`^(?:${source})$`);
const PREFIX = "(?:decimal|site|geo|geodetic|gps)?";
const latitude = (words: string): RegExp => pattern(`${PREFIX}${words}${DEGREES}(n|north|s|south)??`);
const longitude = (words: string): RegExp => pattern(`${PREFIX}${words}${DEGREES}(e|east|w|west)??`);

/** Matched against each heading's key. A field's earlier patterns win over its later ones. */
const HEADINGS: Readonly<Record<Field, readonly RegExp[]>> = {
  name: [
    /^(?:site|target|station|place|city|location)?name$/,
    /^(?:site|target|station|place|city|location|label|title)$/,
    pattern(NAME),
    /^(?:site|target|station)?(?:id|code)$/,
    /.name$/,
  ],
  latitudeDeg: [latitude("(?:lat|latitude)"), latitude(LATITUDE), /^y$/],
  longitudeDeg: [longitude("(?:lon|lng|long|longitude)"), longitude(LONGITUDE), /^x$/],
  position: [
    pattern(`(?:${POSITION}|location)?(?:${LATITUDE}${LONGITUDE}|${LONGITUDE}${LATITUDE})${DEGREES}`),
    pattern(`${POSITION}${DEGREES}`),
    /^location$/,
  ],
  heightM: [
    pattern(`(?:height|alt|altitude)${LENGTH}`),
    pattern(`(?:elevation|elev|ele|h|z)${LENGTH}`),
    pattern(`${HEIGHT}${LENGTH}`),
  ],
  minElevationDeg: [
    pattern(`(?:min(?:imum)?${ELEVATION}|(?:elevation|horizon)?mask(?:angle)?)${DEGREES}`),
    pattern(
      `(?:${LEAST}(?:horizon|${ELEVATION}(?:mask)?)|${ELEVATION}(?:${LEAST}|mask|cutoff|limit)(?:angle)?|(?:mask|cutoff)${ELEVATION}|cutoffangle|horizon(?:angle|limit|deg))${DEGREES}`,
    ),
  ],
};
/** Ignoring one of these would move the site. "Longitude (W)" is not the Spanish longitud with an E or W. */
const COORDINATE_PART = pattern(
  `ns|ew|hem|hemisphere|(?!l\\w+itudew$)(?:${LATITUDE}|${LONGITUDE})(?:min|minutes?|sec|seconds?|dir|direction|hem|hemisphere|ref|sign|ns|ew)`,
);
const PREFIXED_LATITUDE = pattern(`(.+?)${LATITUDE}${DEGREES}(?:n|north|s|south)?`);
const LONGITUDE_FIRST = new RegExp(`${LONGITUDE}${LATITUDE}`);
const LATITUDE_FIRST = new RegExp(`${LATITUDE}${LONGITUDE}`);
const SCALES: Readonly<Record<string, number>> = {
  km: 1000,
  ft: 0.3048,
  feet: 0.3048,
  s: -1,
  south: -1,
  w: -1,
  west: -1,
};

export function hasCoordinates({ latitudeDeg, longitudeDeg, position }: Columns): boolean {
  return Boolean((latitudeDeg && longitudeDeg) || position);
}

/** Whether a heading is that of a coordinate, or of part of one. */
export function isCoordinate(heading: string): boolean {
  const key = keyOf(heading);
  return [...HEADINGS.latitudeDeg, ...HEADINGS.longitudeDeg, COORDINATE_PART].some((each) => each.test(key));
}

const AZIMUTH = pattern(`(?:mask|horizon)?(?:az|azi|azim|azimuth|azimut)(?:angle)?${DEGREES}`);
const MASK_ANGLE = pattern(`(?:mask|horizon)?${ELEVATION}${DEGREES}|horizon`);
const MASK_LIST = pattern(`.*(?:mask|horizon)(?:s|profile|points)?${DEGREES}`);

export function isAzimuth(heading: string): boolean {
  return AZIMUTH.test(keyOf(heading));
}

/** Whether a heading beside an azimuth is that of the least elevation there. */
export function isMaskAngle(heading: string): boolean {
  return [MASK_ANGLE, ...HEADINGS.minElevationDeg].some((each) => each.test(keyOf(heading)));
}

/** Whether a list under this key may be a mask by azimuth. */
export function isMaskList(key: string): boolean {
  return MASK_LIST.test(keyOf(key)) || isMaskAngle(key);
}

/** Which coordinate a `position` heading puts first, if it says. */
export function firstAxis(heading: string): "latitude" | "longitude" | undefined {
  if (LONGITUDE_FIRST.test(keyOf(heading))) return "longitude";
  return LATITUDE_FIRST.test(keyOf(heading)) ? "latitude" : undefined;
}

/** The index of the heading most likely to hold a name, or -1. */
export function findName(headings: readonly string[]): number {
  const keys = headings.map(keyOf);
  return HEADINGS.name.map((each) => keys.findIndex((key) => each.test(key))).find((at) => at >= 0) ?? -1;
}

export function findColumns(headings: readonly string[]): Columns {
  const keys = withoutPrefix(headings);
  const columns: Columns = {};
  const find = (field: Field): void => {
    const free = keys.map((key, index) => (index === columns.position?.index ? "" : key));
    const best = HEADINGS[field].find((each) => free.some((key) => each.test(key)));
    const [column, twin] = free.flatMap((key, index) => {
      const match = best?.exec(key);
      return match
        ? { index, heading: headings[index]?.trim() ?? "", scale: SCALES[match[1] ?? ""] ?? 1 }
        : [];
    });
    if (column && twin && (field !== "name" || keys[column.index] === keys[twin.index]))
      throw sameThing(twin.heading, column.heading);
    if (column) columns[field] = column;
  };
  find("latitudeDeg");
  find("longitudeDeg");
  const part = keys.findIndex((key) => COORDINATE_PART.test(key));
  if (!hasCoordinates(columns)) find("position");
  else if (part >= 0) {
    const remedy = `Join the parts in one column, such as 37°30'N, or remove it.`;
    throw new RgtwError("looks like part of a coordinate.", { field: headings[part], remedy });
  }
  for (const field of ["name", "heightM", "minElevationDeg"] as const) find(field);
  return columns;
}

function sameThing(heading: string | undefined, other: string | undefined): RgtwError {
  return new RgtwError(`holds the same thing as ${other}.`, {
    field: heading,
    remedy: "Remove or rename one of them.",
  });
}

/**
 * The headings' keys, less a prefix such as the "Town" of TownLatitude. It must stand before a longitude too, so that
 * "flat" is never taken for a latitude.
 */
function withoutPrefix(headings: readonly string[]): string[] {
  const keys = headings.map(keyOf);
  const has = (among: readonly string[], field: Field): boolean =>
    among.some((key) => HEADINGS[field].some((each) => each.test(key)));
  // Beside a prefixed latitude and longitude, x and y are most likely a map grid.
  const named = keys.filter((key) => key.length > 1);
  if (has(named, "latitudeDeg") && has(named, "longitudeDeg")) return keys;
  const [first, second] = keys.flatMap((key, index) => {
    const prefix = key.length < 100 && PREFIXED_LATITUDE.exec(key)?.[1];
    if (!prefix) return [];
    const strip = (each: string): string => (each.startsWith(prefix) && each.slice(prefix.length)) || each;
    const stripped = keys.map(strip);
    const changed = stripped.filter((each, at) => each !== keys[at]);
    // With both Name and TownName, the prefix is all that tells them apart.
    const distinct = stripped.map((each, at) => (keys.includes(each) ? (keys[at] ?? "") : each));
    return has(changed, "longitudeDeg") ? { heading: headings[index], keys: distinct } : [];
  });
  if (first && !second) return first.keys;
  // With no partner, a word such as "Länge" is only a length.
  if (keys.includes("x") && keys.includes("y"))
    return keys.map((key) => key.replace(/^(lae?nge|breite).*/, ""));
  if (second) throw sameThing(second.heading, first?.heading);
  return keys;
}
