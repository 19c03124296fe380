// One real satellite as a design would put it.
import { type SatRec, sgp4 } from "satellite.js";
import { EARTH_RADIUS } from "../earth/constants.js";
import { type Instant, SIDEREAL_RATE, siderealAngle } from "../earth/time.js";
import { minutesAt, ratesOf } from "../elements/propagate.js";
import { altitudeKm, type Orbit, orbitAtRadius, type RepeatRatio } from "../orbit/orbit.js";
import type { Motion } from "../orbit/trajectory.js";
import type { ConstellationDesign } from "../scenario/design.js";
import { resolveOrbit } from "../scenario/resolve-orbit.js";
import { inTurn, round, toDegrees } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";

/** The keys of a design that give its orbit. */
export type OrbitDesign = Pick<
  ConstellationDesign,
  "inclinationDeg" | "revolutions" | "days" | "altitudeKm" | "eccentricity" | "argumentOfPerigeeDeg" | "model"
>;

export interface RealOrbit extends Motion {
  readonly design: OrbitDesign;
}

/** Below the first an orbit is a circle. Up to the second, one whose perigee turns too fast for an ellipse passes for one. */
const ROUND = 0.001;
const NEARLY_ROUND = 0.01;

/**
 * The `j4` orbit that meets SGP4's mean elements `time` seconds after `epoch`, with its place at the epoch; or the
 * reason that there is none.
 */
export function realOrbit(
  satrec: SatRec,
  cycle: RepeatRatio | undefined,
  epoch: Instant,
  time: number,
): RealOrbit | string {
  const mean = sgp4(satrec, minutesAt(epoch, satrec) + time / 60)?.meanElements;
  if (!mean || !Number.isFinite(mean.mm)) return "SGP4 gives it no position at the design's epoch.";
  const { phaseRate, nodeRate } = ratesOf(satrec);
  // Drag and resonances have changed the mean motion since the set's own epoch.
  const rate = ((phaseRate + nodeRate * Math.cos(mean.im)) * mean.nm) / satrec.no;
  const inclination = Math.acos(Math.cos(mean.im));

  const solve = (eccentricity: number): RealOrbit | string => {
    const design: OrbitDesign = {
      inclinationDeg: round(toDegrees(inclination), 4),
      ...(cycle ?? { altitudeKm: altitudeFor(rate, inclination, eccentricity) }),
      ...(eccentricity > 0 && {
        eccentricity: round(eccentricity, 6),
        argumentOfPerigeeDeg: inTurn(mean.om, 4),
      }),
      model: "j4",
    };
    try {
      const orbit = resolveOrbit(design, "j4");
      const nodeLongitude = mean.Om - siderealAngle(epoch) - (SIDEREAL_RATE - orbit.earthRate) * time;
      return { design, orbit, nodeLongitude, phase: mean.om + mean.mm - orbit.phaseRate * time };
    } catch (error) {
      if (error instanceof RgtwError) return `Its ${error.details.field} ${error.problem}`;
      throw error;
    }
  };
  const found = solve(mean.em < ROUND ? 0 : mean.em);
  return typeof found === "string" && mean.em < NEARLY_ROUND ? solve(0) : found;
}

/** Where a `j4` orbit moves along its track at this rate, by Kepler's third law, iterated. */
function altitudeFor(rate: number, inclination: number, eccentricity: number): number {
  const kind = { model: "j4", inclination, ellipse: { eccentricity, argumentOfPerigee: 0 } } as const;
  let orbit = orbitAtRadius(kind, 4 * EARTH_RADIUS) as Orbit;
  for (let pass = 0; pass < 6; pass++) {
    const ratio = (orbit.phaseRate + orbit.nodeRate * Math.cos(inclination)) / rate;
    orbit = orbitAtRadius(kind, orbit.radius * ratio ** (2 / 3)) as Orbit;
  }
  return round(altitudeKm(orbit), 4);
}
