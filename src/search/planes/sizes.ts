// Which numbers of satellites and planes are worth a trial, given the front so far.
import type { Front } from "../front.js";
import type { Problem } from "../problem.js";
import type { Size } from "./placement.js";

export const EVERY_COUNT_TO = 12;
/** Fewer planes than any design has yet may hold this many times the satellites of the nearest one. */
const MOST_GROWTH = 3;
/** Until some design meets the goal, fuller planes than this are not annealed: a move would cost much and change little. */
const MOST_A_PLANE_WITHOUT_FRONT = 24;
/** With a budget, gaps this many times the revisit to beat still count as met, so that such trials are ranked by revisit. */
const BUDGET_SLACK = 1.3;
/** With more satellites over an area, an uneven design only learns to serve the few points that it is scored on. */
const MOST_UNEVEN_OVER_AREAS = 30;

export function keyOf({ satellites, planes }: Size): string {
  return `${satellites}/${planes}`;
}

/** Whether a design with so many satellites must stay a regular pattern. */
export function keepsPattern({ scene, existing }: Problem, satellites: number): boolean {
  return satellites > MOST_UNEVEN_OVER_AREAS && Boolean(scene.areas?.length) && !existing;
}

/** Every small number of planes that could join the front, and then steps of a sixth. */
export function planeCounts({ hasBudget, maxPlanes, maxSatellites }: Problem, front: Front): number[] {
  const most = Math.min(
    maxPlanes,
    hasBudget ? maxSatellites : (front.members[0]?.satellites ?? maxSatellites),
  );
  const counts: number[] = [];
  for (let count = 1; count < most; count += count < EVERY_COUNT_TO ? 1 : Math.floor(count / 6))
    counts.push(count);
  return [...counts, most];
}

/** The most satellites with which so many planes would join the front. */
export function mostSatellites({ maxSatellites, perPlane }: Problem, front: Front, planes: number): number {
  const rival = front.members.find((member) => member.planes <= planes);
  const nearest = front.members.at(-1)?.satellites ?? Infinity;
  return Math.min(
    maxSatellites,
    planes * perPlane,
    rival ? rival.satellites - 1 : MOST_GROWTH * nearest + planes,
  );
}

export function couldJoin(front: Front, { satellites, planes }: Size): boolean {
  return satellites >= planes && front.limitFor(satellites, planes) > -Infinity;
}

/** For each number of planes, the largest sizes that would improve the front. */
export function openSizes(problem: Problem, front: Front): Size[] {
  const fewestPlanes = front.members.at(-1)?.planes ?? Infinity;
  const counts = planeCounts(problem, front);
  const sizes = counts.flatMap((planes, index): Size[] => {
    if (problem.hasBudget) return [{ satellites: problem.maxSatellites, planes }];
    if ((counts[index + 1] ?? Infinity) < fewestPlanes) return [];
    const cap = front.members.length > 0 ? Infinity : planes * MOST_A_PLANE_WITHOUT_FRONT;
    const most = Math.min(cap, mostSatellites(problem, front, planes));
    // Evenly filled planes can succeed where one more satellite, in a lopsided pattern, does not.
    const even = most - (most % planes);
    const isUneven = even < most && planes >= fewestPlanes && !keepsPattern(problem, most);
    return (isUneven ? [most, even] : [even]).map((satellites) => ({ satellites, planes }));
  });
  return sizes.filter((size) => couldJoin(front, size));
}

/** What a trial of one size must do. */
export interface Aim {
  /** The longest gap to allow. */
  readonly limit: number;
  /** The revisit that would put a design of this size on the front. */
  readonly toBeat: number;
}

export function aimOf({ goal, hasBudget }: Problem, front: Front, { satellites, planes }: Size): Aim {
  const toBeat = front.limitFor(satellites, planes);
  const limit = hasBudget ? Math.min(goal.revisit, Math.max(0, BUDGET_SLACK * toBeat)) : goal.revisit;
  return { limit, toBeat };
}
