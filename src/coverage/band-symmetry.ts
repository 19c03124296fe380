// In a band right round the Earth, the gaps of satellites on one orbit come again further west. One copy of each is enough.
import { sunLimitOf } from "../access/analysis-interval.js";
import type { Area } from "../earth/area.js";
import type { AreaCell } from "../earth/area-cells.js";
import { TURN } from "../earth/constants.js";
import type { Motion } from "../orbit/trajectory.js";
import { modulo } from "../support/arithmetic.js";
import type { Survey } from "./survey.js";

/** Every gap in the area has a copy in `cell` that starts by `latestStart`. */
export interface Scope {
  readonly cell: AreaCell;
  readonly latestStart: number;
}

/** Angles are equal if they round to the same one of this many steps in a turn, each a few millimetres of an orbit. */
const STEPS = 2 ** 33;

/** Of the whole band between a cell's latitudes, if the scenario has such a symmetry. */
export function bandScope(
  { box: [, latitudes] }: AreaCell,
  { scenario, interval }: Survey,
): Scope | undefined {
  const { constellations, fleets, satellites } = scenario;
  const [only] = constellations;
  if (!only || constellations.length + fleets.length > 1 || sunLimitOf([only]) !== undefined)
    return undefined;
  const within = (degrees: number): AreaCell => ({ box: [[-degrees, degrees], latitudes], edges: [] });
  const { repeat, phaseRate } = only.orbit;
  // A steady state is the same on every revolution of the track.
  return interval.basis === "cycle" && repeat
    ? { cell: within(180 / repeat.revolutions), latestStart: Infinity }
    : { cell: within(180), latestStart: leastAdvance(satellites) / phaseRate };
}

export function isBand({ polygons }: Area, { box: [[west, east], latitudes], edges }: AreaCell): boolean {
  return (
    polygons.flat().length === 1 &&
    east - west === 360 &&
    edges.every(
      ([from, to]) =>
        (from[0] === to[0] && Math.abs(to[0]) === 180) || (from[1] === to[1] && latitudes.includes(to[1])),
    )
  );
}

/** How far the satellites go round their orbit before they stand as they did, but for a turn about the poles. */
function leastAdvance(satellites: readonly Motion[]): number {
  const step = (angle: number): number => modulo(Math.round((angle / TURN) * STEPS), STEPS);
  const slotOf = (node: number, phase: number): string => `${step(node)} ${step(phase)}`;
  const slots = new Set(satellites.map(({ nodeLongitude, phase }) => slotOf(nodeLongitude, phase)));
  const [first] = satellites;
  if (!first || slots.size < satellites.length) return TURN;
  const moves = satellites
    .map(({ nodeLongitude, phase }) => ({
      turn: nodeLongitude - first.nodeLongitude,
      advance: modulo(phase - first.phase, TURN),
    }))
    .filter(({ advance }) => step(advance) > 0)
    .sort((a, b) => a.advance - b.advance);
  const least = moves.find(({ turn, advance }) =>
    satellites.every(({ nodeLongitude, phase }) => slots.has(slotOf(nodeLongitude + turn, phase + advance))),
  );
  return least?.advance ?? TURN;
}
