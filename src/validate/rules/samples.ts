import { formatDuration, formatNumber } from "../../support/format.js";
import type { ArraySummary } from "../array-summary.js";
import type { Problem } from "../finding.js";
import { SLACK } from "../interval-collections.js";
import { ALWAYS, formatTime, hull, intersect, parseTime, type Span } from "../iso-time.js";
import { BACKWARD, FORWARD, flagsOf, INERTIAL, VELOCITY } from "../track-flags.js";
import type { Piece, Question, Validation } from "../validation.js";
import { checkDegree, checkInterpolation } from "./interpolation.js";
import { notePath } from "./paths.js";
import { positionProblem } from "./positions.js";
import { IS_INERTIAL } from "./reference-types.js";
import { checkInertialYears, timeUnitProblem } from "./sample-times.js";

/** Checks samples against their epoch, their settings, the availability, and earlier packets with the same id. */
export function checkSamples(validation: Validation, piece: Piece): void {
  const { keyPath, fields, summary, interval, form = "" } = piece;
  if (!summary) return;
  const { entities, entity } = validation;
  const isPosition = keyPath.termName === "Position";
  const isInertial = isPosition && fields.referenceFrame === "INERTIAL";
  if (isPosition && !interval) checkReplacedPosition(validation, summary);
  if (!summary.timed) {
    if (fields.referenceFrame === "INERTIAL") entities.add(entity, IS_INERTIAL);
    if (isInertial) checkInertialYears(validation, piece, undefined);
    return;
  }
  const epoch = epochOf(validation, piece, summary);
  if (Number.isNaN(epoch)) return;
  const span = hull(summary.dates, {
    start: epoch + summary.offsets.start,
    stop: epoch + summary.offsets.stop,
  });
  const mistimed = keyPath.isCustom ? undefined : timeUnitProblem(validation, piece, summary, epoch);
  if (mistimed) validation.report(mistimed, form);
  else if (isInertial) checkInertialYears(validation, piece, span);

  const { tracks } = entities;
  const bounds = interval ? `${interval.start} ${interval.stop}` : "";
  const track = entities.track(entity, keyPath.tag, bounds);
  const earlier = earlierSpan(validation, piece, track);
  const isMixed = earlier !== undefined && checkSameKind(validation, form, tracks.flags.get(track));
  if (!isMixed) checkEnds(validation, piece, summary, track, span, earlier);
  const flags = extendTrack(validation, piece, summary, track, span, earlier);

  const isLinear =
    !validation.continuation &&
    !validation.isFaulted() &&
    checkInterpolation(validation, piece, summary, flags);
  if (!validation.isFaulted()) checkDegree(validation, piece, summary, track);
  // Data of the user's own need not last as long as the entity.
  if (!keyPath.isCustom && !earlier && !mistimed) validation.ask(coversAvailability, track, bounds, form);
  if (!isPosition) return;

  const reach = {
    start: flags & BACKWARD ? -Infinity : span.start,
    stop: flags & FORWARD ? Infinity : span.stop,
  };
  if (!mistimed) entities.moving.set(entity, hull(entities.moving.get(entity) ?? reach, reach));
  const isExplained =
    isMixed ||
    isLinear ||
    validation.isFaulted() ||
    Boolean(mistimed ?? summary.faults.underground ?? positionProblem(summary));
  notePath(validation, piece, summary, { track, epoch, isFirst: !earlier, isExplained });
}

/** The time that the offsets count from: 0 if all the times are dates, and NaN if it is missing. */
function epochOf(validation: Validation, { fields, form = "" }: Piece, { offsets }: ArraySummary): number {
  if (offsets.start > offsets.stop) return 0;
  if (fields.epoch === undefined) {
    const message = 'The sample times are numbers, but there is no "epoch" to count them from.';
    validation.report({ code: "missing-epoch", message }, form);
  }
  return typeof fields.epoch === "string" ? parseTime(fields.epoch) : Number.NaN;
}

/** The span of the track's earlier samples, unless a change of frame throws them away. */
function earlierSpan(validation: Validation, { fields }: Piece, track: number): Span | undefined {
  const { tracks } = validation.entities;
  const earlier = tracks.span.get(track);
  const isInertial = fields.referenceFrame === "INERTIAL";
  if (!earlier || isInertial === Boolean(tracks.flags.get(track) & INERTIAL) || validation.isFaulted())
    return earlier;
  const [now, before] = isInertial ? ["INERTIAL", "FIXED"] : ["FIXED", "INERTIAL"];
  validation.report({
    code: "frame-change",
    message: `These samples are ${now}, but earlier ones of this id are ${before}.`,
  });
  return undefined;
}

/** The first packet fixes how many numbers CesiumJS takes for a sample. Returns whether this one differs. */
function checkSameKind(validation: Validation, form: string, flags: number): boolean {
  const isMixed = (form === "cartesianVelocity") !== Boolean(flags & VELOCITY);
  const [now, before] = flags & VELOCITY ? ["no velocities", "them"] : ["velocities", "none"];
  const message = `These samples have ${now}, but earlier ones of this id have ${before}.`;
  if (isMixed) validation.report({ code: "mixed-samples", message }, form);
  return isMixed;
}

/** Compares the first and last samples with those that the track has at the same times. */
function checkEnds(
  validation: Validation,
  { keyPath }: Piece,
  summary: ArraySummary,
  track: number,
  span: Span,
  earlier: Span | undefined,
): void {
  const { tracks } = validation.entities;
  const [first, last] = [fingerprint(summary.first), fingerprint(summary.last)];
  if (earlier && !summary.faults.order) {
    const clashes = (time: number, value: number): boolean =>
      (time === earlier.start && value !== tracks.first.get(track)) ||
      (time === earlier.stop && value !== tracks.last.get(track));
    const time = clashes(span.start, first) ? span.start : clashes(span.stop, last) ? span.stop : undefined;
    if (time !== undefined)
      validation.report({
        code: "conflicting-packets",
        message: `This id already has another ${keyPath.name} at ${formatTime(time)}.`,
      });
  }
  if (!earlier || span.start <= earlier.start) tracks.first.set(track, first);
  if (!earlier || span.stop >= earlier.stop) tracks.last.set(track, last);
}

/** Adds a piece's samples and settings to its track. Returns the track's flags. */
function extendTrack(
  { entities: { tracks } }: Validation,
  piece: Piece,
  { rows }: ArraySummary,
  track: number,
  span: Span,
  earlier: Span | undefined,
): number {
  tracks.span.set(track, earlier ? hull(earlier, span) : span);
  const flags = flagsOf(piece, earlier && tracks.flags.get(track));
  tracks.flags.set(track, flags);
  const { forwardExtrapolationDuration: forward, backwardExtrapolationDuration: backward } = piece.fields;
  if (typeof forward === "number") tracks.forward.set(track, forward);
  if (typeof backward === "number") tracks.backward.set(track, backward);
  const repeated = earlier && (span.start === earlier.stop || span.stop === earlier.start) ? 1 : 0;
  tracks.samples.set(track, Math.min((earlier ? tracks.samples.get(track) : 0) + rows - repeated, 255));
  return flags;
}

/** A second constant position, or a change between a constant and samples, wipes out the first. */
function checkReplacedPosition(validation: Validation, summary: ArraySummary): void {
  const { entities, entity } = validation;
  const [before, now] = [entities.place.get(entity), summary.timed ? 1 : fingerprint(summary.first)];
  entities.place.set(entity, now);
  if (before !== 0 && before !== now)
    validation.report({
      code: "conflicting-packets",
      message: "This id already has another position, which will never be seen.",
    });
}

const floats = new Float32Array(1);
const bits = new Uint32Array(floats.buffer);

/** Equal for rows that agree to about seven digits. Never 0 or 1. */
function fingerprint(row: readonly number[]): number {
  let hash = 0;
  for (const value of row) {
    floats[0] = value + 0;
    hash = Math.imul(hash ^ (hash >>> 15) ^ (bits[0] as number), 0x9e3779b1) + 1;
  }
  return Math.max(2, hash >>> 0);
}

const coversAvailability: Question = (
  { tracks, availability },
  entity,
  track,
  bounds,
): Problem | undefined => {
  const [start = -Infinity, stop = Infinity] = bounds ? bounds.split(" ").map(Number) : [];
  const wanted = intersect(availability.get(entity) ?? ALWAYS, { start, stop });
  const span = tracks.span.get(track);
  const flags = tracks.flags.get(track);
  if (!span || wanted.start > wanted.stop) return undefined;
  const code = "samples-do-not-cover";
  if (wanted.stop === Infinity) {
    const isInstant = span.start === span.stop && !(flags & (FORWARD | BACKWARD));
    return isInstant
      ? {
          code,
          message: "There is only one sample, which holds for an instant.",
          fix: "Add samples, or leave out the time to make it a constant.",
        }
      : undefined;
  }
  const before = flags & BACKWARD ? tracks.backward.get(track) || Infinity : 0;
  const after = flags & FORWARD ? tracks.forward.get(track) || Infinity : 0;
  const late = span.start - before - wanted.start;
  const early = wanted.stop - span.stop - after;
  const subject = (reach: number): string => (reach ? "The samples and their extrapolation" : "The samples");
  const limit = bounds ? "their interval" : "the availability";
  const amount = (seconds: number): string =>
    seconds < 1 ? `${formatNumber(1000 * seconds)} ms` : formatDuration(seconds);
  if (early > SLACK) return { code, message: `${subject(after)} end ${amount(early)} before ${limit} does.` };
  return late > SLACK
    ? { code, message: `${subject(before)} start ${amount(late)} after ${limit} does.` }
    : undefined;
};
