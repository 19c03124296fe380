// A design as the search holds it, and the constellation that a design file has for it.
import type { Slots } from "../constellation/patterns.js";
import type { ConstellationDesign } from "../scenario/design.js";
import { modulo, round, wrapLongitudeDeg } from "../support/arithmetic.js";
import type { OrbitChoice } from "./band.js";
import { type Placement, planeEntries } from "./planes/placement.js";
import type { Problem, Spacing } from "./problem.js";

export type { OrbitChoice };

export interface Track extends OrbitChoice {
  /** How far east it lies, as a share of the spacing between its crossings of the equator. */
  readonly offset: number;
}

/** A design that meets the goal by the search's own reckoning. */
export interface Candidate {
  readonly track: Track;
  readonly satellites: number;
  readonly planes: number;
  /** The longest gap, in seconds on the goal's clock. A placement's is under 0 by the shortest overlap of unbroken cover. */
  readonly revisit: number;
  /** The filled slots, with free spacing. */
  readonly slots?: Slots;
  /** The nodes and phases, with shared planes. Then only the orbit of `track` counts. */
  readonly placement?: Placement;
  /** The share of a cycle by which every satellite is late, which moves its local time and not its track. */
  readonly delayShare?: number;
}

export function orbitKey({ inclinationDeg, revolutions, days }: OrbitChoice): string {
  return `${inclinationDeg}:${revolutions}/${days}`;
}

export function distinctOrbits(choices: readonly OrbitChoice[]): OrbitChoice[] {
  return [...new Map(choices.map((each) => [orbitKey(each), each])).values()];
}

export function spacingOf({ slots, placement }: Candidate): Spacing {
  return placement ? "planes" : slots ? "free" : "even";
}

/** The keys that place the first satellite. A whole spacing further east is the same track at another time. */
export function placementOf(
  { movedBy, kept }: Problem,
  { offset, revolutions, days }: Track,
  delayShare = 0,
): Pick<ConstellationDesign, "nodeLongitudeDeg" | "phaseDeg"> {
  if (movedBy === "nothing") return {};
  if (movedBy === "phase") return { phaseDeg: round(modulo((360 * offset) / days, 360), 4) };
  const nodeLongitudeDeg = round(modulo((360 * offset) / revolutions, 360), 4);
  if (delayShare === 0) return { nodeLongitudeDeg };
  return {
    nodeLongitudeDeg: round(wrapLongitudeDeg(nodeLongitudeDeg + 360 * days * delayShare), 6),
    phaseDeg: round(modulo((kept.phaseDeg ?? 0) - 360 * revolutions * delayShare, 360), 6),
  };
}

export function constellationOf(problem: Problem, candidate: Candidate): ConstellationDesign {
  const { track, satellites, slots, placement, delayShare } = candidate;
  const { inclinationDeg, revolutions, days } = track;
  const { name, sensor = {}, ...kept } = problem.kept;
  return {
    ...(name !== undefined && { name }),
    inclinationDeg,
    ...(slots && { slots: { count: slots.count, filled: [...slots.filled] } }),
    ...(!slots && !placement && { satellites }),
    ...(kept.altitudeKm === undefined && { revolutions, days }),
    ...kept,
    ...(placement ? { planes: planeEntries(placement) } : placementOf(problem, track, delayShare)),
    sensor,
  };
}
