import { COLLISION_DISTANCE } from "../constellation/collisions.js";
import { slotSeparation } from "../constellation/separation.js";
import { EARTH_RADIUS } from "../earth/constants.js";
import {
  altitudeKm,
  apogeeAltitudeKm,
  CRITICAL_INCLINATION,
  type Inclination,
  keplerRadius,
  kindOf,
  type Orbit,
  type OrbitKind,
  orbitAtRadius,
  perigeeAltitudeKm,
  type RepeatingOrbit,
  type RepeatRatio,
  repeatOrbit,
} from "../orbit/orbit.js";
import type { Model } from "../orbit/rates.js";
import { gcd, toRadians } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatCount, formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import { lastThatHolds } from "../support/roots.js";
import type { ConstellationDesign } from "./design.js";
import { formatNotation } from "./notation.js";
import { refuseTurningPerigee, resolveFrozen } from "./resolve-shape.js";

/** No orbit above the ground makes more revolutions in a day. */
const MAX_FREQUENCY = 18;

export const DEFAULT_PERIGEE_DEG = 270;

export function inclinationOf(inclinationDeg: ConstellationDesign["inclinationDeg"]): Inclination {
  if (inclinationDeg === "critical") return CRITICAL_INCLINATION;
  return inclinationDeg === "sun-synchronous" ? inclinationDeg : toRadians(inclinationDeg);
}

/** Solves a design's orbit, or refuses it and names the nearest one that works. Fields are relative to the design. */
export function resolveOrbit(design: ConstellationDesign, model: Model): Orbit {
  const { eccentricity = 0, argumentOfPerigeeDeg = DEFAULT_PERIGEE_DEG } = design;
  const inclination = inclinationOf(design.inclinationDeg);
  if (eccentricity === 0) {
    const mean = resolveSize(design, { model, inclination });
    return model === "zonal" ? resolveFrozen(mean, design) : mean;
  }

  const details = { field: "eccentricity", value: eccentricity };
  if (model === "zonal") {
    const remedy = "Remove it, or use the model j4 for an ellipse.";
    throw new RgtwError("cannot be chosen under the zonal model, whose frozen orbit has its own.", {
      ...details,
      remedy,
    });
  }
  const kindWith = (each: number): OrbitKind => ({
    model,
    inclination,
    ellipse: { eccentricity: each, argumentOfPerigee: toRadians(argumentOfPerigeeDeg) },
  });
  const solve = (kind: OrbitKind): Orbit | undefined => sizedOrbit(design, kind);
  // Where a nearly circular orbit of this size works, the eccentricity is what is at fault.
  if (!solve(kindWith(eccentricity)) && solve(kindWith(0))) {
    const most =
      Math.floor(1e4 * lastThatHolds((each) => solve(kindWith(each)) !== undefined, 0, eccentricity)) / 1e4;
    const { radius = 0 } = solve(kindWith(most)) ?? {};
    const problem =
      radius * (1 + eccentricity) - EARTH_RADIUS > LIMITS.maxAltitudeKm * 1000
        ? `takes the apogee past the limit of ${formatNumber(LIMITS.maxAltitudeKm)} km.`
        : `takes the perigee into the air or the ground, below the limit of ${LIMITS.minAltitudeKm} km.`;
    throw new RgtwError(problem, {
      ...details,
      remedy: `The nearest that works is ${most}; or use a higher orbit.`,
    });
  }
  const orbit = resolveSize(design, kindWith(eccentricity));
  refuseTurningPerigee(orbit, design);
  return orbit;
}

function sizedOrbit(
  { altitudeKm, revolutions, days }: ConstellationDesign,
  kind: OrbitKind,
): Orbit | undefined {
  if (altitudeKm === undefined)
    return revolutions && days ? workingOrbit(kind, { revolutions, days }) : undefined;
  const orbit = orbitAtRadius(kind, EARTH_RADIUS + altitudeKm * 1000);
  return orbit && isWithinLimits(orbit) ? orbit : undefined;
}

function resolveSize(design: ConstellationDesign, kind: OrbitKind): Orbit {
  const { revolutions, days } = design;
  if (design.altitudeKm !== undefined) {
    if (revolutions === undefined && days === undefined) return atAltitude(kind, design.altitudeKm);
    throw new RgtwError("is given as well as a repeat ratio, which fixes the altitude itself.", {
      field: "altitudeKm",
      value: design.altitudeKm,
      remedy: "Keep either altitudeKm, or revolutions and days.",
    });
  }
  if (revolutions === undefined || days === undefined) {
    throw new RgtwError("is missing.", {
      field: revolutions === undefined ? "revolutions" : "days",
      remedy:
        "Give revolutions and days, such as 44 and 3; patterns other than RGT-W may give altitudeKm instead.",
    });
  }

  const ratio = { revolutions, days };
  const orbit = workingOrbit(kind, ratio);
  if (orbit) return orbit;
  const nearest = nearestOrbit(kind, ratio, design);
  const field = days > LIMITS.repeatDays ? "days" : "revolutions";
  throw new RgtwError(whyImpossible(kind, ratio), {
    field,
    value: ratio[field],
    remedy: nearest ? suggest(nearest, design) : "Use fewer days.",
  });
}

/** The mean repeat orbit, if the ratio is in lowest terms and within every limit. */
export function workingOrbit(kind: OrbitKind, ratio: RepeatRatio): RepeatingOrbit | undefined {
  if (ratio.days > LIMITS.repeatDays || gcd(ratio.revolutions, ratio.days) !== 1) return undefined;
  const orbit = repeatOrbit(kind, ratio);
  return orbit && isWithinLimits(orbit) ? orbit : undefined;
}

function isWithinLimits(orbit: Orbit): boolean {
  return perigeeAltitudeKm(orbit) >= LIMITS.minAltitudeKm && apogeeAltitudeKm(orbit) <= LIMITS.maxAltitudeKm;
}

function atAltitude(kind: OrbitKind, altitude: number): Orbit {
  const at = (kilometres: number): Orbit | undefined => orbitAtRadius(kind, EARTH_RADIUS + kilometres * 1000);
  const details = { field: "altitudeKm", value: altitude };
  if (!(altitude >= LIMITS.minAltitudeKm && altitude <= LIMITS.maxAltitudeKm)) {
    const remedy = `Use an altitude from ${LIMITS.minAltitudeKm} to ${formatNumber(LIMITS.maxAltitudeKm)} km.`;
    throw new RgtwError("is out of range.", { ...details, remedy });
  }
  const orbit = at(altitude);
  if (orbit) return orbit;
  let highest: number = LIMITS.minAltitudeKm;
  while (at(highest + 1)) highest++;
  throw new RgtwError("is too high for a Sun-synchronous orbit.", {
    ...details,
    remedy: `The nearest that works is ${highest} km; or give an inclination in degrees.`,
  });
}

function whyImpossible(kind: OrbitKind, ratio: RepeatRatio): string {
  const { revolutions, days } = ratio;
  const subject = `${formatCount(revolutions, "revolution")} in ${formatCount(days, "day")}`;
  if (gcd(revolutions, days) !== 1)
    return `${revolutions}/${days} is not in lowest terms, so satellites would coincide.`;
  if (days > LIMITS.repeatDays) return `is over the limit of ${formatNumber(LIMITS.repeatDays)} repeat days.`;

  const orbit = repeatOrbit(kind, ratio);
  if (orbit) {
    const limit =
      perigeeAltitudeKm(orbit) < LIMITS.minAltitudeKm ? LIMITS.minAltitudeKm : LIMITS.maxAltitudeKm;
    const side = limit === LIMITS.minAltitudeKm ? "below" : "above";
    const height = side === "below" ? perigeeAltitudeKm(orbit) : apogeeAltitudeKm(orbit);
    return `${subject} needs an altitude of ${formatNumber(height, 1)} km, ${side} the limit of ${formatNumber(limit)} km.`;
  }
  return kind.inclination === "sun-synchronous" && keplerRadius(ratio) > 1.5 * EARTH_RADIUS
    ? `${subject} has no Sun-synchronous solution: it is too high for the node to keep up with the Sun.`
    : `${subject} needs an orbit inside the Earth; the lowest altitude allowed is ${LIMITS.minAltitudeKm} km.`;
}

/** The same ratio reduced, if that works; otherwise the closest number of revolutions that does, without a collision. */
function nearestOrbit(
  kind: OrbitKind,
  ratio: RepeatRatio,
  design: ConstellationDesign,
): RepeatingOrbit | undefined {
  // Far out, one revolution more is a great leap, and fewer days a small step.
  const isTooHigh = keplerRadius(ratio) - EARTH_RADIUS > LIMITS.maxAltitudeKm * 1000;
  for (let days = Math.min(ratio.days, LIMITS.repeatDays); isTooHigh && days >= 1; days--) {
    const orbit = workingOrbit(kind, { revolutions: ratio.revolutions, days });
    if (orbit) return orbit;
  }
  const days = Math.min(ratio.days / gcd(ratio.revolutions, ratio.days), LIMITS.repeatDays);
  const start = Math.round(Math.min(ratio.revolutions / ratio.days, MAX_FREQUENCY) * days);
  for (let offset = 0; offset <= MAX_FREQUENCY * days; offset++) {
    for (const revolutions of [start - offset, start + offset]) {
      const orbit = revolutions >= 1 && workingOrbit(kind, { revolutions, days });
      if (orbit) return collides(orbit, design) ? (nearestRepeat(orbit, design) ?? orbit) : orbit;
    }
  }
  return undefined;
}

/** The repeat orbit of up to ten days that is closest to another, and on which the design's satellites do not collide. */
function nearestRepeat(near: Orbit, design: ConstellationDesign): RepeatingOrbit | undefined {
  return Array.from({ length: 10 }, (_, index) => index + 1)
    .flatMap((days) => {
      const below = Math.floor((days * near.phaseRate) / near.earthRate);
      return [below - 1, below, below + 1].map((revolutions) => ({
        days,
        revolutions: Math.max(1, revolutions),
      }));
    })
    .flatMap((ratio) => workingOrbit(kindOf(near), ratio) ?? [])
    .sort((a, b) => Math.abs(a.radius - near.radius) - Math.abs(b.radius - near.radius))
    .find((orbit) => !collides(orbit, design));
}

function collides(orbit: RepeatingOrbit, { satellites, flower }: ConstellationDesign): boolean {
  if (satellites === undefined || flower) return false;
  for (let apart = 1; apart <= satellites / 2; apart++) {
    if (slotSeparation(orbit, orbit.repeat, apart, satellites, COLLISION_DISTANCE) < COLLISION_DISTANCE)
      return true;
  }
  return false;
}

/** Names the repeat orbit that is closest to a free one. */
export function suggestRepeatNear(free: Orbit, design: ConstellationDesign): string {
  const nearest = nearestRepeat(free, design);
  return nearest ? suggest(nearest, design) : "";
}

function suggest(orbit: RepeatingOrbit, design: ConstellationDesign): string {
  const { satellites, flower } = design;
  const { revolutions, days } = orbit.repeat;
  const detail = `${formatCount(revolutions, "revolution")} in ${formatCount(days, "day")}, at ${formatNumber(altitudeKm(orbit), 1)} km`;
  if (collides(orbit, design))
    return `The nearest orbit that works is ${detail}, but ${satellites} satellites collide on it, so change their number too.`;
  return satellites === undefined || flower || orbit.ellipse
    ? `The nearest design that works is ${detail}.`
    : `The nearest design that works is ${formatNotation(orbit, satellites, { revolutions, days })} (${detail}).`;
}
