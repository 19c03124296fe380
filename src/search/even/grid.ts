// The even search: every orbit of the grid, and then finer steps near the most promising.
import type { RepeatRatio } from "../../orbit/orbit.js";
import { round, sumOver } from "../../support/arithmetic.js";
import { ratiosInBand, toInclination } from "../band.js";
import { distinctOrbits, type OrbitChoice } from "../candidate.js";
import type { Findings } from "../findings.js";
import type { Problem } from "../problem.js";
import { batchesOf, inParallel, type Plan } from "../tasks.js";
import type { OrbitGroup } from "./trial.js";

/** The size of a task, in revolutions to follow. */
const REVOLUTIONS_A_TASK = 6000;
/** Rating a track takes its passes over every probe, so no more are kept than will be used. */
const SHORTLIST = { free: 100, refined: 24, other: 12 };
/** How many revolutions the finer steps may follow. */
const REVOLUTIONS_TO_REFINE = 250_000;
const FINE_STEPS_DEG = [-0.5, -0.4, -0.3, -0.2, -0.1, 0.1, 0.2, 0.3, 0.4];
const FINE_NODE_STEPS = 8;
/** Unless `maxDays` is given, only the even search tries longer cycles than this. */
export const SHORT_CYCLE_DAYS = 5;

export function ratiosOf({ size, inclinationsDeg }: Problem): RepeatRatio[] {
  return "days" in size ? [size] : ratiosInBand(size, inclinationsDeg.map(toInclination));
}

function offsetsOf(length: number): number[] {
  return Array.from({ length }, (_, step) => step / length);
}

/** The tracks of a long cycle lie close together, so by default it gets fewer steps between them. */
function nodeStepsFor({ nodeSteps, refines, prefersShortCycles }: Problem, { days }: RepeatRatio): number {
  return refines.node && prefersShortCycles && days > SHORT_CYCLE_DAYS
    ? Math.ceil(nodeSteps / days)
    : nodeSteps;
}

function revolutionsIn({ orbits, offsets }: OrbitGroup): number {
  return sumOver(orbits, ({ revolutions }) => revolutions * offsets.length);
}

/**
 * The orbits of the grid, in groups that are made as they are needed, since a wide band with long cycles has
 * millions of orbits.
 */
function* gridGroups(problem: Problem, ratios: readonly RepeatRatio[]): Generator<OrbitGroup> {
  const { inclinationsDeg } = problem;
  for (const ratio of ratios) {
    const nodeSteps = nodeStepsFor(problem, ratio);
    const offsets = offsetsOf(nodeSteps);
    const length = inclinationsDeg.length;
    const groups = Math.min(length, Math.ceil((length * ratio.revolutions * nodeSteps) / REVOLUTIONS_A_TASK));
    // Each group takes inclinations from the whole range, so that the first already sets a standard for the rest.
    for (let group = 0; group < groups; group++) {
      const own = inclinationsDeg.filter((_, index) => index % groups === group);
      yield { orbits: own.map((inclinationDeg) => ({ ...ratio, inclinationDeg })), offsets };
    }
  }
}

/** `share` is how much of the whole search this is. With no satellites to try, it only rates the tracks. */
export function* searchGrid(
  problem: Problem,
  findings: Findings,
  maxSatellites: number,
  share: number,
): Plan {
  const ratios = ratiosOf(problem);
  const total =
    sumOver(ratios, (ratio) => ratio.revolutions * nodeStepsFor(problem, ratio)) *
    problem.inclinationsDeg.length;
  const refines = problem.refines.inclination && maxSatellites > 0;
  const shareOf = (group: OrbitGroup): number =>
    (share * revolutionsIn(group)) / (total + (refines ? REVOLUTIONS_TO_REFINE : 0));

  function* tryAll(groups: Iterable<OrbitGroup>, isGrid: boolean): Plan {
    for (const batch of batchesOf(groups)) {
      const front = findings.evenFront.members;
      const cutoffFor = (group: OrbitGroup): number => (isGrid ? cutoffOf(problem, findings, group) : 0);
      const { bound } = findings;
      const outcomes = yield* inParallel(
        "even",
        batch.map((group) => ({ ...group, front, maxSatellites, cutoff: cutoffFor(group), bound })),
      );
      for (const [index, { found, rated, orbits }] of outcomes.entries()) {
        const group = batch[index] as OrbitGroup;
        const [{ revolutions, days }] = group.orbits as [OrbitChoice];
        findings.add(found);
        findings.bound = Math.min(findings.bound, ...rated.map(({ bound }) => bound));
        findings.progress = Math.min(share, findings.progress + shareOf(group));
        if (!isGrid) findings.refinedTracks += orbits * group.offsets.length;
        if (!isGrid || orbits === 0) continue;
        findings.shortlist = [...findings.shortlist, ...(cutoffFor(group) > 0 ? rated : [])]
          .sort((a, b) => a.bound - b.bound)
          .slice(0, SHORTLIST.free);
        findings.ratios.add(`${revolutions}/${days}`);
        findings.orbits += orbits;
        findings.tracks += orbits * group.offsets.length;
      }
    }
  }

  yield* tryAll(gridGroups(problem, ratios), true);
  if (refines) yield* tryAll(finerInclinations(problem, findings), false);
  if (problem.refines.node && maxSatellites > 0) yield* tryAll(finerNodes(problem, findings), false);
}

/** The bound that an orbit must be under to join as much of the shortlist as will be used. */
function cutoffOf(problem: Problem, { shortlist, front }: Findings, { orbits }: OrbitGroup): number {
  const { spacing, refines, prefersShortCycles } = problem;
  const isShort = ({ days }: RepeatRatio): boolean => days <= SHORT_CYCLE_DAYS;
  if (prefersShortCycles && !orbits.some(isShort) && shortlist.some(({ track }) => isShort(track))) return 0;
  const use = spacing === "free" ? "free" : refines.inclination ? "refined" : "other";
  if (use === "other" && front.members.length > 0) return 0;
  return shortlist[SHORTLIST[use] - 1]?.bound ?? Infinity;
}

function* finerInclinations(problem: Problem, findings: Findings): Generator<OrbitGroup> {
  const promising = [...findings.evenFront.members, ...findings.shortlist].map(({ track }) => track);
  let left = REVOLUTIONS_TO_REFINE;
  for (const { inclinationDeg, revolutions, days } of distinctOrbits(promising)) {
    if (typeof inclinationDeg !== "number") continue;
    const orbits = FINE_STEPS_DEG.map((step) => round(inclinationDeg + step, 1))
      .filter((degrees) => degrees > 0 && degrees < 100)
      .map((degrees) => ({ inclinationDeg: degrees, revolutions, days }));
    const group = { orbits, offsets: offsetsOf(problem.nodeSteps) };
    yield group;
    left -= revolutionsIn(group);
    if (left <= 0) return;
  }
}

function finerNodes({ nodeSteps }: Problem, { evenFront, shortlist }: Findings): OrbitGroup[] {
  const promising = [...evenFront.members, ...shortlist.slice(0, 1)].map(({ track }) => track);
  return distinctOrbits(promising).map(({ inclinationDeg, revolutions, days }) => ({
    orbits: [{ inclinationDeg, revolutions, days }],
    offsets: offsetsOf(nodeSteps * FINE_NODE_STEPS),
  }));
}
