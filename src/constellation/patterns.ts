import type { Repeat, RepeatRatio } from "../orbit/orbit.js";
import { gcd, modulo, round } from "../support/arithmetic.js";

/** A satellite's offset from the pattern's origin, in turns from 0 up to 1. */
export interface Place {
  readonly node: number;
  readonly phase: number;
  /** Counted from 1, eastwards from the first satellite's plane. */
  readonly plane: number;
}

/** Of `count` even places along one ground track, those that hold a satellite: counted from 0, in rising order. */
export interface Slots {
  readonly count: number;
  readonly filled: readonly number[];
}

/** Satellites that follow the first one's Earth-fixed trajectory, each after a delay. The pattern declares it. */
export interface SharedTrack {
  readonly slots: Slots;
  /** The trajectory repeats after this many seconds. */
  readonly period: number;
  /** Seconds behind the first satellite, rising from 0. */
  readonly delays: readonly number[];
  /** The constellation as a whole repeats this many times in a period. With even spacing it is the number of satellites. */
  readonly symmetry: number;
}

/** Where a pattern puts its satellites. */
export interface Layout {
  readonly satellites: number;
  readonly planes: number;
  /** The place of each satellite, counted from 0. */
  placeOf(index: number): Place;
  readonly track?: SharedTrack;
}

/** Walker's T/P/F. */
export interface WalkerNumbers {
  readonly satellites: number;
  readonly planes: number;
  readonly phasing: number;
}

/** Reducing in integers first keeps the last of 100,000 places as exact as the first. */
function turns(numerator: number, denominator: number): number {
  return modulo(numerator, denominator) / denominator;
}

/** An RGT-W constellation fills every slot. */
export function everySlot(count: number): Slots {
  return { count, filled: [...Array(count).keys()] };
}

/** Eq. (26): each slot follows the one before along a single ground track. */
export function slotOffset(
  slot: number,
  count: number,
  { revolutions, days }: RepeatRatio,
): Omit<Place, "plane"> {
  return { node: turns(days * slot, count), phase: turns(-revolutions * slot, count) };
}

export function slotLayout(slots: Slots, repeat: Repeat): Required<Layout> {
  const { count, filled } = slots;
  const [first = 0] = filled;
  const nodeOf = (slot: number): number => (repeat.days * (slot - first)) % count;
  const { planes, planeOf } =
    filled.length === count ? evenPlanes(count, repeat.days) : rankedPlanes(filled.map(nodeOf));
  const delays = filled.map((slot) => ((slot - first) * repeat.period) / count);
  return {
    satellites: filled.length,
    planes,
    placeOf(index) {
      const slot = filled[index] ?? 0;
      const { node, phase } = slotOffset(slot, count, repeat);
      return { node, phase, plane: planeOf(nodeOf(slot)) };
    },
    track: { slots, period: repeat.period, delays, symmetry: symmetryOf(slots) },
  };
}

/** How many equal parts of the ring hold the same arrangement. */
function symmetryOf({ count, filled }: Slots): number {
  if (filled.length === count) return count;
  const common = gcd(count, filled.length);
  for (let parts = common; parts > 1; parts--) {
    if (common % parts !== 0) continue;
    const inPart = filled.length / parts;
    if (
      filled.every((slot, index) => index < inPart || slot - (filled[index - inPart] ?? 0) === count / parts)
    )
      return parts;
  }
  return 1;
}

/** How many distinct nodes there are, and the rank of each, from 1. */
interface Planes {
  readonly planes: number;
  planeOf(node: number): number;
}

function rankedPlanes(nodes: readonly number[]): Planes {
  const ranks = new Map<number, number>();
  for (const node of Float64Array.from(nodes).sort()) if (!ranks.has(node)) ranks.set(node, ranks.size + 1);
  return { planes: ranks.size, planeOf: (node) => ranks.get(node) ?? 1 };
}

/** With every slot filled, the nodes are all the multiples of one step. */
function evenPlanes(count: number, days: number): Planes {
  const step = gcd(count, days);
  return { planes: count / step, planeOf: (node) => node / step + 1 };
}

/** A delta pattern spreads its planes over a whole turn, and a star over half of one. */
export function walkerLayout(
  { satellites, planes, phasing }: WalkerNumbers,
  shape: "delta" | "star",
): Layout {
  const perPlane = satellites / planes;
  const placeOf = (k: number): Place => {
    const plane = Math.floor(k / perPlane);
    return {
      node: turns(plane, shape === "delta" ? planes : 2 * planes),
      phase: turns((k % perPlane) * planes + plane * phasing, satellites),
      plane: plane + 1,
    };
  };
  return { satellites, planes, placeOf };
}

/** Eq. (43). At a free altitude, pass ωp/ωq as `revolutions` and 1 as `days`. */
export function flowerLayout(
  satellites: number,
  { fn, fd, fh }: { readonly fn: number; readonly fd: number; readonly fh: number },
  { revolutions, days }: RepeatRatio,
): Layout {
  const phaseStep = modulo(revolutions * fn + fd * fh, fd * days);
  const nodeOf = (k: number): number => turns(-fn * k, fd);
  // With fewer satellites than `fd`, only some of the possible planes are filled.
  const { planes, planeOf } = rankedPlanes(Array.from({ length: satellites }, (_, k) => nodeOf(k)));
  const placeOf = (k: number): Place => ({
    node: nodeOf(k),
    phase: turns(phaseStep * k, fd * days),
    plane: planeOf(nodeOf(k)),
  });
  return { satellites, planes, placeOf };
}

/** Satellites plane by plane, in degrees. Entries with the same node are one plane. */
export function planesLayout(
  entries: readonly { readonly nodeDeg: number; readonly phasesDeg: readonly number[] }[],
): Layout {
  const places = entries.flatMap(({ nodeDeg, phasesDeg }) => {
    // Rounded, so that -0.1° and 359.9° are the same node.
    const east = modulo(round(modulo(nodeDeg - (entries[0]?.nodeDeg ?? 0), 360), 9), 360);
    return phasesDeg.map((phaseDeg) => ({ east, node: turns(nodeDeg, 360), phase: turns(phaseDeg, 360) }));
  });
  const { planes, planeOf } = rankedPlanes(places.map(({ east }) => east));
  const placeOf = (index: number): Place => {
    const { east = 0, node = 0, phase = 0 } = places[index] ?? {};
    return { node, phase, plane: planeOf(east) };
  };
  return { satellites: places.length, planes, placeOf };
}
