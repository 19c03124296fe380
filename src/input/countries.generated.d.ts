/** Natural Earth's countries, packed by the build. */
export const countries: readonly {
  /** The name to show, then its other names and its ISO 3166 codes. */
  readonly names: readonly string[];
  /** JSON for its polygons, each ring being steps east and north in turn from 0°, 0°. None if the map lacks it. */
  readonly outline?: string;
}[];
export const unitsADegree: number;
