import { formatCount } from "../../support/format.js";
import { type ArraySummary, orderedPair } from "../array-summary.js";
import type { Problem } from "../finding.js";
import type { Piece, Question, Validation } from "../validation.js";

const THROWS = "Stops rendering with an exception; a minified build draws nothing, or draws it wrongly.";
const FRACTION = "is a fraction from 0 to 1";

/** A rule for one component of a value, given its extremes over time. */
interface Limit {
  readonly names: RegExp;
  readonly isBroken: (least: number, most: number, piece: Piece) => boolean;
  readonly rule: string;
  readonly effect?: string;
}

const LIMITS: readonly Limit[] = [
  {
    names:
      /\.(?:width|outlineWidth|pixelSize|length|resolution|radii|innerRadii|dimensions|semiM..orAxis|(?:top|bottom)Radius)$/,
    isBroken: (least) => least < 0,
    rule: "cannot be negative",
  },
  {
    names:
      /\.(?:radii|innerRadii|semiM..orAxis)$|^cylinder\.length$|^(?:corridor|polyline)\.width$|^(?:billboard|label)\.scale$/,
    // A shape may grow from nothing, or shrink to nothing for a while.
    isBroken: (_least, most, { interval }) => most === 0 && !interval,
    rule: "must be above 0",
    effect: "Draws nothing.",
  },
  {
    names: /^(?:billboard|label|model)\.scale$/,
    isBroken: (least) => least < 0,
    rule: "should not be negative",
    effect: "Draws it upside down.",
  },
  {
    names: /\.granularity$/,
    isBroken: (least) => least <= 0,
    rule: "must be above 0",
    effect: "Stops rendering with an exception, or runs out of memory.",
  },
  {
    names: /\.(?:slices|stackPartitions|slicePartitions)$/,
    isBroken: (least) => least < 3,
    rule: "must be at least 3",
    effect: THROWS,
  },
  {
    names: /\.(?:cellAlpha|colorBlendAmount)$/,
    isBroken: (least, most) => least < 0 || most > 1,
    rule: FRACTION,
    effect: "Draws it as if it were at the end of the range, or in another colour.",
  },
  {
    names: /^path\.(?:lead|trail)Time$/,
    isBroken: (least) => least < 0,
    rule: "counts seconds away from the entity, so it should not be negative",
    effect: "Draws a path that does not reach the entity, or none if its two ends cross.",
  },
  {
    names: /^path\.resolution$/,
    isBroken: (least) => least === 0,
    rule: "must be above 0",
    effect: "Adds no points between the samples, so the path joins them with straight lines.",
  },
];

const limitsByKeyPath = new Map<number | string, Limit[]>();

/** Finds values of the right type with which CesiumJS cannot draw. */
export function checkLimits(validation: Validation, piece: Piece): void {
  const { keyPath, summary, value, form } = piece;
  if (keyPath.isCustom) return;
  if (keyPath.parent?.key === "wall") checkWallLengths(validation, piece);
  if (!summary && typeof value !== "number") return;
  const problem = limitProblem(piece) ?? (summary && tupleProblem(keyPath.key, summary));
  if (problem) validation.report(problem, ...(form ? [form] : []));
}

function limitProblem(piece: Piece): Problem | undefined {
  const { keyPath, summary, value, form } = piece;
  let limits = limitsByKeyPath.get(keyPath.tag);
  if (!limits) {
    limits = LIMITS.filter(({ names }) => names.test(keyPath.name));
    limitsByKeyPath.set(keyPath.tag, limits);
  }
  // In other forms the components are angles.
  if (limits.length === 0 || (summary && form !== "number" && form !== "cartesian")) return undefined;
  const { least: lows, most: highs } = summary ?? { least: [Number(value)], most: [Number(value)] };
  for (const { isBroken, rule, effect } of limits) {
    for (const [component, least] of lows.entries()) {
      const most = highs[component] ?? least;
      if (!isBroken(least, most, piece)) continue;
      const found = least === most ? `is ${least}` : `runs from ${least} to ${most}`;
      return {
        code: "bad-geometry",
        message: `"${keyPath.key}" ${rule}, but ${lows.length > 1 ? "a component " : ""}${found}.`,
        fix: "Correct the value, or leave it out to use the default.",
        topic: rule === FRACTION ? rule : `${keyPath.key} ${rule}`,
        ...(effect && { effect }),
      };
    }
  }
  return undefined;
}

function tupleProblem(key: string, { form, term, faults, least, most }: ArraySummary): Problem | undefined {
  const code = "bad-geometry";
  const isOutside = (low: number, high: number, ...components: number[]): boolean =>
    components.some((k) => (least[k] ?? low) < low || (most[k] ?? high) > high);
  if (faults.inverted) {
    const [low, high] = orderedPair(term).map((k) => term.components[k]);
    return {
      code,
      message: `The ${low} value ${faults.inverted.value} is not below the ${high} value.`,
      effect: THROWS,
      fix: `Write [${term.components.join(", ")}], in that order.`,
      topic: low ?? "",
    };
  }
  if (form.startsWith("wsen")) {
    const halfTurn = form === "wsen" ? Math.PI : 180;
    if (isOutside(-halfTurn, halfTurn, 0, 2))
      return {
        code,
        message: `A rectangle's longitudes must be from ${-halfTurn} to ${halfTurn}.`,
        effect: THROWS,
        fix: "Wrap them. To cross the antimeridian, make west greater than east.",
      };
  }
  if (key === "translucencyByDistance" && isOutside(0, 1, 1, 3))
    return {
      code,
      message: "The near and far values of a translucency are fractions from 0 to 1.",
      effect: "Clamps them, so the graphic fades less than was meant, or not at all.",
      fix: "Write [near, nearValue, far, farValue], with 1 for opaque.",
      topic: FRACTION,
    };
  return undefined;
}

function checkWallLengths(
  validation: Validation,
  { keyPath: { key }, summary, form, value, interval }: Piece,
): void {
  if (key !== "positions" && key !== "minimumHeights" && key !== "maximumHeights") return;
  const length = summary?.rows ?? (form === "references" && Array.isArray(value) ? value.length : 0);
  // Lists that change with time are not compared.
  validation.entities.wall[key].set(validation.entity, interval ? 0 : length);
  if (key !== "positions") validation.ask(matchesPositions, 0, key);
  else if (validation.has("wall"))
    for (const heights of ["minimumHeights", "maximumHeights"]) validation.ask(matchesPositions, 0, heights);
}

const matchesPositions: Question = ({ wall }, entity, _other, key) => {
  const points = wall.positions.get(entity);
  const heights = (key === "minimumHeights" ? wall.minimumHeights : wall.maximumHeights).get(entity);
  if (heights === 0 || heights === points) return undefined;
  if (points === 0) return "unknown";
  return {
    code: "bad-geometry",
    message: `The wall has ${formatCount(points, "position")}, but "${key}" has ${formatCount(heights, "height")}.`,
    effect: THROWS,
    fix: "Give one height for each position.",
  };
};
