import { json2satrec } from "satellite.js";
import { DAY, TURN } from "../earth/constants.js";
import { type Instant, SIDEREAL_RATE } from "../earth/time.js";
import { flightOf } from "../elements/flight.js";
import type { Omm } from "../elements/omm.js";
import { ratesOf } from "../elements/propagate.js";
import { angleOf } from "../orbit/angle.js";
import type { Orbit } from "../orbit/orbit.js";
import type { Motion } from "../orbit/trajectory.js";
import { missesOf, spanOfWaypoints, waypointsOf } from "../orbit/waypoints.js";
import { leastSquares } from "../support/least-squares.js";

/** SGP4 takes any smaller eccentricity for this one. */
const LEAST_ECCENTRICITY = 1e-6;
const NUDGE = 2e-5;

/** What satellites on one orbit can share of their elements: radians, and revolutions a day. */
export interface Fit {
  readonly meanMotion: number;
  readonly eccentricity: number;
  readonly inclination: number;
  readonly argumentOfPerigee: number;
  /** From the design's own node and phase. */
  readonly nodeOffset: number;
  readonly phaseOffset: number;
}

/** A circle keeps the design's own angles and no eccentricity, since it lacks the swings that a fit would chase. */
export function isCircle({ ellipse, frozen }: Orbit): boolean {
  return !ellipse && !frozen;
}

/**
 * The mean motion matches SGP4's secular rate, which holds for months, and the other five elements are fitted to a day
 * of positions by least squares. `ommOf` keeps `digits` more decimals than a TLE does.
 */
export function fitSatellite(
  satellite: Motion,
  ommOf: (fit: Fit, digits?: number) => Omm,
  epoch: Instant,
): Fit {
  const { orbit } = satellite;
  const withRate = (fit: Fit): Fit => ({ ...fit, meanMotion: fitMeanMotion(orbit, ommOf(fit)) });
  const { eccentricity = 0, argumentOfPerigee = 0 } = orbit.ellipse ?? {};
  const designed = withRate({
    meanMotion: (orbit.phaseRate * DAY) / TURN,
    eccentricity,
    inclination: orbit.inclination,
    argumentOfPerigee,
    nodeOffset: 0,
    phaseOffset: 0,
  });
  if (isCircle(orbit)) return designed;

  // The unknowns are equinoctial: the eccentricity and the tilt are vectors, which stay regular where either is zero.
  const sense = orbit.inclination <= Math.PI / 2 ? 1 : -1;
  const fitOf = ([ex = 0, ey = 0, ix = 0, iy = 0, ahead = 0]: readonly number[]): Fit => {
    const [length, tilt, nodeOffset] = [Math.hypot(ex, ey), Math.hypot(ix, iy), Math.atan2(iy, ix)];
    return withRate({
      meanMotion: designed.meanMotion,
      eccentricity: length < LEAST_ECCENTRICITY ? 0 : length,
      inclination: sense > 0 ? tilt : Math.PI - tilt,
      argumentOfPerigee: Math.atan2(ey, ex) - sense * nodeOffset,
      nodeOffset,
      phaseOffset: ahead - sense * nodeOffset,
    });
  };
  const waypoints = waypointsOf(satellite, DAY);
  const span = spanOfWaypoints(waypoints);
  const missesAt = (unknowns: readonly number[]): number[] => {
    const flight = flightOf({ name: "", catalogNumber: null, omm: ommOf(fitOf(unknowns), 4) }, epoch, span);
    const isWhole = typeof flight !== "string" && flight.valid.end === span.end;
    return isWhole ? missesOf(waypoints, flight) : waypoints.flatMap(() => [NaN, NaN, NaN]);
  };
  const { cos, sin } = angleOf(argumentOfPerigee);
  const tilt = Math.min(orbit.inclination, Math.PI - orbit.inclination);
  return fitOf(leastSquares(missesAt, [eccentricity * cos, eccentricity * sin, tilt, 0, 0], NUDGE));
}

/** The mean motion at which SGP4 moves along the track as fast as the design does. */
function fitMeanMotion(orbit: Orbit, guess: Omm): number {
  const cosine = Math.cos(orbit.inclination);
  // TEME turns under the Earth at the sidereal rate, which is not quite the Earth's spin.
  const wanted = orbit.phaseRate + (SIDEREAL_RATE - orbit.earthRate) * cosine;
  let meanMotion = guess.MEAN_MOTION;
  // The rate is within 1% of proportional to the mean motion, so each pass gains two digits or more.
  for (let pass = 0, ratio = 0; pass < 6 && Math.abs(ratio - 1) > 1e-12; pass++) {
    const { phaseRate, nodeRate } = ratesOf(json2satrec({ ...guess, MEAN_MOTION: meanMotion }));
    ratio = wanted / (phaseRate + nodeRate * cosine);
    meanMotion *= ratio;
  }
  return meanMotion;
}
