import { siderealAngle, utcHours } from "../../earth/time.js";
import { parseEpoch } from "../../input/epoch.js";
import type { ConstellationDesign } from "../../scenario/design.js";
import { resolveNode } from "../../scenario/resolve-constellation.js";
import { modulo, round, toDegrees, wrapLongitudeDeg } from "../../support/arithmetic.js";

export const NODE_KEYS = ["nodeLongitudeDeg", "raanDeg", "ltan", "ltdn"] as const;
export type NodeKey = (typeof NODE_KEYS)[number];

/** Gives `design` the node of `from`, stated by another key. Rounding moves it by under a metre on the ground. */
export function restateNode(
  design: ConstellationDesign,
  key: NodeKey,
  from: ConstellationDesign,
  epochText: string,
): void {
  const epoch = parseEpoch(epochText);
  const longitudeDeg = resolveNode(from, epoch);
  const hours = utcHours(epoch) + longitudeDeg / 15;
  const values = {
    nodeLongitudeDeg: round(wrapLongitudeDeg(longitudeDeg), 5),
    raanDeg: round(modulo(longitudeDeg + toDegrees(siderealAngle(epoch)), 360), 6),
    ltan: timeOfDay(hours),
    ltdn: timeOfDay(hours + 12),
  };
  for (const each of NODE_KEYS) delete design[each];
  Object.assign(design, { [key]: values[key] });
}

/** Such as `10:30`, with seconds and milliseconds only if it has them. */
function timeOfDay(hours: number): string {
  const time = new Date(Math.round(3_600_000 * modulo(hours, 24))).toISOString().slice(11, 23);
  return time.replace(/(:00)?\.000$/, "");
}
