// The random changes that annealing tries. Each gives a new placement.
import { TURN } from "../../earth/constants.js";
import type { RepeatRatio } from "../../orbit/orbit.js";
import { below, type Random } from "../random.js";
import { countIn, type Placement } from "./placement.js";

export interface MoveRules extends RepeatRatio {
  readonly perPlane: number;
  readonly random: Random;
}

export type Move = (from: Placement, rules: MoveRules) => Placement;

/** The shortest step, as a share of the longest. Steps of every size between are tried alike. */
const FINEST_STEP = 1 / 1000;

function step(longest: number, random: Random): number {
  return longest * FINEST_STEP ** random() * (random() < 0.5 ? -1 : 1);
}

/** Adds to each plane's node and phases its own multiple of two angles. */
function turned(
  from: Placement,
  node: number,
  phase: number,
  multiple: (plane: number) => number,
): Placement {
  const { nodes, phases, planeOf } = from;
  return {
    nodes: nodes.map((each, plane) => each + node * multiple(plane)),
    phases: phases.map((each, satellite) => each + phase * multiple(planeOf[satellite] ?? 0)),
    planeOf,
  };
}

function onePlane({ nodes }: Placement, random: Random): (plane: number) => number {
  const chosen = below(nodes.length, random);
  return (plane) => Number(plane === chosen);
}

const satellitePhase: Move = (from, { random }) => {
  const satellite = below(from.phases.length, random);
  const phase = (from.phases[satellite] ?? 0) + step(TURN / 2, random);
  return { nodes: from.nodes, phases: from.phases.with(satellite, phase), planeOf: from.planeOf };
};

const satelliteToOtherPlane: Move = (from, rules) => {
  const { random, perPlane } = rules;
  const [satellite, plane] = [below(from.phases.length, random), below(from.nodes.length, random)];
  const isAllowed =
    satellite > 0 && countIn(from, from.planeOf[satellite] ?? 0) > 1 && countIn(from, plane) < perPlane;
  if (!isAllowed) return satellitePhase(from, rules);
  const phases = from.phases.with(satellite, TURN * random());
  return { nodes: from.nodes, phases, planeOf: from.planeOf.with(satellite, plane) };
};

const planeNode: Move = (from, { random }) => turned(from, step(TURN / 2, random), 0, onePlane(from, random));

const planePhase: Move = (from, { random }) =>
  turned(from, 0, step(TURN / 2, random), onePlane(from, random));

/** The plane's satellites keep their ground tracks, and make the same passes earlier or later. */
const planeAlongTracks: Move = (from, { random, revolutions, days }) => {
  const node = step(TURN / 2, random);
  return turned(from, node, (-node * revolutions) / days, onePlane(from, random));
};

const nodeSpacing: Move = (from, { random }) =>
  turned(from, step(1 / from.nodes.length, random), 0, (plane) => plane);

const phasing: Move = (from, { random }) =>
  turned(from, 0, step((Math.PI * from.nodes.length) / from.phases.length, random), (plane) => plane);

const spacingAlongTracks: Move = (from, { random, revolutions, days }) => {
  const node = step(1 / from.nodes.length, random);
  return turned(from, node, (-node * revolutions) / days, (plane) => plane);
};

const everyNode: Move = (from, { random }) => turned(from, step(TURN / 2, random), 0, () => 1);

const everyPhase: Move = (from, { random }) => turned(from, 0, step(TURN / 2, random), () => 1);

/** The moves that keep a regular pattern regular. */
export const PATTERN_MOVES: readonly Move[] = [
  nodeSpacing,
  phasing,
  spacingAlongTracks,
  everyNode,
  everyPhase,
];

const LOCAL_MOVES = [
  ...[satellitePhase, satellitePhase, satellitePhase, satellitePhase, satellitePhase],
  ...[satelliteToOtherPlane, planeNode, planePhase, planeAlongTracks, planeAlongTracks],
];

/** A move is listed more often if it is to be tried more often. */
export const ALL_MOVES: readonly Move[] = [...Array(8).fill(LOCAL_MOVES).flat(), ...PATTERN_MOVES];
