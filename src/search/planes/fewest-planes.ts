// A lower bound on planes. The Earth turns under a plane, so however many satellites it holds, a site is within their
// reach for only part of each day.
import { TURN } from "../../earth/constants.js";
import { fromGeodetic } from "../../earth/geodesy.js";
import { unit } from "../../earth/vector.js";
import type { Orbit } from "../../orbit/orbit.js";
import type { Site } from "../../scenario/resolve-sites.js";

/**
 * How many planes it takes to leave the site unseen for no longer than `revisit`, before rounding up. `reach` is the
 * greatest angle at the Earth's centre between the site and a satellite that sees it.
 */
export function planesNeeded(
  site: Site,
  reach: number,
  { inclination, earthRate }: Orbit,
  revisit: number,
): number {
  if (reach >= TURN / 4) return 1;
  // As the site turns through θ from the node, the sine of its angle from the plane is `mean − swing sin θ`.
  const { x, y, z } = unit(fromGeodetic(site));
  const [mean, swing] = [z * Math.cos(inclination), Math.hypot(x, y) * Math.sin(inclination)];
  let unserved = 0;
  for (const side of [1, -1]) {
    const outOfReach = 2 * Math.acos(Math.max(-1, Math.min(1, (Math.sin(reach) - side * mean) / swing)));
    // A plane also serves the instants that are within a revisit before it comes into reach.
    unserved += Math.max(0, outOfReach - earthRate * revisit);
  }
  return TURN / (TURN - unserved);
}
