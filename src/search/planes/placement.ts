// Where the satellites of a design are, and the regular patterns that a trial starts from.
import { TURN } from "../../earth/constants.js";
import type { RepeatingOrbit } from "../../orbit/orbit.js";
import { inTurn } from "../../support/arithmetic.js";
import { below, type Random } from "../random.js";

/** Where a design's satellites are, in radians that are added to the constellation's own node and phase. */
export interface Placement {
  /** Each plane's node. */
  readonly nodes: readonly number[];
  /** Each satellite's phase. */
  readonly phases: readonly number[];
  /** Each satellite's index in `nodes`. No plane is empty. */
  readonly planeOf: readonly number[];
}

export interface Size {
  readonly satellites: number;
  readonly planes: number;
}

/** 0.0001° is 12 m in low orbit. */
const DECIMALS = 4;

/** With more planes than this, a Walker delta's phasing is drawn at random. */
export const EVERY_PHASING_TO = 16;

export function nodeOf({ nodes, planeOf }: Placement, satellite: number): number {
  return nodes[planeOf[satellite] ?? 0] ?? 0;
}

export function countIn({ planeOf }: Placement, plane: number): number {
  return planeOf.reduce((count, each) => count + Number(each === plane), 0);
}

/** The planes as a design writes them: eastwards from the first, which keeps its first satellite first. */
export function planeEntries({
  nodes,
  phases,
  planeOf,
}: Placement): { nodeDeg: number; phasesDeg: number[] }[] {
  const after = (first: number, angles: number[]): number[] =>
    angles.sort((a, b) => ((a - first + 360) % 360) - ((b - first + 360) % 360));
  const entries = nodes.map((node, plane) => {
    const own = phases.filter((_, each) => planeOf[each] === plane).map((phase) => inTurn(phase, DECIMALS));
    return { nodeDeg: inTurn(node, DECIMALS), phasesDeg: after(own[0] ?? 0, own) };
  });
  const east = (nodeDeg: number): number => (nodeDeg - (entries[0]?.nodeDeg ?? 0) + 360) % 360;
  return entries.toSorted((a, b) => east(a.nodeDeg) - east(b.nodeDeg));
}

/**
 * The `index`th pattern to try: evenly filled planes at equal steps of node and phase. Every other one is a Walker
 * delta, with each phasing in turn. The rest are stars with a seam, patterns on shared tracks, and random steps.
 */
export function startingPattern(size: Size, orbit: RepeatingOrbit, index: number, random: Random): Placement {
  const { satellites, planes } = size;
  const { revolutions, days } = orbit.repeat;
  const phasing = index < 2 * planes && planes <= EVERY_PHASING_TO ? index / 2 : below(planes, random);
  if (index % 2 === 0) return pattern(size, TURN / planes, (TURN * phasing) / satellites, random);
  if (index % 8 === 1) {
    // The planes at the seam fly opposite ways, so they must be closer than the rest.
    const nodeStep = Math.PI / (planes - 0.6 * random());
    const skew = 2 * Math.atan(Math.cos(orbit.inclination) * Math.tan(nodeStep / 2));
    return pattern(size, nodeStep, (Math.PI * planes) / satellites - skew, random);
  }
  const nodeStep = (TURN / planes) * (random() < 0.3 ? 1 : 0.25 + 0.85 * random());
  const onSharedTracks = (TURN * below(days, random) - revolutions * nodeStep) / days;
  return pattern(size, nodeStep, index % 8 === 3 ? onSharedTracks : TURN * random(), random);
}

function pattern(
  { satellites, planes }: Size,
  nodeStep: number,
  phaseStep: number,
  random: Random,
): Placement {
  const [node, phase, share] = [TURN * random(), TURN * random(), random()];
  const firstIn = (plane: number): number => Math.floor((satellites * plane) / planes + share);
  const placement = { nodes: [] as number[], phases: [] as number[], planeOf: [] as number[] };
  for (let plane = 0; plane < planes; plane++) {
    const count = firstIn(plane + 1) - firstIn(plane);
    placement.nodes.push(node + plane * nodeStep);
    for (let place = 0; place < count; place++) {
      placement.phases.push(phase + plane * phaseStep + (TURN * place) / count);
      placement.planeOf.push(plane);
    }
  }
  return placement;
}

/** The placement with satellites taken from shared planes: some away, and some into planes of their own. */
export function resized(from: Placement, { satellites, planes }: Size, random: Random): Placement {
  const placement = { nodes: [...from.nodes], phases: [...from.phases], planeOf: [...from.planeOf] };
  const sharer = (): number => {
    const sharers = [...placement.planeOf.entries()].filter(
      ([satellite, plane]) => satellite > 0 && countIn(placement, plane) > 1,
    );
    return sharers[below(sharers.length, random)]?.[0] ?? 0;
  };
  while (placement.nodes.length < planes) {
    const satellite = sharer();
    placement.nodes.push(nodeOf(placement, satellite) + 0.01 * (random() - 0.5));
    placement.planeOf[satellite] = placement.nodes.length - 1;
  }
  while (placement.phases.length > satellites) {
    const satellite = sharer();
    placement.phases.splice(satellite, 1);
    placement.planeOf.splice(satellite, 1);
  }
  return placement;
}
