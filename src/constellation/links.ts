import { EARTH_RADIUS, TURN } from "../earth/constants.js";
import { dot } from "../earth/vector.js";
import { type Motion, positionAt } from "../orbit/closed-form.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { modulo } from "../support/arithmetic.js";
import type { Constellation, Satellite } from "./constellation.js";

/** The cosine of the angle between two satellites of one constellation is mean + swing cos(2 ωp t − phase). */
function closeness(a: Motion, b: Motion): { mean: number; swing: number; phase: number } {
  const cosineAt = (turns: number): number => {
    const time = turns * nodalPeriod(a.orbit);
    return dot(positionAt(a, time), positionAt(b, time)) / a.orbit.radius ** 2;
  };
  const [start, eighth, quarter] = [cosineAt(0), cosineAt(1 / 8), cosineAt(1 / 4)];
  const mean = (start + quarter) / 2;
  return {
    mean,
    swing: Math.hypot(start - mean, eighth - mean),
    phase: Math.atan2(eighth - mean, start - mean),
  };
}

/**
 * Each satellite with its neighbours in the two directions of the pattern in which they are nearest on average.
 * That makes up to four links for each, and every pair is listed once.
 */
export function neighbourPairs({ satellites }: Constellation): (readonly [Satellite, Satellite])[] {
  const [first] = satellites;
  // Slots lie on multiples of a half of 1/N turn, or nowhere near any.
  const resolution = 2 * satellites.length * Math.ceil(1e5 / satellites.length);
  const tick = (angle: number): number => modulo(Math.round((angle / TURN) * resolution), resolution);
  const keyOf = (node: number, phase: number): number => tick(node) * resolution + tick(phase);
  const offsetOf = (each: Satellite): [number, number] => [
    each.nodeLongitude - first.nodeLongitude,
    each.phase - first.phase,
  ];
  const bySlot = new Map(satellites.map((each) => [keyOf(...offsetOf(each)), each]));

  const ranked = satellites
    .slice(1)
    .map((each) => ({ offset: offsetOf(each), mean: Math.round(closeness(first, each).mean * 1e12) }))
    .sort((a, b) => b.mean - a.mean)
    .map(({ offset }) => offset);
  const [nearest] = ranked;
  if (!nearest) return [];
  const sameLine = [1, -1, 2, -2].map((times) => keyOf(times * nearest[0], times * nearest[1]));
  const offsets = [nearest, ...ranked.filter((offset) => !sameLine.includes(keyOf(...offset))).slice(0, 1)];

  const pairs = new Map<string, readonly [Satellite, Satellite]>();
  for (const satellite of satellites) {
    const [node, phase] = offsetOf(satellite);
    for (const offset of offsets) {
      const other = bySlot.get(keyOf(node + offset[0], phase + offset[1]));
      if (!other || other === satellite) continue;
      const pair =
        other.number < satellite.number ? ([other, satellite] as const) : ([satellite, other] as const);
      pairs.set(`${pair[0].number}/${pair[1].number}`, pair);
    }
  }
  return [...pairs.values()];
}

/** When the line between two satellites clears a sphere of the equator's radius, for times from 0 to `span`. */
export function linkWindows(a: Satellite, b: Satellite, span: number): { start: number; end: number }[] {
  const { mean, swing, phase } = closeness(a, b);
  const grazing = 2 * (EARTH_RADIUS / a.orbit.radius) ** 2 - 1;
  if (mean - swing >= grazing) return [{ start: 0, end: span }];
  if (mean + swing <= grazing) return [];
  const rate = 2 * a.orbit.phaseRate;
  const half = Math.acos((grazing - mean) / swing);
  return Array.from({ length: Math.ceil((span * rate) / TURN) + 2 }, (_, turn) => {
    const middle = phase + turn * TURN;
    return { start: (middle - half) / rate, end: (middle + half) / rate };
  });
}
