import { EARTH_RADIUS } from "../../earth/constants.js";
import { formatNumber } from "../../support/format.js";
import type { ArraySummary } from "../array-summary.js";
import type { Problem } from "../finding.js";
import { MOST_DEPTH } from "../heights.js";
import type { Piece, Question, Validation } from "../validation.js";
import { radiansProblem } from "./radians.js";

/** The fact that a graphic takes no notice of the height of its position, or of what hides it. */
export const ANY_HEIGHT = "@anyHeight";
const MARKERS = ["point", "billboard", "label", "model"];
/** These may be centred under the ground and still show. An ellipse takes its height from elsewhere. */
const SHAPES = ["ellipsoid", "box", "cylinder", "ellipse"];

/** Finds positions whose numbers are in another unit than their key says. */
export function positionProblem(summary: ArraySummary): Problem | undefined {
  const { distance, seconds, faults, form } = summary;
  const speed = seconds > 0 && !faults.order ? distance / seconds : 0;
  if (form.startsWith("cartesian")) return cartesianProblem(summary) ?? velocityProblem(summary, speed);
  return form.startsWith("cartographic")
    ? (radiansProblem(summary) ?? heightProblem(summary, speed))
    : undefined;
}

function isWithin({ least, most }: ArraySummary, component: number, low: number, high: number): boolean {
  return (least[component] ?? low) >= low && (most[component] ?? high) <= high;
}

function cartesianProblem(summary: ArraySummary): Problem | undefined {
  const { form, mostNorm, rows, least, most } = summary;
  const couldBeDegrees =
    form === "cartesian" &&
    isWithin(summary, 0, -180, 360) &&
    isWithin(summary, 1, -90, 90) &&
    isWithin(summary, 2, -MOST_DEPTH, Infinity) &&
    !(isWithin(summary, 0, 0, 0) && isWithin(summary, 1, 0, 0));
  // Outside the Earth such numbers are over the North Pole, where things may stand or rise but do not hover.
  const hoversOverPole = rows > 2 && (least[2] ?? 0) > 1e7 && least[0] !== most[0];
  if (couldBeDegrees && (mostNorm < 0.99 * EARTH_RADIUS || hoversOverPole)) {
    return {
      code: "wrong-coordinates",
      message: `[${summary.first.join(", ")}] looks like longitude, latitude and height, not x, y and z.`,
      effect: `Reads metres from the Earth's centre, and puts it on the polar axis, at most ${formatNumber(mostNorm)} m from there.`,
      fix: 'Rename the key to "cartographicDegrees".',
      topic: "degrees",
    };
  }
  // From the Earth's surface to beyond the Moon, if the numbers are kilometres.
  if (mostNorm <= 6300 || mostNorm >= 2e6) return undefined;
  return {
    code: "kilometres",
    message: `The position is at most ${formatNumber(mostNorm)} m from the Earth's centre, so it looks like kilometres.`,
    topic: "",
  };
}

function velocityProblem({ form, speedSum, rows }: ArraySummary, speed: number): Problem | undefined {
  if (form !== "cartesianVelocity" || speed <= 1 || speed <= (100 * speedSum) / rows) return undefined;
  const moving = `The positions move at ${formatNumber(speed)} m/s but the velocities`;
  if (speedSum === 0) return { code: "zero-velocities", message: `${moving} are all zero.` };
  return {
    code: "kilometres",
    message: `${moving} average ${formatNumber(speedSum / rows, 2)}, so they look like km/s.`,
    effect:
      "Reads metres a second, so HERMITE interpolation stalls at each sample. The others use no velocities.",
    fix: "Multiply the velocities by 1,000.",
    topic: "velocity",
  };
}

function heightProblem({ rows, least, most }: ArraySummary, speed: number): Problem | undefined {
  const [low = 0, high = 0] = [least[2], most[2]];
  if (!(rows > 2 && speed > 3000 && speed < 9000 && low > 150 && high < 10_000)) return undefined;
  return {
    code: "kilometres",
    message: `It moves at orbital speed at a height of ${formatNumber(high)} m, so the heights look like kilometres.`,
    effect: "Reads metres, and draws it skimming the ground.",
    fix: "Multiply the heights by 1,000.",
  };
}

/** Checks that an entity's position is not inside the Earth, once its graphics are known. */
export function checkDepth(validation: Validation, { form = "" }: Piece, summary: ArraySummary): void {
  const { underground } = summary.faults;
  if (!underground || !form.startsWith("cart")) return;
  const detail = JSON.stringify([
    Math.round(Number(underground.value) / 1000),
    summary.timed,
    underground.count,
  ]);
  if (summary.timed) validation.askAtEnd(isAboveGround, 0, detail, form, underground.index);
  else validation.ask(isAboveGround, 0, detail, form);
}

const isAboveGround: Question = (entities, entity, _other, detail) => {
  const [depthKm, isSample, count] = JSON.parse(detail) as [number, boolean, number];
  const hasAny = (graphics: string[]): boolean => graphics.some((key) => entities.has(entity, key));
  if (entities.has(entity, ANY_HEIGHT) || (!isSample && hasAny(SHAPES))) return undefined;
  const isCentre = depthKm === Math.round(EARTH_RADIUS / 1000);
  // Axes and vectors are drawn from an unseen entity there.
  if (isCentre && !isSample && !hasAny(MARKERS)) return "unknown";
  const where = isCentre ? "at the Earth's centre" : `${formatNumber(depthKm)} km under the ground`;
  if (!isSample) return { code: "inside-earth", message: `The position is ${where}.` };
  return {
    code: "inside-earth",
    message: `This sample is ${where}.`,
    effect: "Takes the entity down to it, and bends the path on either side.",
    fix: "Leave out samples that could not be computed, and check the units of the rest.",
    count,
  };
};
