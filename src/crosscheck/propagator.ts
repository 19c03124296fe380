import type { Satellite } from "../constellation/constellation.js";
import type { Vector } from "../earth/vector.js";
import type { ElementSet } from "../elements/element-set.js";
import type { Orbit } from "../orbit/orbit.js";
import type { Scenario } from "../scenario/scenario.js";

/** One satellite as a propagator moves it. */
export interface Flight {
  /** Earth-fixed, in metres, by seconds after the scenario's epoch. It is not a number where there is no position. */
  readonly positionAt: (time: number) => Vector<"fixed">;
  /** Why the position just asked for was not a number. */
  failureAt(time: number): string;
}

/** Something to fly, and the slot it is held against. */
export interface Entrant {
  readonly name: string;
  readonly catalogNumber: number | null;
  readonly satellite: Satellite | undefined;
  /** Its flight, or why it has none. They are made a few at a time, since a large design's would fill the memory. */
  launch(): Flight | string;
}

export interface Roster {
  readonly entrants: readonly Entrant[];
  readonly emptySlots: readonly string[];
  readonly notes: readonly string[];
}

/** Another theory of motion, to hold a design against. To add one, write its file and list it in crosscheck.ts. */
export interface Propagator {
  /** Of a kilometre, in its figures. */
  readonly decimals: number;
  /** It goes to any moment at once, so the closure can be measured even where the cycle outlasts the span. */
  readonly isAnalytic: boolean;
  /** What it flies: the design's own exported text, or else `elements`. */
  roster(scenario: Scenario, elements: readonly ElementSet[] | undefined): Roster;
  defaultLimitKm(orbit: Orbit, duration: number): number;
  /** Why a satellite strays this far, and what helps. */
  cause(orbit: Orbit, errorKm: number, isForeign: boolean): string;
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
