import type { Omm } from "./omm.js";

/** One satellite's elements as they were read: TLE lines, an OMM record, or the reason they cannot be used. */
export type ElementSet = { readonly name: string; readonly catalogNumber: number | null } & (
  | { readonly tle: readonly [string, string] }
  | { readonly omm: Omm }
  | { readonly problem: string }
);
