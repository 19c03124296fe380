// What an edit to one row of planes does.
import { DECIMAL } from "../../input/coordinate.js";
import type { PlaneDesign } from "../../scenario/design.js";
import { modulo, round } from "../../support/arithmetic.js";

/** That many satellites, evenly spaced from the first one's phase. */
export function withCount(plane: PlaneDesign, satellites: number): PlaneDesign {
  const { nodeDeg, phasesDeg, phaseDeg = phasesDeg?.[0] ?? 0 } = plane;
  return satellites === phasesDeg?.length ? plane : { nodeDeg, satellites, phaseDeg };
}

/** One phase is the first of an even plane, and a list places each satellite. A word is kept for the design's check to refuse. */
export function withPhases(
  { nodeDeg, phasesDeg, satellites = phasesDeg?.length }: PlaneDesign,
  text: string,
): object {
  const phases = (text.match(/[^\s,;]+/g) ?? []).map((word) => (DECIMAL.test(word) ? Number(word) : word));
  return phases.length > 1
    ? { nodeDeg, phasesDeg: phases }
    : { nodeDeg, satellites, phaseDeg: phases[0] ?? 0 };
}

/** Like the last plane, in the middle of the widest gap between nodes. */
export function planeAfter(planes: readonly PlaneDesign[]): PlaneDesign {
  const nodes = planes.map(({ nodeDeg }) => modulo(nodeDeg, 360)).sort((a, b) => a - b);
  const gaps = nodes.map((from, index) => ({
    from,
    width: (nodes[index + 1] ?? (nodes[0] ?? 0) + 360) - from,
  }));
  const { from, width } = gaps.reduce((a, b) => (b.width > a.width ? b : a));
  const {
    phasesDeg,
    satellites = phasesDeg?.length ?? 1,
    phaseDeg = phasesDeg?.[0] ?? 0,
  } = planes.at(-1) ?? {};
  // Opposite planes with the same phases would meet over the equator.
  return {
    nodeDeg: round(modulo(from + width / 2, 360), 3),
    satellites,
    phaseDeg: round(modulo(phaseDeg + 90 / satellites, 360), 3),
  };
}
