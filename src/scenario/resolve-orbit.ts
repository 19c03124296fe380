import { EARTH_RADIUS } from "../earth/constants.js";
import {
  altitudeKm,
  type Inclination,
  keplerRadius,
  type Orbit,
  orbitAtRadius,
  type RepeatingOrbit,
  type RepeatRatio,
  repeatOrbit,
} from "../orbit/orbit.js";
import type { Model } from "../orbit/rates.js";
import { gcd, toRadians } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatCount, formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import type { ConstellationDesign } from "./design.js";
import { formatNotation } from "./notation.js";

/** No orbit above the ground makes more revolutions in a day. */
const MAX_FREQUENCY = 18;

/** Solves a design's orbit, or refuses it and names the nearest one that works. Fields are relative to the design. */
export function resolveOrbit(design: ConstellationDesign, model: Model): Orbit {
  const { inclinationDeg, revolutions, days } = design;
  const inclination = inclinationDeg === "sun-synchronous" ? inclinationDeg : toRadians(inclinationDeg);
  if (design.altitudeKm !== undefined) {
    if (revolutions === undefined && days === undefined)
      return atAltitude(model, inclination, design.altitudeKm);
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
  const orbit = workingOrbit(model, inclination, ratio);
  if (orbit) return orbit;
  const nearest = nearestOrbit(model, inclination, ratio);
  const field = days > LIMITS.repeatDays ? "days" : "revolutions";
  throw new RgtwError(whyImpossible(model, inclination, ratio), {
    field,
    value: ratio[field],
    remedy: nearest ? suggest(nearest, design) : "Use fewer days.",
  });
}

/** The repeat orbit, if the ratio is in lowest terms and within every limit. */
export function workingOrbit(
  model: Model,
  inclination: Inclination,
  ratio: RepeatRatio,
): RepeatingOrbit | undefined {
  if (ratio.days > LIMITS.repeatDays || gcd(ratio.revolutions, ratio.days) !== 1) return undefined;
  const orbit = repeatOrbit(model, inclination, ratio);
  return orbit && isWithinLimits(altitudeKm(orbit)) ? orbit : undefined;
}

function isWithinLimits(altitude: number): boolean {
  return altitude >= LIMITS.minAltitudeKm && altitude <= LIMITS.maxAltitudeKm;
}

function atAltitude(model: Model, inclination: Inclination, altitude: number): Orbit {
  const at = (kilometres: number): Orbit | undefined =>
    orbitAtRadius(model, inclination, EARTH_RADIUS + kilometres * 1000);
  const details = { field: "altitudeKm", value: altitude };
  if (!isWithinLimits(altitude)) {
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

function whyImpossible(model: Model, inclination: Inclination, ratio: RepeatRatio): string {
  const { revolutions, days } = ratio;
  const subject = `${formatCount(revolutions, "revolution")} in ${formatCount(days, "day")}`;
  if (gcd(revolutions, days) !== 1)
    return `${revolutions}/${days} is not in lowest terms, so satellites would coincide.`;
  if (days > LIMITS.repeatDays) return `is over the limit of ${formatNumber(LIMITS.repeatDays)} repeat days.`;

  const orbit = repeatOrbit(model, inclination, ratio);
  if (orbit) {
    const limit = altitudeKm(orbit) < LIMITS.minAltitudeKm ? LIMITS.minAltitudeKm : LIMITS.maxAltitudeKm;
    const side = limit === LIMITS.minAltitudeKm ? "below" : "above";
    return `${subject} needs an altitude of ${formatNumber(altitudeKm(orbit), 1)} km, ${side} the limit of ${formatNumber(limit)} km.`;
  }
  return keplerRadius(ratio) > 1.5 * EARTH_RADIUS
    ? `${subject} has no Sun-synchronous solution: it is too high for the node to keep up with the Sun.`
    : `${subject} needs an orbit inside the Earth; the lowest altitude allowed is ${LIMITS.minAltitudeKm} km.`;
}

/** The same ratio reduced, if that works; otherwise the closest number of revolutions that does. */
function nearestOrbit(
  model: Model,
  inclination: Inclination,
  ratio: RepeatRatio,
): RepeatingOrbit | undefined {
  // Far out, one revolution more is a great leap, and fewer days a small step.
  const isTooHigh = keplerRadius(ratio) - EARTH_RADIUS > LIMITS.maxAltitudeKm * 1000;
  for (let days = Math.min(ratio.days, LIMITS.repeatDays); isTooHigh && days >= 1; days--) {
    const orbit = workingOrbit(model, inclination, { revolutions: ratio.revolutions, days });
    if (orbit) return orbit;
  }
  const days = Math.min(ratio.days / gcd(ratio.revolutions, ratio.days), LIMITS.repeatDays);
  const start = Math.round(Math.min(ratio.revolutions / ratio.days, MAX_FREQUENCY) * days);
  for (let offset = 0; offset <= MAX_FREQUENCY * days; offset++) {
    for (const revolutions of [start - offset, start + offset]) {
      const orbit = revolutions >= 1 && workingOrbit(model, inclination, { revolutions, days });
      if (orbit) return orbit;
    }
  }
  return undefined;
}

/** Names the repeat orbit of up to ten days that is closest to a free one. */
export function suggestRepeatNear(free: Orbit, design: ConstellationDesign): string {
  const inclination = free.sunSynchronous ? "sun-synchronous" : free.inclination;
  const [nearest] = Array.from({ length: 10 }, (_, index) => index + 1)
    .map((days) => ({ days, revolutions: Math.max(1, Math.round((days * free.phaseRate) / free.earthRate)) }))
    .flatMap((ratio) => workingOrbit(free.model, inclination, ratio) ?? [])
    .sort((a, b) => Math.abs(a.radius - free.radius) - Math.abs(b.radius - free.radius));
  return nearest ? suggest(nearest, design) : "";
}

function suggest(orbit: RepeatingOrbit, { satellites, flower }: ConstellationDesign): string {
  const { revolutions, days } = orbit.repeat;
  const detail = `${formatCount(revolutions, "revolution")} in ${formatCount(days, "day")}, at ${formatNumber(altitudeKm(orbit), 1)} km`;
  return satellites === undefined || flower
    ? `The nearest design that works is ${detail}.`
    : `The nearest design that works is ${formatNotation(orbit, satellites, { revolutions, days })} (${detail}).`;
}
