import { formatDuration, formatNumber } from "../../support/format.js";
import type { ArraySummary } from "../array-summary.js";
import type { Problem } from "../finding.js";
import { SLACK } from "../interval-collections.js";
import { ALWAYS, formatTime, hull, intersect, parseTime, type Span } from "../iso-time.js";
import type { Piece, Question, Validation } from "../validation.js";
import { IS_INERTIAL } from "./reference-types.js";
import { SPACE_RADIUS } from "./units.js";

// What a track remembers from one packet to the next.
const INERTIAL = 1;
const ALGORITHM = 2;
const CURVED = 4;
const DEGREE = 8;
const FORWARD = 16;
const BACKWARD = 32;
const HERMITE = 64;
const VELOCITY = 128;

/** Checks samples against their epoch, their settings, the availability, and earlier packets with the same id. */
export function checkSamples(validation: Validation, piece: Piece): void {
  const { keyPath, fields, summary, interval, form = "" } = piece;
  if (!summary) return;
  if (keyPath.termName === "Position" && !interval) checkReplacedPosition(validation, summary);
  if (!summary.timed && fields.referenceFrame === "INERTIAL")
    validation.entities.add(validation.entity, IS_INERTIAL);
  const span = summary.timed && spanOf(validation, piece, summary);
  if (!span) return;

  const { tracks } = validation.entities;
  const bounds = interval ? `${interval.start} ${interval.stop}` : "";
  const track = validation.entities.track(validation.entity, keyPath.tag, bounds);
  let earlier = tracks.span.get(track);
  const isInertial = fields.referenceFrame === "INERTIAL";
  if (earlier && isInertial !== Boolean(tracks.flags.get(track) & INERTIAL) && !validation.isFaulted()) {
    const [now, before] = isInertial ? ["INERTIAL", "FIXED"] : ["FIXED", "INERTIAL"];
    validation.report({
      code: "frame-change",
      message: `These samples are ${now}, but earlier ones of this id are ${before}.`,
    });
    earlier = undefined;
  }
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
  tracks.span.set(track, earlier ? hull(earlier, span) : span);
  const flags = flagsOf(piece, earlier ? tracks.flags.get(track) : 0);
  tracks.flags.set(track, flags);
  const { forwardExtrapolationDuration: forward, backwardExtrapolationDuration: backward } = fields;
  if (typeof forward === "number") tracks.forward.set(track, forward);
  if (typeof backward === "number") tracks.backward.set(track, backward);

  const repeated = earlier && (span.start === earlier.stop || span.stop === earlier.start) ? 1 : 0;
  const samples = (earlier ? tracks.samples.get(track) : 0) + summary.rows - repeated;
  tracks.samples.set(track, Math.min(samples, 255));

  if (!validation.continuation && !validation.isFaulted()) {
    checkInterpolation(validation, piece, summary, flags);
    const degree = Math.min(Number(fields.interpolationDegree ?? 0), 255);
    if (degree > 0 && degree !== tracks.degree.get(track)) {
      tracks.degree.set(track, degree);
      // A value that never changes is the same at any degree.
      if (summary.rows === 1 || summary.least.some((least, k) => least !== summary.most[k]))
        validation.ask(supportsDegree, track, "", "interpolationDegree");
    }
  }
  // Data of the user's own need not last as long as the entity.
  if (!keyPath.isCustom && !earlier) validation.ask(coversAvailability, track, bounds, form);
}

function spanOf(
  validation: Validation,
  { fields, form = "" }: Piece,
  { offsets, dates }: ArraySummary,
): Span | undefined {
  if (offsets.start > offsets.stop) return dates;
  if (fields.epoch === undefined) {
    validation.report(
      {
        code: "missing-epoch",
        message: 'The sample times are in seconds, but there is no "epoch" to count them from.',
      },
      form,
    );
  }
  const epoch = typeof fields.epoch === "string" ? parseTime(fields.epoch) : Number.NaN;
  return Number.isNaN(epoch)
    ? undefined
    : hull(dates, { start: epoch + offsets.start, stop: epoch + offsets.stop });
}

function flagsOf({ fields, form }: Piece, earlier: number): number {
  let flags = earlier & ~INERTIAL;
  const set = (flag: number, given: unknown, on: boolean): void => {
    if (given !== undefined) flags = on ? flags | flag : flags & ~flag;
  };
  const { interpolationAlgorithm: algorithm, interpolationDegree: degree } = fields;
  set(INERTIAL, fields.referenceFrame, fields.referenceFrame === "INERTIAL");
  set(ALGORITHM, algorithm, true);
  set(CURVED, algorithm, algorithm !== "LINEAR");
  set(HERMITE, algorithm, algorithm === "HERMITE");
  set(VELOCITY, form, form === "cartesianVelocity");
  set(DEGREE, degree, true);
  set(FORWARD, fields.forwardExtrapolationType, fields.forwardExtrapolationType !== "NONE");
  set(BACKWARD, fields.backwardExtrapolationType, fields.backwardExtrapolationType !== "NONE");
  return flags;
}

function checkInterpolation(
  validation: Validation,
  { keyPath, fields, form }: Piece,
  summary: ArraySummary,
  flags: number,
): void {
  const report = (message: string): void => validation.report({ code: "linear-interpolation", message });
  const degree = Number(fields.interpolationDegree ?? 1);
  if (degree > 1 && !(flags & CURVED)) {
    report(
      `Degree ${degree} does nothing ${flags & ALGORITHM ? "with the LINEAR algorithm" : "without an algorithm"}.`,
    );
  } else if (flags & CURVED && !(flags & DEGREE) && form !== "cartesianVelocity" && summary.rows > 2) {
    report("There is an algorithm but no degree, and the default degree is 1.");
  } else if (
    !(flags & ALGORITHM) &&
    keyPath.termName === "Position" &&
    summary.rows > 2 &&
    summary.leastNorm > SPACE_RADIUS
  ) {
    const sag = summary.leastNorm * (1 - Math.sqrt((1 + summary.leastCosine) / 2));
    if (sag > 1000)
      report(`With no algorithm, this orbit cuts corners by about ${formatNumber(sag / 1000)} km.`);
  }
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

const supportsDegree: Question = ({ tracks }, _entity, track) => {
  const [flags, degree, samples] = [
    tracks.flags.get(track),
    tracks.degree.get(track),
    tracks.samples.get(track),
  ];
  const usesVelocity = flags & HERMITE && flags & VELOCITY;
  const needed = usesVelocity ? Math.floor((degree + 1) / 2) : degree + 1;
  // A lone sample is reported as that.
  if (!(flags & CURVED) || samples < 2 || samples >= Math.min(needed, 255)) return undefined;
  const reached = usesVelocity ? 2 * samples - 1 : samples - 1;
  return {
    code: "too-few-samples",
    message: `Degree ${degree} needs ${needed} samples, but there are ${samples}.`,
    effect: reached === 1 ? "Joins the two with a straight line." : `Lowers the degree to ${reached}.`,
  };
};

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
