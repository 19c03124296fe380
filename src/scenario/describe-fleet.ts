// What real satellites' orbits come to, measured from their states, so that elements and tables are described alike.
import { EARTH_RADIUS, EARTH_SPIN, MU, TURN } from "../earth/constants.js";
import { addSeconds, formatInstant, type Instant } from "../earth/time.js";
import type { Fleet, RealSatellite } from "../fleet/fleet.js";
import { toPolar, turnAxes } from "../orbit/free-flight.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { eccentricityVector, inclinationOf, osculatingElements, semiMajorAxis } from "../orbit/osculating.js";
import { stateOf, type Trajectory } from "../orbit/trajectory.js";
import { round, sumOver, toDegrees } from "../support/arithmetic.js";
import { type Angles, anglesAt } from "./angles.js";

/** The angles are those of the osculating orbit at `from`, and the rest are means over the revolution after it. */
export interface RealSatelliteDescription extends Angles {
  readonly id: string;
  readonly name: string;
  readonly catalogNumber: number | null;
  readonly designator: string | null;
  readonly source: "elements" | "ephemeris";
  /** That of its elements, or the first of its table. */
  readonly epoch: string;
  /** The part of the scene in which it exists. */
  readonly from: string;
  readonly until: string;
  readonly inclinationDeg: number;
  readonly eccentricity: number;
  readonly perigeeAltitudeKm: number;
  /** Null, like the period, for a satellite that is escaping. */
  readonly apogeeAltitudeKm: number | null;
  /** Kepler's, for the mean semi-major axis. */
  readonly periodS: number | null;
}

export interface FleetDescription {
  readonly name: string;
  readonly satellites: number;
  readonly elements: readonly RealSatelliteDescription[];
}

/** Enough to average away what the Earth's flattening does in a revolution. */
const LOOKS = 48;

export function describeFleet(
  { name, satellites }: Fleet,
  start: Instant,
  duration: number,
): FleetDescription {
  const elements = satellites.map((satellite) => describeSatellite(satellite, start, duration));
  return { name, satellites: satellites.length, elements };
}

function describeSatellite(
  satellite: RealSatellite,
  start: Instant,
  duration: number,
): RealSatelliteDescription {
  const { id, name, catalogNumber, designator = null, trajectory } = satellite;
  const from = Math.max(0, trajectory.valid.start);
  const now = osculatingElements(toPolar(stateOf(trajectory, from)));
  return {
    id,
    name,
    catalogNumber,
    designator,
    source: satellite.elements ? "elements" : "ephemeris",
    epoch: formatInstant(satellite.epoch),
    from: formatInstant(addSeconds(start, round(from, 3))),
    until: formatInstant(addSeconds(start, round(Math.min(duration, trajectory.valid.end), 3))),
    ...meanOrbit(trajectory, from),
    ...anglesAt(addSeconds(start, from))(now.rightAscension, now.argumentOfPerigee + now.trueAnomaly),
  };
}

type MeanOrbit = Pick<
  RealSatelliteDescription,
  "inclinationDeg" | "eccentricity" | "perigeeAltitudeKm" | "apogeeAltitudeKm" | "periodS"
>;

/** Over one revolution, or until a burn or the end if that is sooner. */
function meanOrbit(trajectory: Trajectory, from: number): MeanOrbit {
  const { valid, breaks, nominal } = trajectory;
  const span = Math.min(nodalPeriod(nominal), (breaks.find((time) => time > from) ?? valid.end) - from);
  const looks = Array.from({ length: LOOKS }, (_, look) => {
    const elapsed = (span * (look + 0.5)) / LOOKS;
    const state = toPolar(stateOf(trajectory, from + elapsed));
    return { state, perigee: turnAxes(eccentricityVector(state), -EARTH_SPIN * elapsed) };
  });
  const mean = (of: (look: (typeof looks)[number]) => number): number => sumOver(looks, of) / LOOKS;
  const axis = mean(({ state }) => semiMajorAxis(state));
  const [x = 0, y = 0, z = 0] = (["x", "y", "z"] as const).map((part) =>
    mean(({ perigee }) => perigee[part]),
  );
  const eccentricity = Math.hypot(x, y, z);
  const altitudeKm = (radius: number): number => round((radius - EARTH_RADIUS) / 1000, 3);
  return {
    inclinationDeg: round(toDegrees(mean(({ state }) => inclinationOf(state))), 4),
    eccentricity: round(eccentricity, 6),
    perigeeAltitudeKm: altitudeKm(axis * (1 - eccentricity)),
    apogeeAltitudeKm: axis > 0 ? altitudeKm(axis * (1 + eccentricity)) : null,
    periodS: axis > 0 ? round(TURN * Math.sqrt(axis ** 3 / MU), 1) : null,
  };
}
