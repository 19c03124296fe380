import { type Instant, secondsBetween } from "../earth/time.js";
import type { MutableState } from "../earth/vector.js";
import type { Interval } from "../support/intervals.js";
import type { Ephemeris } from "./ephemeris.js";
import { Interpolator, stepAt } from "./interpolator.js";
import { EarthRotation } from "./rotation.js";

/** Times are in SI seconds after the epoch. */
export interface EphemerisMotion {
  /** The Earth-fixed state. Outside `valid` it is that of the nearer end, and at a break that of the later segment. */
  stateInto(time: number, out: MutableState): void;
  readonly valid: Interval;
  /** Where one segment gives way to the next, in order. The velocity, and even the position, may jump there. */
  readonly breaks: number[];
}

/** The motion of an ephemeris, interpolated in each table's own frame and never across a segment's end. */
export function ephemerisMotion(ephemeris: Ephemeris, epoch: Instant): EphemerisMotion {
  const start = secondsBetween(epoch, ephemeris.start);
  const end = secondsBetween(epoch, ephemeris.stop);
  const breaks = ephemeris.segments.slice(1).map((segment) => secondsBetween(epoch, segment.start));
  const edges = Float64Array.from([start, ...breaks, end]);
  const pieces = ephemeris.segments.map(({ table }) => ({
    origin: secondsBetween(epoch, table.origin),
    interpolator: new Interpolator(table),
    rotation: table.frame === "fixed" ? undefined : new EarthRotation(table.frame, table.origin),
  }));
  return {
    valid: { start, end },
    breaks,
    stateInto(time, out) {
      const clamped = time > start ? Math.min(time, end) : start;
      const piece = pieces[stepAt(edges, clamped)];
      if (!piece) return;
      piece.interpolator.stateInto(clamped - piece.origin, out);
      piece.rotation?.toFixed(clamped - piece.origin, out);
    },
  };
}
