import type { RepeatRatio } from "../orbit/orbit.js";
import { gcd, modulo } from "../support/arithmetic.js";

/** A satellite's offset from the first one, in turns from 0 up to 1. */
export interface Slot {
  readonly node: number;
  readonly phase: number;
  /** Counted from 1, eastwards from the first satellite's plane. */
  readonly plane: number;
}

/** Walker's T/P/F. */
export interface WalkerNumbers {
  readonly satellites: number;
  readonly planes: number;
  readonly phasing: number;
}

/** Reducing in integers first keeps the last of 100,000 slots as exact as the first. */
function turns(numerator: number, denominator: number): number {
  return modulo(numerator, denominator) / denominator;
}

/** Eq. (26): each satellite follows the one before along a single ground track. */
export function rgtWalkerSlots(satellites: number, { revolutions, days }: RepeatRatio): Slot[] {
  const perPlane = gcd(satellites, days);
  return Array.from({ length: satellites }, (_, k) => ({
    node: turns(days * k, satellites),
    phase: turns(-revolutions * k, satellites),
    plane: ((days * k) % satellites) / perPlane + 1,
  }));
}

/** A delta pattern spreads its planes over a whole turn, and a star over half of one. */
export function walkerSlots({ satellites, planes, phasing }: WalkerNumbers, shape: "delta" | "star"): Slot[] {
  const perPlane = satellites / planes;
  return Array.from({ length: satellites }, (_, k) => {
    const plane = Math.floor(k / perPlane);
    return {
      node: turns(plane, shape === "delta" ? planes : 2 * planes),
      phase: turns((k % perPlane) * planes + plane * phasing, satellites),
      plane: plane + 1,
    };
  });
}

/** Eq. (43). At a free altitude, pass ωp/ωq as `revolutions` and 1 as `days`. */
export function flowerSlots(
  satellites: number,
  { fn, fd, fh }: { readonly fn: number; readonly fd: number; readonly fh: number },
  { revolutions, days }: RepeatRatio,
): Slot[] {
  const phaseStep = modulo(revolutions * fn + fd * fh, fd * days);
  const nodes = Array.from({ length: satellites }, (_, k) => turns(-fn * k, fd));
  // With fewer satellites than `fd`, only some of the possible planes are filled.
  const planes = new Map([...new Set(nodes)].sort((a, b) => a - b).map((node, index) => [node, index + 1]));
  return nodes.map((node, k) => ({
    node,
    phase: turns(phaseStep * k, fd * days),
    plane: planes.get(node) ?? 1,
  }));
}
