import { type Constellation, FAMILY_NAMES, placeSatellites } from "../constellation/constellation.js";
import { highestPeakDeg, lowestElevationDeg, type Sensor } from "../constellation/sensor.js";
import { type Instant, siderealAngle, utcHours } from "../earth/time.js";
import { parseLocalTime } from "../input/epoch.js";
import { toDegrees, wrapLongitudeDeg } from "../support/arithmetic.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import type { ConstellationDesign } from "./design.js";
import { DEFAULT_PERIGEE_DEG, resolveOrbit } from "./resolve-orbit.js";
import { requireAtMostOne, resolvePattern } from "./resolve-pattern.js";

export interface ResolvedConstellation {
  readonly constellation: Constellation;
  /** The design with every default written out. */
  readonly design: ConstellationDesign;
}

/** Nodes and phases are given for `epoch`, and the satellites are placed as they stand `elapsed` seconds later. */
export function resolveConstellations(
  designs: readonly ConstellationDesign[],
  epoch: Instant,
  elapsed = 0,
): ResolvedConstellation[] {
  const inEntry = <T>(index: number, action: () => T): T =>
    withDetails(({ field }) => ({ field: `constellations[${index}].${field}` }), action);

  const plans = designs.map((design, index) => ({
    design,
    pattern: inEntry(index, () => resolvePattern(design)),
  }));
  checkTotal(plans);

  return plans.map(({ design, pattern }, index) =>
    inEntry(index, () => {
      const { family } = pattern;
      const { model = "j2", phaseDeg = 0 } = design;
      const number = index + 1;
      const name = design.name || FAMILY_NAMES[family] + (designs.length > 1 ? ` ${number}` : "");
      const orbit = resolveOrbit(design, model);
      const sensor = resolveSensor(design.sensor ?? {});
      const nodeLongitudeDeg = resolveNode(design, epoch);
      const layout = pattern.layOut(orbit);
      const { planes, track } = layout;
      const satellites = placeSatellites({ number, name, orbit }, layout, {
        nodeLongitudeDeg: nodeLongitudeDeg - (toDegrees(orbit.earthRate * elapsed) % 360),
        phaseDeg: phaseDeg + (toDegrees(orbit.phaseRate * elapsed) % 360),
      });
      // A node given by right ascension or local time stays so, and follows the epoch if that is changed later.
      const node = (design.raanDeg ?? design.ltan ?? design.ltdn) === undefined ? { nodeLongitudeDeg } : {};
      const slots = design.slots && track && { slots: { ...track.slots, filled: [...track.slots.filled] } };
      const perigee = orbit.ellipse && {
        argumentOfPerigeeDeg: design.argumentOfPerigeeDeg ?? DEFAULT_PERIGEE_DEG,
      };
      return {
        constellation: { number, name, family, orbit, sensor, planes, satellites, ...(track && { track }) },
        design: { ...design, ...node, ...slots, ...perigee, name, model, phaseDeg, sensor },
      };
    }),
  );
}

function checkTotal(
  plans: readonly { design: ConstellationDesign; pattern: { satellites: number } }[],
): void {
  let total = 0;
  for (const [index, { design, pattern }] of plans.entries()) {
    const count = pattern.satellites;
    const room = LIMITS.satellites - total;
    total += count;
    if (count <= room) continue;
    const problem = `takes the scenario over the limit of ${formatNumber(LIMITS.satellites)} satellites.`;
    const remedy = `Use at most ${room} here, or split the scenario.`;
    const field = `constellations[${index}]`;
    // Planes, Walker patterns and the like have no key that holds their count.
    throw design.satellites === undefined
      ? new RgtwError(`has ${formatNumber(count)} satellites, which ${problem}`, { field, remedy })
      : new RgtwError(problem, { field: `${field}.satellites`, value: count, remedy });
  }
}

/** The Earth-fixed longitude of the node at the epoch, in degrees, however the design gives it. */
export function resolveNode(design: ConstellationDesign, epoch: Instant): number {
  requireAtMostOne(design, ["nodeLongitudeDeg", "raanDeg", "ltan", "ltdn"]);
  const { nodeLongitudeDeg = 0, raanDeg, ltan, ltdn } = design;
  const atLocalTime = (field: string, text: string, offsetHours: number): number =>
    wrapLongitudeDeg(
      15 * (withDetails({ field }, () => parseLocalTime(text)) + offsetHours - utcHours(epoch)),
    );

  if (raanDeg !== undefined) return wrapLongitudeDeg(raanDeg - toDegrees(siderealAngle(epoch)));
  if (ltan !== undefined) return atLocalTime("ltan", ltan, 0);
  if (ltdn !== undefined) return atLocalTime("ltdn", ltdn, 12);
  return nodeLongitudeDeg;
}

export function resolveSensor(sensor: Sensor): Constellation["sensor"] {
  const hasOwnEdge = (sensor.halfAngleDeg ?? sensor.swathKm ?? sensor.maxIncidenceDeg) !== undefined;
  const resolved = { ...sensor, minElevationDeg: sensor.minElevationDeg ?? (hasOwnEdge ? 0 : 10) };
  const lowest = lowestElevationDeg(resolved);
  if (highestPeakDeg(resolved) > lowest) return resolved;
  const edge = lowest === resolved.minElevationDeg ? "minElevationDeg" : "maxIncidenceDeg";
  const isPeak = (sensor.maxPeakElevationDeg ?? 90) <= lowest;
  const field = isPeak ? "maxPeakElevationDeg" : "minIncidenceDeg";
  const change = isPeak ? `Raise it above ${lowest}` : `Lower it below ${90 - lowest}`;
  throw new RgtwError("leaves no pass.", {
    field: `sensor.${field}`,
    value: sensor[field],
    remedy: `${change}, since ${edge} is ${resolved[edge]}.`,
  });
}
