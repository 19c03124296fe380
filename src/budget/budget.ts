import { YEAR } from "../access/analysis-interval.js";
import { AIR_LIMITS } from "../earth/air.js";
import { DAY } from "../earth/constants.js";
import { formatInstant } from "../earth/time.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { groupsOf } from "../scenario/groups.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { requireKnownKeys } from "../support/arguments.js";
import { RgtwError } from "../support/errors.js";
import { formatCount, formatDuration, formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import { checkPlan, type Deployment, deploymentOf } from "./deployment.js";
import { SMALL_SATELLITE, type Spacecraft, type StationKeeping, stationKeepingOf } from "./drag.js";
import { budgetSpanOf } from "./eclipse.js";
import { realSatellitesToFollow, type Sunlight, satellitesToFollow, sunlightOf } from "./sunlight.js";

export interface BudgetOptions {
  /** The Sun's 10.7 cm radio flux, from 70 when it is quiet to 250 when it is most active. The default is 150. */
  readonly f107?: number | undefined;
  /** How far the ground track may stray to each side at the equator. The default is 1. */
  readonly deadBandKm?: number | undefined;
  /** The time in which each plane's satellites spread from one release point. The default is 30. */
  readonly phasingDays?: number | undefined;
  /** One launch fills every plane, by waiting at this altitude while the nodes drift apart. */
  readonly parkingAltitudeKm?: number | undefined;
  /** Called with the share done, from 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

export interface ConstellationBudget extends Sunlight, StationKeeping, Deployment {
  readonly name: string;
  readonly satellites: number;
  /** What drag acts on. It is `assumed` where the design gives none. */
  readonly spacecraft: Spacecraft & { readonly assumed: boolean };
}

/** Drag and station-keeping need a designed orbit, so real satellites have only the Sun's figures. */
export interface FleetBudget extends Sunlight {
  readonly name: string;
  readonly satellites: number;
  /** The design's duration, or else the span of its ephemerides, or else 30 days. */
  readonly durationS: number;
}

export interface Budget {
  readonly name: string;
  readonly epoch: string;
  /** The span of the eclipse and beta figures: the design's duration, or else 365 days. With only fleets, it is theirs. */
  readonly durationS: number;
  readonly f107: number;
  readonly deadBandKm: number;
  readonly constellations: readonly ConstellationBudget[];
  readonly fleets: readonly FleetBudget[];
  readonly warnings: readonly string[];
}

/** The revolutions followed, which are enough for a year of 24 low satellites in each of two constellations. */
const ORBITS = { each: 145_000, inAll: 290_000 };
const MAX_DEAD_BAND_KM = 1000;

/**
 * Each constellation's eclipses and beta angle, and an estimate of its drag, station-keeping and deployment.
 *
 * @example
 * const [{ longestEclipseS, deltaVPerYearMS }] = computeBudget(scenario, { f107: 200 }).constellations;
 */
export function computeBudget(scenario: Scenario, options: BudgetOptions = {}): Budget {
  requireScenario(scenario);
  requireKnownKeys(options, ["f107", "deadBandKm", "phasingDays", "parkingAltitudeKm", "onProgress"]);
  const { f107 = 150, deadBandKm = 1, phasingDays = 30, parkingAltitudeKm = null, onProgress } = options;
  const plan = { phasingDays, parkingAltitudeKm };
  const span = budgetSpanOf(scenario, groupsOf(scenario)[0]);
  const count = groupsOf(scenario).length;
  const orbits = Math.min(ORBITS.each, ORBITS.inAll / count);
  checkOptions(f107, deadBandKm);
  checkPlan(plan);
  checkSize(span, count);

  const warnings =
    span < YEAR && scenario.constellations.length > 0
      ? [
          `The eclipse and beta figures cover only ${formatDuration(span)}, and both change with the seasons. For a year's, use \`duration: "365d"\`.`,
        ]
      : [];
  if (scenario.constellations.length === 0 && parkingAltitudeKm !== null)
    warnings.push(
      "`parkingAltitudeKm` has no effect, since deployment is estimated only for a designed orbit.",
    );
  const constellations = scenario.constellations.map((constellation, index): ConstellationBudget => {
    const { name, orbit, satellites } = constellation;
    const given = scenario.design.constellations[index]?.spacecraft;
    const spacecraft = { ...SMALL_SATELLITE, ...given, assumed: !given };
    const deployment = deploymentOf(constellation, plan, {
      spacecraft,
      f107,
      warn: (each) => warnings.push(each),
    });
    const keeping = stationKeepingOf(orbit, spacecraft, f107, deadBandKm);
    if ((keeping.burnIntervalDays ?? Infinity) * DAY < nodalPeriod(orbit))
      warnings.push(
        `${name} would burn more than once an orbit. It needs steady thrust, or a wider \`deadBandKm\`.`,
      );
    const followed = satellitesToFollow(constellation, span, orbits);
    const { days, ...sunlight } = sunlightOf(followed, scenario.epoch, span, (fraction) =>
      onProgress?.((index + fraction) / count),
    );
    return { name, satellites: satellites.length, ...sunlight, spacecraft, ...keeping, ...deployment, days };
  });
  const fleets = scenario.fleets.map((fleet, index): FleetBudget => {
    const { name, satellites, horizon } = fleet;
    const sunlight = sunlightOf(realSatellitesToFollow(fleet, orbits), scenario.epoch, horizon, (fraction) =>
      onProgress?.((constellations.length + index + fraction) / count),
    );
    return { name, satellites: satellites.length, durationS: horizon, ...sunlight };
  });
  const epoch = formatInstant(scenario.epoch);
  return { name: scenario.name, epoch, durationS: span, f107, deadBandKm, constellations, fleets, warnings };
}

function checkOptions(f107: number, deadBandKm: number): void {
  const { minF107, maxF107 } = AIR_LIMITS;
  if (!(Number.isFinite(f107) && f107 >= minF107 && f107 <= maxF107))
    throw new RgtwError("is out of range.", {
      field: "f107",
      value: f107,
      remedy: `Use a number from ${minF107}, for a quiet Sun, to ${maxF107}, for a very active one.`,
    });
  if (!(Number.isFinite(deadBandKm) && deadBandKm > 0 && deadBandKm <= MAX_DEAD_BAND_KM))
    throw new RgtwError("is out of range.", {
      field: "deadBandKm",
      value: deadBandKm,
      remedy: `Give the kilometres to each side of the track: more than 0, and at most ${formatNumber(MAX_DEAD_BAND_KM)}.`,
    });
}

function checkSize(span: number, constellations: number): void {
  const days = Math.ceil(span / DAY);
  if (days * constellations <= LIMITS.budgetDays) return;
  throw new RgtwError(
    `${formatCount(days, "day")} of ${formatCount(constellations, "constellation")} is over a budget's limit of ${formatNumber(LIMITS.budgetDays)} days in all.`,
    { remedy: "Shorten the `duration`, or split the scenario." },
  );
}
