// Apart from cycles.ts, so that the public types do not lead to those of satellite.js.
import type { RepeatRatio } from "../orbit/orbit.js";

export interface Cycle extends RepeatRatio {
  /** How fast the track moves east along the equator, away from the cycle's. */
  readonly driftKmPerDay: number;
  /** Over a tenth of all orbits would match a cycle this long, so the match proves little. */
  readonly couldBeChance: boolean;
}
