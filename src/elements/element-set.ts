import { RgtwError } from "../support/errors.js";
import type { Omm } from "./omm.js";

/** One satellite's elements as they were read: TLE lines, an OMM record, or the reason they cannot be used. */
export type ElementSet = { readonly name: string; readonly catalogNumber: number | null } & (
  | { readonly tle: readonly [string, string] }
  | { readonly omm: Omm }
  | { readonly problem: string }
);

/** A caller's list, in which OMM records may stand for sets. */
export function toSets(elements: readonly (ElementSet | Omm)[]): ElementSet[] {
  if (!Array.isArray(elements))
    throw new RgtwError("is not a list.", {
      field: "elements",
      remedy: "Pass text through parseElements first.",
    });
  return elements.map((each) =>
    "MEAN_MOTION" in each ? { name: each.OBJECT_NAME, catalogNumber: each.NORAD_CAT_ID, omm: each } : each,
  );
}

/** From 4 up, an ephemeris type marks another theory's elements, which SGP4 would propagate wrongly without a word. */
export function ephemerisTypeProblem(type: string): string | undefined {
  if (!(Number(type) >= 4)) return undefined;
  return `Ephemeris type ${type}${Number(type) === 4 ? " (SGP4-XP)" : ""} is not for SGP4.`;
}
