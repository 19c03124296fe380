import { TURN } from "../../earth/constants.js";
import { formatNumber } from "../../support/format.js";
import type { ArraySummary } from "../array-summary.js";
import type { Problem } from "../finding.js";
import type { Piece, Validation } from "../validation.js";
import { checkDepth, positionProblem } from "./positions.js";
import { radiansProblem } from "./radians.js";

const ANGLES = /^(?:rotation|stRotation|granularity|m..imum(?:Clock|Cone))$|Angle$/;

/** Finds numbers that are in the wrong unit, scale or frame. */
export function checkUnits(validation: Validation, piece: Piece): void {
  const { keyPath, fields, summary, form } = piece;
  const isPosition = keyPath.termName === "Position" || keyPath.termName === "PositionList";
  if (isPosition && fields.referenceFrame === "INERTIAL") {
    if (keyPath.termName === "PositionList") {
      validation.report(
        {
          code: "ignored-frame",
          message: "A list of positions cannot be INERTIAL.",
          effect: "Draws the points fixed to the Earth.",
          fix: "Refer to entities whose positions are INERTIAL.",
        },
        "referenceFrame",
      );
    } else if (form?.startsWith("cartographic")) {
      validation.report(
        {
          code: "ignored-frame",
          message: "Longitude and latitude are marked INERTIAL.",
          effect: "Measures the longitude from the equinox, so the point drifts over the ground.",
        },
        "referenceFrame",
      );
    }
  }
  let problem: Problem | undefined;
  if (summary && isPosition) problem = positionProblem(summary);
  else if (keyPath.termName === "Double") problem = angleProblem(validation, piece);
  else if (summary) problem = radiansProblem(summary) ?? vectorProblem(summary);
  if (problem) validation.report(problem, ...(form ? [form] : []));
  else if (summary && keyPath.termName === "Position") checkDepth(validation, piece, summary);
}

function vectorProblem({ form, most, leastNorm, mostNorm }: ArraySummary): Problem | undefined {
  if (form === "rgba") {
    const alpha = most[3] ?? 0;
    if (alpha > 0 && alpha <= 1)
      return {
        code: "colour-scale",
        message: `The alpha is ${alpha} out of 255, so it looks like a fraction of 1.`,
      };
    if (most.slice(0, 3).every((value) => value <= 1) && !most.every(Number.isInteger))
      return { code: "colour-scale", message: "The components look like fractions of 1." };
  }
  if (form === "unitQuaternion" || form === "unitCartesian") {
    const norm = 1 - leastNorm > mostNorm - 1 ? leastNorm : mostNorm;
    if (Math.abs(norm - 1) > 0.02)
      return {
        code: "not-unit-length",
        message: `The length is ${formatNumber(norm, 3)}, not 1.`,
        topic: form,
      };
  }
  return undefined;
}

function angleProblem(
  validation: Validation,
  { keyPath, summary, value, interval }: Piece,
): Problem | undefined {
  const constant = typeof value === "number" ? value : 0;
  const [least, most] = [summary?.least[0] ?? constant, summary?.most[0] ?? constant];
  const angle = -least > most ? least : most;
  if (Math.abs(angle) <= TURN + 0.01 || keyPath.isCustom || !ANGLES.test(keyPath.key)) return undefined;
  if (summary && least < most && /otation$/.test(keyPath.key)) {
    // A sampled rotation may wind on past a full turn, so it takes a further sign of degrees.
    const isWholeQuarters = Math.abs(Math.sin(2 * angle)) < 0.02;
    const leaps = (most - least) / (summary.rows - 1) > Math.PI;
    const startsWound = Math.abs(summary.first[0] ?? 0) > TURN && !interval && !validation.has(keyPath.name);
    const isRound = Number.isInteger(angle / 5);
    if (!isRound && (isWholeQuarters || Math.abs(angle) > 360 || !(leaps || startsWound))) return undefined;
  }
  return {
    code: "degrees",
    message: `${angle} is more than a full turn, so it looks like degrees.`,
    topic: "",
  };
}
