import { DAY, EARTH_SPIN, MU } from "../../earth/constants.js";
import { instantFromUnix } from "../../earth/time.js";
import { hasIcrfTables } from "../../scenario/inertial.js";
import { formatDuration, formatNumber } from "../../support/format.js";
import type { ArraySummary } from "../array-summary.js";
import type { Problem } from "../finding.js";
import { SPACE_RADIUS } from "../heights.js";
import { touches } from "../interval-collections.js";
import { ALWAYS, formatTime, intersect, type Span } from "../iso-time.js";
import { orbitThrough } from "../two-body.js";
import type { Piece, Validation } from "../validation.js";

const MILLISECONDS = { name: "milliseconds", seconds: 0.001, fix: "Divide the times by 1,000." };
const UNITS = [
  MILLISECONDS,
  { name: "minutes", seconds: 60, fix: "Multiply the times by 60." },
  { name: "hours", seconds: 3600, fix: "Multiply the times by 3,600." },
  { name: "days", seconds: DAY, fix: "Multiply the times by 86,400." },
];
/** Unix time in 1980. Smaller offsets are taken at their word. */
const LEAST_UNIX = 3.2e8;
const STATIONARY_RADIUS = Math.cbrt(MU / EARTH_SPIN ** 2);

/** When the entity or, failing that, the document's clock says that a piece should be seen. */
function wantedSpan({ entities, entity }: Validation, { interval }: Piece): Span | undefined {
  return interval ?? entities.shownSpan(entity);
}

/** Finds sample times that are not seconds from their epoch. */
export function timeUnitProblem(
  validation: Validation,
  piece: Piece,
  summary: ArraySummary,
  epoch: number,
): Problem | undefined {
  const { start, stop } = summary.offsets;
  if (start > stop) return undefined;
  const wanted = wantedSpan(validation, piece);
  const written = { start: epoch + start, stop: epoch + stop };
  const effect = (): string =>
    `Reads seconds from the epoch, so the samples run from ${formatTime(written.start)} to ${formatTime(written.stop)}.`;
  const code = "time-unit";

  if (start > LEAST_UNIX && !(wanted && touches(written, wanted))) {
    for (const perSecond of [1, 1000]) {
      const dated = (time: number): number => instantFromUnix(Math.round(time / perSecond)).seconds;
      const unix = { start: dated(start), stop: dated(stop) };
      const isMeant = Math.abs(unix.start - epoch) < 366 * DAY || (wanted && touches(unix, wanted));
      if (!isMeant || start / perSecond < LEAST_UNIX) continue;
      return {
        code,
        message: `The times look like Unix ${perSecond === 1 ? "seconds" : "milliseconds"}: ${start} is ${formatTime(unix.start)}.`,
        effect: effect(),
        fix: 'Write seconds since "epoch", or ISO 8601 times.',
        topic: "unix",
      };
    }
  }
  const allowed = wanted ? wanted.stop - wanted.start : 0;
  const isNear = (offset: number, time = Number.NaN): boolean =>
    Math.abs(epoch + offset - time) < 0.05 * allowed;
  const fills = (perSecond: number): boolean =>
    isNear(start / perSecond, wanted?.start) && isNear(stop / perSecond, wanted?.stop);
  // A point that drifts with an orbit's plane has, by chance, about a thousandth of the orbit's speed.
  if (fills(1)) return undefined;
  const fillsAsMilliseconds = summary.rows > 2 && fills(1000);
  const ofOrbit = piece.keyPath.termName === "Position" ? unitOfOrbit(piece, summary) : undefined;
  const unit = ofOrbit ?? (fillsAsMilliseconds ? MILLISECONDS : undefined);
  if (!unit) return undefined;
  const evidence = ofOrbit
    ? `It moves at ${formatNumber(summary.distance / (stop - start), 1)} m/s, but would be in orbit if the times were`
    : `The samples last ${formatDuration(stop - start)}, but would just fill the ${formatDuration(allowed)} that is shown if the times were`;
  return { code, message: `${evidence} ${unit.name}.`, effect: effect(), fix: unit.fix, topic: unit.name };
}

/** The unit of time, other than seconds, in which the first samples obey Kepler's laws. */
function unitOfOrbit({ fields }: Piece, summary: ArraySummary): (typeof UNITS)[number] | undefined {
  const { table, leastNorm, distance, offsets, faults } = summary;
  if (!table || faults.order || leastNorm < SPACE_RADIUS) return undefined;
  const isFixed = fields.referenceFrame !== "INERTIAL";
  // What stands still over the equator is in orbit in any unit of time.
  if (isFixed && leastNorm > 0.95 * STATIONARY_RADIUS && summary.mostNorm < 1.05 * STATIONARY_RADIUS)
    return undefined;
  const ofCircular = distance / (offsets.stop - offsets.start) / Math.sqrt(MU / leastNorm);
  return UNITS.find(({ seconds }) => {
    if (!(ofCircular / seconds > 0.05 && ofCircular / seconds < 1.5)) return false;
    const orbit = orbitThrough(table, 0, isFixed, seconds);
    // With samples over half an orbit apart, some unit may fit by chance.
    if (!orbit || (table.time(1) - table.time(0)) * seconds > orbit.period / 2) return false;
    return orbit.miss < (orbitThrough(table, 0, isFixed)?.miss ?? Infinity);
  });
}

/** Checks that CesiumJS can turn an INERTIAL position into an Earth-fixed one. A constant has no `sampled` span. */
export function checkInertialYears(validation: Validation, piece: Piece, sampled: Span | undefined): void {
  const available = validation.entities.shownSpan(validation.entity) ?? ALWAYS;
  const { start, stop } = intersect(sampled ?? wantedSpan(validation, piece) ?? ALWAYS, available);
  // An end in the year 0 or 9999 only stands for "always".
  const isOpenEnded = !sampled && !(start > -6e10 && stop < 2.5e11);
  if (isOpenEnded || start > stop) return;
  if (hasIcrfTables({ ...instantFromUnix(0), seconds: start }, stop - start)) return;
  validation.report({
    code: "inertial-years",
    message: `The position is INERTIAL from ${formatTime(start)} to ${formatTime(stop)}, but CesiumJS has ICRF tables only from December 1974 to January 2050.`,
  });
}
