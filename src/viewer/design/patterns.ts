import type { Constellation, Family } from "../../constellation/constellation.js";
import { planesOf } from "../../constellation/plane.js";
import { walkerEquivalent } from "../../constellation/structure.js";
import { EARTH_RADIUS, TURN } from "../../earth/constants.js";
import { envelopeOf } from "../../orbit/trajectory.js";
import type { ConstellationDesign, PlaneDesign } from "../../scenario/design.js";
import { createScenario } from "../../scenario/scenario.js";
import { findRepeatOrbits, type RepeatOrbit } from "../../search/repeat-orbits.js";
import { modulo, round, toDegrees } from "../../support/arithmetic.js";
import { LIMITS } from "../../support/limits.js";

const LONGEST_CYCLE_DAYS = 30;
const MOST_OFFERED = 6;
/** Metres of height between a new constellation and any other. */
const CLEARANCE = 10_000;

export function familyOf(design: ConstellationDesign): Family {
  if (design.slots) return "slots";
  if (design.planes) return "planes";
  if (design.walker !== undefined) return "walker-delta";
  if (design.walkerStar !== undefined) return "walker-star";
  return design.flower ? "flower" : design.latticeFlower ? "lattice-flower" : "rgt-walker";
}

/** Rewrites a design in another family, as near as that allows to the constellation `before`. */
export function changeFamily(design: ConstellationDesign, family: Family, before: Constellation): void {
  const satellites = before.satellites.length;
  const planes = satellites % before.planes === 0 ? before.planes : 1;
  const phasing = modulo(walkerEquivalent(before)?.phasing ?? 1, planes);
  for (const key of [
    "satellites",
    "walker",
    "walkerStar",
    "flower",
    "latticeFlower",
    "slots",
    "planes",
  ] as const)
    delete design[key];
  const walker = `${satellites}/${planes}/${phasing}`;
  const patterns: Record<Family, Partial<ConstellationDesign>> = {
    "rgt-walker": { satellites },
    slots: { slots: { count: satellites, filled: [...Array(satellites).keys()] } },
    planes: { planes: asPlanes(before) },
    "walker-delta": { walker },
    "walker-star": { walkerStar: walker },
    flower: { satellites, flower: { fn: 1, fd: satellites } },
    "lattice-flower": {
      latticeFlower: { planes, satellitesPerPlane: satellites / planes, phasing: modulo(-phasing, planes) },
    },
  };
  Object.assign(design, patterns[family]);

  const { altitudeKm } = design;
  if ((family !== "rgt-walker" && family !== "slots") || altitudeKm === undefined) return;
  const distance = (orbit: RepeatOrbit): number => Math.abs(orbit.altitudeKm - altitudeKm);
  const [nearest] = ratiosNear(design, altitudeKm).sort((a, b) => distance(a) - distance(b));
  if (nearest) setRatio(design, nearest);
}

/** The same places, from the first satellite's. */
function asPlanes(constellation: Constellation): PlaneDesign[] {
  const [first] = constellation.satellites;
  const degrees = (angle: number): number => modulo(round(toDegrees(modulo(angle, TURN)), 6), 360);
  return planesOf(constellation).map(({ nodeLongitude, satellites, isEvenlySpaced }) => {
    const nodeDeg = degrees(nodeLongitude - first.nodeLongitude);
    const phasesDeg = satellites.map(({ phase }) => degrees(phase - first.phase)).sort((a, b) => a - b);
    const [phaseDeg = 0] = phasesDeg;
    return isEvenlySpaced ? { nodeDeg, satellites: satellites.length, phaseDeg } : { nodeDeg, phasesDeg };
  });
}

export function setRatio(design: ConstellationDesign, { revolutions, days }: RepeatOrbit): void {
  delete design.altitudeKm;
  Object.assign(design, { revolutions, days });
}

/** Repeat orbits near an altitude: the shortest cycle, each that is much nearer than any shorter one, and then other short ones. */
export function ratiosNear(
  { inclinationDeg, model }: ConstellationDesign,
  altitudeKm: number,
): RepeatOrbit[] {
  if (!(altitudeKm >= LIMITS.minAltitudeKm && altitudeKm <= LIMITS.maxAltitudeKm)) return [];
  const reach = Math.max(60, 0.05 * altitudeKm);
  const distance = (orbit: RepeatOrbit): number => Math.abs(orbit.altitudeKm - altitudeKm);
  const orbits = findRepeatOrbits({
    minAltitudeKm: Math.max(LIMITS.minAltitudeKm, altitudeKm - reach),
    maxAltitudeKm: Math.min(LIMITS.maxAltitudeKm, altitudeKm + reach),
    maxDays: LONGEST_CYCLE_DAYS,
    ...{ inclinationDeg, model },
  }).sort((a, b) => a.days - b.days || distance(a) - distance(b));
  const best = orbits.slice(0, 1);
  for (const orbit of orbits) if (distance(orbit) < 0.8 * Math.min(...best.map(distance))) best.push(orbit);
  return [...new Set([...best.slice(0, 1), ...best.slice(1 - MOST_OFFERED), ...orbits])]
    .slice(0, MOST_OFFERED)
    .sort((a, b) => a.altitudeKm - b.altitudeKm);
}

/** Twelve satellites or so, at a height that the others leave free if there is one, that keep clear of each other. */
export function constellationBeside(others: readonly Constellation[]): ConstellationDesign {
  const inclinationDeg = 70;
  const clashes = ({ altitudeKm }: RepeatOrbit): number => {
    const radius = EARTH_RADIUS + 1000 * altitudeKm;
    const ranges = others.map(({ orbit }) => envelopeOf(orbit).radiusRange);
    return ranges.filter(([low, high]) => radius > low - CLEARANCE && radius < high + CLEARANCE).length;
  };
  const orbits = findRepeatOrbits({ minAltitudeKm: 500, maxAltitudeKm: 2000, maxDays: 10, inclinationDeg });
  const [{ revolutions, days }] = orbits.sort((a, b) => clashes(a) - clashes(b) || a.days - b.days) as [
    RepeatOrbit,
  ];
  const sized = (satellites: number): ConstellationDesign => ({
    inclinationDeg,
    satellites,
    revolutions,
    days,
  });
  const isClear = (design: ConstellationDesign): boolean =>
    createScenario({ constellations: [design] }).warnings.length === 0;
  return [12, 13, 11].map(sized).find(isClear) ?? sized(1);
}

/** Such as `0, 39, 70-73`. */
export function formatSlots(filled: readonly unknown[]): string {
  const follows = (index: number): boolean =>
    typeof filled[index] === "number" && filled[index - 1] === filled[index] - 1;
  return filled
    .map((slot, index) => (follows(index) ? (follows(index + 1) ? "" : `-${slot}`) : `, ${slot}`))
    .join("")
    .slice(2);
}

/** What is neither a number nor a range is kept as it was typed, for the design's check to refuse by name. */
export function parseSlots(text: string): (number | string)[] {
  const words = text.replace(/\s*[-–]\s*/g, "-").match(/[^\s,;[\]]+/g) ?? [];
  return words.flatMap((word): (number | string)[] => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(word) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length > 0 && length <= LIMITS.satellites)) return [word];
    return Array.from({ length }, (_, index) => Number(first) + index);
  });
}
