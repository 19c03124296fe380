// One module to load on demand, so that a bundler keeps these, and their one copy of proj4, in a file of their own.
export { default as proj4 } from "proj4";

// @ts-expect-error shpjs ships no types.
import * as shpjs from "shpjs";

export const parseShp: (shp: Uint8Array) => ({ type: string; coordinates: unknown[] } | null)[] =
  shpjs.parseShp;
export const parseDbf: (dbf: Uint8Array, encoding: string) => Record<string, unknown>[] = shpjs.parseDbf;
