// What an orbit's shape asks of its inclination: a perigee that stands nearly still, or a frozen orbit that exists.
import type { Constellation } from "../constellation/constellation.js";
import { DAY } from "../earth/constants.js";
import { freeze, LEAST_FROZEN_INCLINATION } from "../orbit/frozen.js";
import {
  CRITICAL_INCLINATION,
  eccentricityOf,
  kindOf,
  type Orbit,
  orbitAtRadius,
  perigeeRate,
  repeatOrbit,
} from "../orbit/orbit.js";
import { round, toDegrees, toRadians } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { lastThatHolds } from "../support/roots.js";
import type { ConstellationDesign } from "./design.js";

/** Degrees a day. */
const FASTEST_PERIGEE = 0.1;
const PERIGEE_WORTH_A_WARNING = 0.001;
const LARGEST_FROZEN_ECCENTRICITY = 0.01;

export function perigeeRateDegPerDay(orbit: Orbit): number {
  return toDegrees(perigeeRate(orbit)) * DAY;
}

function criticalNear({ inclination }: Orbit): number {
  return inclination <= Math.PI / 2 ? CRITICAL_INCLINATION : Math.PI - CRITICAL_INCLINATION;
}

export function refuseTurningPerigee(orbit: Orbit, { inclinationDeg }: ConstellationDesign): void {
  const rate = Math.abs(perigeeRateDegPerDay(orbit));
  if (rate <= FASTEST_PERIGEE) return;
  // The limit is approached with a margin, as the orbit's size changes a little with its inclination.
  const isSlow = (inclination: number): boolean =>
    Math.abs(perigeeRateDegPerDay({ ...orbit, inclination })) <= 0.95 * FASTEST_PERIGEE;
  const nearest = round(toDegrees(lastThatHolds(isSlow, criticalNear(orbit), orbit.inclination)), 2);
  throw new RgtwError(
    `turns this ellipse's perigee by ${round(rate, 2)}° a day, over the limit of ${FASTEST_PERIGEE}°, so its track would not repeat.`,
    {
      field: "inclinationDeg",
      value: inclinationDeg,
      remedy: `Use critical, where it stands still; the nearest that works is about ${nearest}°. For a real near-circular orbit, remove eccentricity and use the model zonal.`,
    },
  );
}

export function perigeeWarnings(constellations: readonly Constellation[]): string[] {
  return constellations.flatMap(({ name, orbit }) => {
    const rate = Math.abs(perigeeRateDegPerDay(orbit));
    return rate < PERIGEE_WORTH_A_WARNING
      ? []
      : `The design holds the perigee of ${name} still, but a real one turns by ${Number(rate.toPrecision(2))}° a day unless it is kept in place. At the critical inclination it would not.`;
  });
}

function grazesEquator({ inclination }: Orbit): boolean {
  const fromEquator = Math.asin(Math.sin(inclination));
  return fromEquator > 1e-12 && fromEquator < 0.999 * LEAST_FROZEN_INCLINATION;
}

/** Whether the zonal model might have no orbit for this mean one. Elsewhere it need not be solved to know. */
export function mayNotFreeze(mean: Orbit): boolean {
  return grazesEquator(mean) || Math.abs(mean.inclination - criticalNear(mean)) < toRadians(2.56);
}

/** The zonal model's orbit, unless a design would be refused it. */
export function usableFrozen(mean: Orbit | undefined): Orbit | undefined {
  const orbit = mean && !grazesEquator(mean) ? freeze(mean) : undefined;
  return orbit && eccentricityOf(orbit) <= LARGEST_FROZEN_ECCENTRICITY ? orbit : undefined;
}

/** The zonal model's orbit, from the mean one. */
export function resolveFrozen(mean: Orbit, { inclinationDeg }: ConstellationDesign): Orbit {
  const details = { field: "inclinationDeg", value: inclinationDeg };
  if (grazesEquator(mean)) {
    const choices = mean.inclination < 1 ? "0 and 0.001" : "179.999 and 180";
    throw new RgtwError("is too near the equator for the zonal model's orbit to cross it.", {
      ...details,
      remedy: `The nearest that work are ${choices}.`,
    });
  }
  const orbit = usableFrozen(mean);
  if (orbit) return orbit;

  const works = (degrees: number): boolean => {
    const kind = { ...kindOf(mean), inclination: toRadians(degrees) };
    return (
      usableFrozen(mean.repeat ? repeatOrbit(kind, mean.repeat) : orbitAtRadius(kind, mean.radius)) !==
      undefined
    );
  };
  const critical = toDegrees(criticalNear(mean));
  const below = Math.floor(100 * lastThatHolds(works, critical - 2.56, critical, 8)) / 100;
  const above = Math.ceil(100 * lastThatHolds(works, critical + 2.56, critical, 8)) / 100;
  throw new RgtwError(
    `is too near the critical inclination for the zonal model: the frozen orbit's eccentricity runs past ${LARGEST_FROZEN_ECCENTRICITY} there.`,
    { ...details, remedy: `The nearest that work are ${below}° and ${above}°; or use the model j4.` },
  );
}
