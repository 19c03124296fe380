import type { Constellation } from "../constellation/constellation.js";
import { footprintOf } from "../constellation/sensor.js";
import type { Area } from "../earth/area.js";
import { estimateSampleCount, sampleArea } from "../earth/area-sample.js";
import { envelopeOf } from "../orbit/trajectory.js";
import { round } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import { type Overall, overall } from "./overall.js";
import type { Place } from "./places.js";
import type { Figures } from "./survey.js";

/** The figures of an area's points, inside it and along its boundary. Means are weighted by area. */
export interface AreaCoverage extends Overall {
  readonly name: string;
  readonly areaKm2: number;
  readonly points: number;
  /** The most that neighbouring points are apart. */
  readonly spacingKm: number;
  /** Points that are never covered. One on the boundary stands for no area, so `seenFraction` can hide it. */
  readonly unseenPoints: number;
  /** The point with the longest gap, or one that is never covered, whose gap is `null`. */
  readonly worst: {
    readonly latitudeDeg: number;
    readonly longitudeDeg: number;
    readonly maxRevisitS: number | null;
  };
}

export interface SampledArea {
  readonly area: Area;
  readonly spacingKm: number;
  /** Each has the area's name. */
  readonly places: readonly Place[];
  readonly warnings: readonly string[];
}

const POINTS_ACROSS_SWATH = 4;
const POINTS_ACROSS_AREA = 12;
/** Unless the user sets the spacing. */
const MOST_POINTS = 30_000;

/** The width of the narrowest strip that any of the sensors sees. */
function narrowestSwathKm(constellations: readonly Pick<Constellation, "orbit" | "sensor">[]): number {
  const widths = constellations.map((each) => {
    const { angle, innerAngle, groundRadius } = footprintOf(each, envelopeOf(each.orbit).radiusRange[0]);
    const isOneStrip = innerAngle === 0 && each.sensor.lookSide === undefined;
    return ((isOneStrip ? 2 * angle : angle - innerAngle) * groundRadius) / 1000;
  });
  return Math.max(0.01, Math.min(...widths));
}

/** Points close enough together for the sensors and for the area's own size, unless a spacing is `given`. */
export function sampledArea(
  area: Area,
  constellations: readonly Pick<Constellation, "orbit" | "sensor">[],
  given?: number,
): SampledArea {
  const wanted = Math.min(
    narrowestSwathKm(constellations) / POINTS_ACROSS_SWATH,
    Math.sqrt(area.areaKm2) / POINTS_ACROSS_AREA,
  );
  const finest = (most: number, from: number): number => {
    let spacing = from;
    for (let tries = 0; tries < 300 && estimateSampleCount(area, spacing) > most; tries++) spacing *= 1.1;
    return Number(spacing.toPrecision(2));
  };
  if (given !== undefined) {
    const details = { field: "areaSpacingKm", value: given };
    if (!(given > 0 && given < Infinity))
      throw new RgtwError("is out of range.", { ...details, remedy: "Use a number above 0." });
    const count = estimateSampleCount(area, given);
    if (count > LIMITS.sites) {
      throw new RgtwError(
        `makes about ${formatNumber(count)} points in ${area.name}, over the limit of ${formatNumber(LIMITS.sites)}.`,
        { ...details, remedy: `Use ${finest(0.9 * LIMITS.sites, given)} or more.` },
      );
    }
  }

  const spacingKm = given ?? finest(MOST_POINTS, wanted);
  const places = sampleArea(area, spacingKm).map(
    ({ latitudeDeg, longitudeDeg, weightKm2 }): Place => ({
      name: area.name,
      latitudeDeg: round(latitudeDeg, 6),
      longitudeDeg: round(longitudeDeg, 6),
      heightM: 0,
      weight: weightKm2,
    }),
  );
  const swath = narrowestSwathKm(constellations);
  const warnings =
    spacingKm > swath / 2
      ? [
          `The points of ${area.name} are ${spacingKm} km apart, which is coarse for a swath of ${Number(swath.toPrecision(2))} km, so a gap between swaths could be missed.`,
        ]
      : [];
  return { area, spacingKm, places, warnings };
}

export function areaCoverage(
  { area, spacingKm, places }: SampledArea,
  rows: readonly Figures[],
): AreaCoverage {
  const gapAt = (index: number): number => rows[index]?.maxRevisitS ?? Infinity;
  const worst = rows.reduce((best, _, index) => (gapAt(index) > gapAt(best) ? index : best), 0);
  const { latitudeDeg = NaN, longitudeDeg = NaN } = places[worst] ?? {};
  return {
    name: area.name,
    areaKm2: round(area.areaKm2, 3),
    points: places.length,
    spacingKm,
    ...overall(
      rows,
      places.map(({ weight = 1 }) => weight),
    ),
    unseenPoints: rows.filter(({ maxRevisitS }) => maxRevisitS === null).length,
    worst: { latitudeDeg, longitudeDeg, maxRevisitS: rows[worst]?.maxRevisitS ?? null },
  };
}
