import type { Instant } from "../earth/time.js";

/** The frames in which a table can be written. `tod` is the true equator and equinox of date. */
export type TableFrame = "fixed" | "icrf" | "eme2000" | "tod" | "teme";

/** Rows of one smooth stretch of flight. */
export interface Table {
  readonly frame: TableFrame;
  readonly origin: Instant;
  /** Seconds after `origin`, rising. There are at least two. */
  readonly times: Float64Array;
  /** x, y and z of each row, in metres. */
  readonly positions: Float64Array;
  /** In metres a second. Present only if the table is to be interpolated with them, by Hermite's method. */
  readonly velocities?: Float64Array | undefined;
}

/** A table and the time in which it is used, which may be less than its rows cover. */
export interface Segment {
  readonly table: Table;
  readonly start: Instant;
  readonly stop: Instant;
}

/** The flight of one object, as a file gives it. */
export interface Ephemeris {
  readonly name: string;
  readonly objectId?: string;
  readonly start: Instant;
  readonly stop: Instant;
  /** In order, each starting where the last stops. */
  readonly segments: readonly Segment[];
}

/** An object's id is its catalogue number, or else a designator such as `2014-016A`. */
export function labelsOf({ objectId = "" }: Ephemeris): {
  catalogNumber: number | null;
  designator: string | undefined;
} {
  return /^\d{1,9}$/.test(objectId)
    ? { catalogNumber: Number(objectId), designator: undefined }
    : { catalogNumber: null, designator: objectId || undefined };
}
