// Radians read as degrees all lie within a few degrees of 0° N, 0° E. So do honest shapes, so each rule needs a further sign.

import { EARTH_RADIUS, EARTH_SPIN, MU, TURN } from "../../earth/constants.js";
import { angleBetween, cross, type Vector } from "../../earth/vector.js";
import { toRadians } from "../../support/arithmetic.js";
import { type ArraySummary, couldBeRadians } from "../array-summary.js";
import type { Problem } from "../finding.js";
import { SPACE_RADIUS } from "../heights.js";

/** Lets π be written as 3.14. */
const TURN_ROUNDING = 0.004;
/** The top of low orbit. Higher up, the Earth's spin bends a ground track far from a great circle. */
const LOW_ORBIT_RADIUS = EARTH_RADIUS + 2_000_000;

/** Finds radians under a key that ends in Degrees. */
export function radiansProblem(summary: ArraySummary): Problem | undefined {
  const { form, least, most } = summary;
  if (!form.endsWith("Degrees")) return undefined;
  const isRectangle = form === "wsenDegrees";
  const [west = 0, south = 0] = least;
  const [east = 0, north = 0] = isRectangle ? most.slice(2) : most;
  if (!couldBeRadians(west, south) || !couldBeRadians(east, north)) return undefined;
  const sign =
    (isRectangle ? undefined : (signInMotion(summary) ?? signInShape(summary))) ??
    (Math.abs(east - west - TURN) < TURN_ROUNDING ? ", which are 2π apart" : undefined);
  if (sign === undefined) return undefined;
  return {
    code: "wrong-coordinates",
    message: `The longitudes keep between ${west} and ${east}${sign}, so they look like radians.`,
    effect: "Reads degrees, and keeps it within a few degrees of 0° N, 0° E.",
    fix: `Rename the key to "${isRectangle ? "wsen" : "cartographicRadians"}".`,
    topic: "radians",
  };
}

/** How much faster than the Earth a circular orbit of this radius turns, or 0 if it could hang over one place. */
function groundRate(radius: number): number {
  const rate = Math.sqrt(MU / radius ** 3) - EARTH_SPIN;
  return rate > EARTH_SPIN / 10 ? rate : 0;
}

function signInMotion(summary: ArraySummary): string | undefined {
  const { timed, rows, least, most, leastNorm, mostNorm, leastCosine, seconds } = summary;
  if (!timed || rows <= 2) return undefined;
  const width = (most[0] ?? 0) - (least[0] ?? 0);
  if (rows > 4 && width < TURN + 0.001 && leastCosine < Math.cos(toRadians(6))) return ", where they wrap";
  // Any orbit below the geostationary one would have left these few degrees.
  const lingers = leastNorm > SPACE_RADIUS && width > 0.1 && groundRate(mostNorm) * seconds > 0.3;
  return lingers ? " at the height of an orbit" : undefined;
}

/** Needs no times, so it also judges lines, walls, corridors and polygons. */
function signInShape({ sketch, leastNorm, mostNorm }: ArraySummary): string | undefined {
  // The side that closes a shape can be long enough to pass for a jump across the 180th meridian.
  const points = String(sketch[0]) === String(sketch.at(-1)) ? sketch.slice(0, -1) : sketch;
  if (points.length < 7) return undefined;
  const onMap = pairwise(points, (a, b) => ({ x: b[0] - a[0], y: b[1] - a[1], z: 0 }));
  const bendOnMap = sum(pairwise(onMap, angleBetween));
  // A straight line may be a short arc of a real orbit, in degrees.
  if (bendOnMap < 0.2) return undefined;
  const radiansRound = Math.abs(sum(onMap.map(({ x }) => x - TURN * Math.round(x / TURN))));
  const isHighOrbit = leastNorm > SPACE_RADIUS && mostNorm > LOW_ORBIT_RADIUS && groundRate(leastNorm) > 0;
  if (isHighOrbit && radiansRound > 2 && bendOnMap > 1) return " at the height of an orbit";

  const wraps = onMap.filter(({ x }) => Math.abs(x) > 3).length;
  // A track wraps once in a turn, but a wide zigzag seems to at every other step.
  if (wraps === 0 ? radiansRound < 5 : wraps > onMap.length / 4) return undefined;
  // Orbits and flights keep near a great circle in even steps, and only look bent on a map.
  const onGlobe = points.map(([longitude, latitude]) => ({
    x: Math.cos(latitude) * Math.cos(longitude),
    y: Math.cos(latitude) * Math.sin(longitude),
    z: Math.sin(latitude),
  }));
  const steps = pairwise(onGlobe, angleBetween);
  const isEven = Math.max(...steps) < Math.min(1, (3 * sum(steps)) / steps.length);
  const poles = pairwise<Vector, Vector>(onGlobe, cross);
  const bendOnGlobe = sum(pairwise(poles, angleBetween));
  return isEven && bendOnGlobe < bendOnMap / 3
    ? ", and as radians they trace an arc round the Earth"
    : undefined;
}

function pairwise<Item, Result>(items: readonly Item[], combine: (a: Item, b: Item) => Result): Result[] {
  return items.slice(1).map((item, k) => combine(items[k] as Item, item));
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
