import { type SatRec, sgp4 } from "satellite.js";
import { EARTH_RADIUS, SUN_SYNCHRONOUS_NODE_RATE, TURN } from "../earth/constants.js";
import { formatInstant, type Instant, instantFromUnix, siderealAngle, utcHours } from "../earth/time.js";
import { type ElementSet, toSets } from "../elements/element-set.js";
import type { Omm } from "../elements/omm.js";
import { failureOf, ratesOf, toSatrec, unixEpochOf } from "../elements/propagate.js";
import { requireKnownKeys } from "../support/arguments.js";
import { round, toDegrees } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatLocalTime } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import type { Cycle } from "./cycle.js";
import { cyclesOf } from "./cycles.js";

export interface IdentifyOptions {
  /** The longest cycle to look for. The default is 35, since every orbit is near some long cycle. */
  readonly maxDays?: number | undefined;
}

/** What one element set flies. Everything after `failure` is `null` if there is one. */
export interface IdentifiedSatellite {
  readonly name: string;
  readonly catalogNumber: number | null;
  /** Why the set could not be used. */
  readonly failure: string | null;
  /** The shortest repeat cycle that it is on; `null` if there is none. */
  readonly revolutions: number | null;
  readonly days: number | null;
  /** How fast its track moves east along the equator, away from that cycle's. */
  readonly driftKmPerDay: number | null;
  /** Over a tenth of all orbits would match a cycle this long, so the match proves little. */
  readonly couldBeChance: boolean | null;
  /** The cycle within `maxDays` that fits best, if that is a longer one. */
  readonly closerCycle: Cycle | null;
  readonly epoch: string | null;
  readonly inclinationDeg: number | null;
  readonly eccentricity: number | null;
  /** SGP4's mean semi-major axis less the equator's radius. */
  readonly altitudeKm: number | null;
  /** The mean local times of the ascending and descending crossings. They hold still only if `sunSynchronous`. */
  readonly ltan: string | null;
  readonly ltdn: string | null;
  readonly sunSynchronous: boolean | null;
}

export interface Identification {
  readonly maxDays: number;
  /** In the order given. */
  readonly satellites: readonly IdentifiedSatellite[];
}

/** A node this near the Sun's rate keeps its local time to half an hour a year. */
const SUN_MARGIN = 0.02;
const SGP4_EARTH_RADIUS = 6_378_135;

const UNKNOWN = {
  revolutions: null,
  days: null,
  driftKmPerDay: null,
  couldBeChance: null,
  closerCycle: null,
  epoch: null,
  inclinationDeg: null,
  eccentricity: null,
  altitudeKm: null,
  ltan: null,
  ltdn: null,
  sunSynchronous: null,
} as const;

/**
 * The repeat orbit that each real element set flies, judged by SGP4's own secular rates.
 *
 * @example
 * const [{ revolutions, days, driftKmPerDay }] = identify(parseElements(text)).satellites;
 */
export function identify(
  elements: readonly (ElementSet | Omm)[],
  options: IdentifyOptions = {},
): Identification {
  requireKnownKeys(options, ["maxDays"]);
  const { maxDays = 35 } = options;
  if (!(Number.isInteger(maxDays) && maxDays >= 1 && maxDays <= LIMITS.repeatDays)) {
    const remedy = `Use a whole number from 1 to ${LIMITS.repeatDays}.`;
    throw new RgtwError("is out of range.", { field: "maxDays", value: maxDays, remedy });
  }
  return { maxDays, satellites: toSets(elements).map((set) => identifyOne(set, maxDays)) };
}

function identifyOne(set: ElementSet, maxDays: number): IdentifiedSatellite {
  const { name, catalogNumber } = set;
  const satrec = toSatrec(set);
  if (typeof satrec === "string") return { name, catalogNumber, failure: satrec, ...UNKNOWN };
  if (!Number.isFinite(sgp4(satrec, 0)?.position.x))
    return { name, catalogNumber, failure: failureOf(satrec, 0), ...UNKNOWN };

  const { nodeRate } = ratesOf(satrec);
  const cycles = cyclesOf(satrec, maxDays);
  const epoch = epochOf(satrec);
  const localHours = utcHours(epoch) + (24 * (satrec.nodeo - siderealAngle(epoch))) / TURN;
  return {
    name,
    catalogNumber,
    failure: null,
    ...UNKNOWN,
    ...(cycles && { ...cycles.shortest, closerCycle: cycles.closer }),
    epoch: formatInstant(epoch, 3),
    inclinationDeg: round(toDegrees(satrec.inclo), 4),
    eccentricity: round(satrec.ecco, 7),
    altitudeKm: round((satrec.a * SGP4_EARTH_RADIUS - EARTH_RADIUS) / 1000, 3),
    ltan: formatLocalTime(localHours),
    ltdn: formatLocalTime(localHours + 12),
    sunSynchronous: Math.abs(nodeRate / SUN_SYNCHRONOUS_NODE_RATE - 1) <= SUN_MARGIN,
  };
}

function epochOf(satrec: SatRec): Instant {
  const milliseconds = Math.round(1000 * unixEpochOf(satrec));
  const seconds = Math.floor(milliseconds / 1000);
  return instantFromUnix(seconds, 1e6 * (milliseconds - 1000 * seconds));
}
