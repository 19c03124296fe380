import { type Instant, secondsBetween } from "../earth/time.js";
import type { Flight } from "../orbit/trajectory.js";
import type { Ephemeris } from "./ephemeris.js";
import { Interpolator, stepAt } from "./interpolator.js";
import { EarthRotation } from "./rotation.js";

/**
 * The motion of an ephemeris, interpolated in each table's own frame and never across a segment's end. At a break the
 * state is that of the later segment.
 */
export function ephemerisMotion(ephemeris: Ephemeris, epoch: Instant): Flight {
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
    isSmooth: false,
    stateInto(time, out) {
      const clamped = time > start ? Math.min(time, end) : start;
      const piece = pieces[stepAt(edges, clamped)];
      if (!piece) return;
      piece.interpolator.stateInto(clamped - piece.origin, out);
      piece.rotation?.toFixed(clamped - piece.origin, out);
    },
  };
}
