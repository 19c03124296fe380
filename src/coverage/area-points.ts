import type { Cohort } from "../constellation/group.js";
import { footprintOf } from "../constellation/sensor.js";
import type { Area } from "../earth/area.js";
import { sampleArea, sampleCounter } from "../earth/area-sample.js";
import { round, sumOver } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatCount, formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import type { Place } from "./places.js";

export interface SampledArea {
  readonly area: Area;
  readonly spacingKm: number;
  /** Each has the area's name. */
  readonly places: readonly Place[];
  readonly warnings: readonly string[];
}

type Watcher = Pick<Cohort, "orbit" | "sensor" | "trajectory">;

const POINTS_ACROSS_SWATH = 4;
const POINTS_ACROSS_AREA = 12;
/** Unless the user sets the spacing. */
const MOST_POINTS = 30_000;
/** Costly points are thinned to this much work, in orbits followed, but no further than to a few across the area. */
const MOST_WORK = 2e7;
const FEWEST_ACROSS_AREA = 4;

/** The width of the narrowest strip that any of the sensors sees. */
function narrowestSwathKm(cohorts: readonly Watcher[]): number {
  const widths = cohorts.map((each) => {
    const { angle, innerAngle, groundRadius } = footprintOf(each, each.trajectory.envelope.radiusRange[0]);
    const isOneStrip = innerAngle === 0 && each.sensor.lookSide === undefined;
    return ((isOneStrip ? 2 * angle : angle - innerAngle) * groundRadius) / 1000;
  });
  return Math.max(
    0.01,
    widths.reduce((a, b) => Math.min(a, b), Infinity),
  );
}

/** Points close enough together for the sensors and for each area's own size, unless a spacing is `given`. Each costs `siteCost`. */
export function sampledAreas(
  areas: readonly Area[],
  cohorts: readonly Watcher[],
  given?: number,
  siteCost = 0,
): SampledArea[] {
  if (areas.length === 0) return [];
  if (given !== undefined && !(given > 0 && given < Infinity))
    throw new RgtwError("is out of range.", {
      field: "areaSpacingKm",
      value: given,
      remedy: "Use a number above 0.",
    });
  const swath = narrowestSwathKm(cohorts);
  const plans = areas.map((area): Plan => {
    const countAt = sampleCounter(area);
    const wanted = Math.min(swath / POINTS_ACROSS_SWATH, Math.sqrt(area.areaKm2) / POINTS_ACROSS_AREA);
    const fits = (spacing: number): boolean => {
      const count = countAt(spacing);
      const isCoarsest = spacing >= Math.sqrt(area.areaKm2) / FEWEST_ACROSS_AREA;
      return count <= MOST_POINTS && (isCoarsest || count * siteCost <= MOST_WORK);
    };
    return { area, countAt, spacingKm: given ?? finest(wanted, fits) };
  });
  refuseTooManyPoints(plans, given);
  return plans.map((plan) => sampledArea(plan, swath));
}

/** How an area is to be sampled, known before any point is made. */
interface Plan {
  readonly area: Area;
  readonly spacingKm: number;
  countAt(spacingKm: number): number;
}

/** The first spacing that `fits`, going up from `from` by tenths, to two figures. */
function finest(from: number, fits: (spacingKm: number) => boolean): number {
  let spacing = from;
  for (let tries = 0; tries < 300 && !fits(spacing); tries++) spacing *= 1.1;
  return Number(spacing.toPrecision(2));
}

function refuseTooManyPoints(plans: readonly Plan[], given: number | undefined): void {
  const countOf = ({ countAt, spacingKm }: Plan): number => countAt(spacingKm);
  const crowded = plans.find((plan) => countOf(plan) > LIMITS.sites);
  const [count, where, limit] = crowded
    ? [countOf(crowded), crowded.area.name, LIMITS.sites]
    : [sumOver(plans, countOf), formatCount(plans.length, "area"), LIMITS.areaPoints];
  if (count <= limit) return;
  const excess = `about ${formatNumber(count)} points in ${where}, over the limit of ${formatNumber(limit)}.`;
  const enough = finest(
    given ?? plans.reduce((least, { spacingKm }) => Math.min(least, spacingKm), Infinity),
    (spacing) =>
      plans.every(({ countAt }) => countAt(spacing) <= 0.9 * LIMITS.sites) &&
      sumOver(plans, ({ countAt }) => countAt(spacing)) <= 0.9 * LIMITS.areaPoints,
  );
  throw given === undefined
    ? new RgtwError(`There would be ${excess}`, {
        remedy: `Use fewer areas or, for coverage, \`areaSpacingKm: ${enough}\` or more.`,
      })
    : new RgtwError(`makes ${excess}`, {
        field: "areaSpacingKm",
        value: given,
        remedy: `Use ${enough} or more.`,
      });
}

function sampledArea({ area, spacingKm }: Plan, swath: number): SampledArea {
  const places = sampleArea(area, spacingKm).map(
    ({ latitudeDeg, longitudeDeg, weightKm2 }): Place => ({
      name: area.name,
      latitudeDeg: round(latitudeDeg, 6),
      longitudeDeg: round(longitudeDeg, 6),
      heightM: 0,
      weight: weightKm2,
    }),
  );
  const warnings =
    spacingKm > swath / 2
      ? [
          `The points of ${area.name} are ${spacingKm} km apart, which is coarse for a swath of ${Number(swath.toPrecision(2))} km, so its means and its map could miss a gap between swaths.`,
        ]
      : [];
  return { area, spacingKm, places, warnings };
}
