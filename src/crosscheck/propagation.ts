import type { Satellite } from "../constellation/constellation.js";
import type { Orbit } from "../orbit/orbit.js";
import type { Flight } from "../orbit/trajectory.js";
import type { Interval } from "../support/intervals.js";

/** A satellite as something else moves it, and the slot it is held against. */
export interface Flown {
  readonly name: string;
  readonly catalogNumber: number | null;
  readonly slot: Satellite | undefined;
  /** Its flight, or why it has none. They are made a few at a time, since a large design's would fill the memory. */
  fly(): Flight | string;
}

/** Another account of a design's motion, to hold it against. To add one, write its file and list it in crosscheck.ts. */
export interface Propagation {
  readonly flown: readonly Flown[];
  /** When they are compared. */
  readonly span: Interval;
  readonly emptySlots: readonly string[];
  readonly notes: readonly string[];
  /** Of a kilometre, in its figures. */
  readonly decimals: number;
  defaultLimitKm(orbit: Orbit): number;
  /** Why a satellite strays this far, and what helps. */
  cause(orbit: Orbit, errorKm: number): string;
}

/** The limit for an orbit that is not the propagator's own: twice the swing of a real low orbit about its mean. */
export function meanOrbitLimitKm({ radius }: Orbit): number {
  return (0.005 * radius) / 1000;
}

/** What the design's model leaves out that any propagator has, if that is the likely cause. */
export function modelCause({ model, ellipse }: Orbit, better: "j4" | "zonal"): string | undefined {
  const remedy = `Use \`model: "${ellipse ? "j4" : better}"\`.`;
  if (model === "kepler")
    return `The kepler model leaves out the Earth's flattening, which turns every real orbit's plane. ${remedy}`;
  if (ellipse)
    return `The design holds the perigee and the eccentricity still, and real ones slowly change. ${SHORTEN}`;
  return model === "j2"
    ? `The j2 model leaves out second-order drift, which adds up over weeks. ${remedy}`
    : undefined;
}

export const SHORTEN = "Shorten `duration` or raise `limitKm`.";
