import { formatNumber } from "../../support/format.js";
import type { ArraySummary } from "../array-summary.js";
import { SPACE_RADIUS } from "../heights.js";
import { ALGORITHM, CURVED, DEGREE, interpolationOf } from "../track-flags.js";
import type { Piece, Question, Validation } from "../validation.js";

/** Finds settings that give straight lines where curves were meant. Returns whether it has. */
export function checkInterpolation(
  validation: Validation,
  piece: Piece,
  summary: ArraySummary,
  flags: number,
): boolean {
  const message = straightLines(piece, summary, flags);
  if (message) validation.report({ code: "linear-interpolation", message });
  return message !== undefined;
}

function straightLines({ keyPath, fields }: Piece, summary: ArraySummary, flags: number): string | undefined {
  const { interpolationDegree: degree } = fields;
  if (Number(degree) > 1 && !(flags & CURVED))
    return `Degree ${degree} does nothing ${flags & ALGORITHM ? "with the LINEAR algorithm" : "without an algorithm"}.`;
  if (summary.rows <= 2 || interpolationOf(flags, 1).usesVelocities) return undefined;
  if (flags & CURVED && !(flags & DEGREE))
    return "There is an algorithm but no degree, and the default degree is 1.";
  const cause = !(flags & ALGORITHM) ? "With no algorithm" : flags & CURVED && degree === 1 && "At degree 1";
  if (!cause || keyPath.termName !== "Position" || summary.leastNorm <= SPACE_RADIUS) return undefined;
  const sag = summary.leastNorm * (1 - Math.sqrt((1 + summary.leastCosine) / 2));
  return sag > 1000
    ? `${cause}, this orbit cuts corners by about ${formatNumber(sag / 1000)} km.`
    : undefined;
}

/** Notes a track's degree, and checks that it has the samples for it. */
export function checkDegree(
  validation: Validation,
  { fields }: Piece,
  summary: ArraySummary,
  track: number,
): void {
  const { tracks } = validation.entities;
  const degree = Math.min(Math.trunc(Number(fields.interpolationDegree)), 255);
  if (!(degree > 0) || degree === tracks.degree.get(track)) return;
  tracks.degree.set(track, degree);
  // A value that never changes is the same at any degree.
  if (summary.rows === 1 || summary.least.some((least, k) => least !== summary.most[k]))
    validation.ask(supportsDegree, track, "", "interpolationDegree");
}

const supportsDegree: Question = ({ tracks }, _entity, track) => {
  const [degree, samples] = [tracks.degree.get(track), tracks.samples.get(track)];
  const { points, usesVelocities } = interpolationOf(tracks.flags.get(track), degree);
  // A lone sample is reported as that, but more may come.
  if (samples < 2) return "unknown";
  if (samples >= Math.min(points, 255)) return undefined;
  const reached = usesVelocities ? 2 * samples - 1 : samples - 1;
  return {
    code: "too-few-samples",
    message: `Degree ${degree} needs ${points} samples, but there are ${samples}.`,
    effect: reached === 1 ? "Joins the two with a straight line." : `Lowers the degree to ${reached}.`,
  };
};
