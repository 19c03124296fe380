import type { Errors } from "./errors.js";

/** The errors are `null` where the propagator gave no position, and `failure` then says why. */
export interface SatelliteCheck extends Nullable<Errors> {
  /** The slot's id, such as `satellite/1/7`; `null` for a set too broken to place. */
  readonly id: string | null;
  /** The name of the element set or the ephemeris. */
  readonly name: string;
  readonly catalogNumber: number | null;
  readonly pass: boolean;
  readonly limitKm: number;
  readonly failure: string | null;
}

export type Nullable<T> = { readonly [Key in keyof T]: T[Key] | null };

/** Those that could not be measured come first, then those past their limits, and then the rest, by falling error. */
export function worstFirst(checks: readonly SatelliteCheck[]): SatelliteCheck[] {
  const error = ({ maxErrorKm }: SatelliteCheck): number => maxErrorKm ?? Number.MAX_VALUE;
  return checks.toSorted((a, b) => Number(a.pass) - Number(b.pass) || error(b) - error(a));
}

/** The worst satellite that was measured, whose error and limit explain the verdict. */
export function decidingCheck(checks: readonly SatelliteCheck[]): SatelliteCheck {
  return (worstFirst(checks).find(({ failure }) => failure === null) ?? checks[0]) as SatelliteCheck;
}
