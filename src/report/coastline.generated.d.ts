/** Natural Earth's coastline, packed by the build. Each line is steps east and north in turn, starting from 0°, 0°. */
export const lines: readonly (readonly number[])[];
export const unitsADegree: number;
