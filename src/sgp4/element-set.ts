import type { Omm } from "./omm.js";

/** One satellite's elements as they were read: TLE lines, an OMM record, or the reason they cannot be used. */
export type ElementSet = { readonly name: string; readonly catalogNumber: number | null } & (
  | { readonly tle: readonly [string, string] }
  | { readonly omm: Omm }
  | { readonly problem: string }
);

/** From 4 up, an ephemeris type marks another theory's elements, which SGP4 would propagate wrongly without a word. */
export function ephemerisTypeProblem(type: string): string | undefined {
  if (!(Number(type) >= 4)) return undefined;
  return `Ephemeris type ${type}${Number(type) === 4 ? " (SGP4-XP)" : ""} is not for SGP4.`;
}
