import { formatCount } from "../../support/format.js";
import { isObject } from "../../support/json.js";
import type { ArraySummary } from "../array-summary.js";
import { DECLARED } from "../entities.js";
import { SPACE_RADIUS } from "../heights.js";
import { type KeyPath, PACKET } from "../key-path.js";
import type { Fields, Piece, Question, Validation } from "../validation.js";
import { ANY_HEIGHT, positionProblem } from "./positions.js";
import { checkRelativeTo, parseReference, targetOf } from "./references.js";

const IN_SPACE = "@inSpace";
/** The graphics that are drawn at the entity's position. */
const PLACED = new Set([
  "billboard",
  "box",
  "cylinder",
  "ellipse",
  "ellipsoid",
  "label",
  "model",
  "path",
  "point",
]);

/** Takes note of single values that bear on whether a graphic is drawn. */
export function notePiece(validation: Validation, { keyPath, summary, value, form }: Piece): void {
  if (keyPath.termName === "Position" && summary && summary.mostNorm > SPACE_RADIUS)
    validation.entities.add(validation.entity, IN_SPACE);
  const isClamped =
    keyPath.key === "heightReference" && typeof value === "string" && value.startsWith("CLAMP");
  if (isClamped || (keyPath.key === "disableDepthTestDistance" && value !== 0))
    validation.entities.add(validation.entity, ANY_HEIGHT);
  if (keyPath.name === "path.relativeTo" && typeof value === "string" && form !== "reference")
    checkRelativeTo(validation, value);
  if (keyPath.termName === "Shape" && summary) checkPointCount(validation, "shape", summary.rows, 3);
  if (keyPath.termName !== "PositionList") return;

  const graphic = keyPath.parent?.key ?? "";
  const points = summary?.rows ?? (form === "references" && Array.isArray(value) ? value.length : undefined);
  if (points !== undefined) checkPointCount(validation, graphic, points, graphic === "polygon" ? 3 : 2);
  const fields = validation.packet[graphic];
  if (
    !isObject(fields) ||
    isStraight(fields) ||
    (fields.arcType === undefined && validation.has(`${graphic}.arcType`))
  )
    return;
  if (summary && summary.leastCosine < -1 + 1e-8) {
    validation.report({
      code: "bad-geometry",
      message: "Two points in a row are on opposite sides of the Earth, so no one arc joins them.",
      fix: "Add a point between them.",
    });
  }
  if (graphic === "polyline" && points === 2 && form === "references" && Array.isArray(value)) {
    if (fields.arcType !== undefined || fields.followSurface !== undefined || fields.clampToGround) return;
    const [a, b] = value.map((end) =>
      typeof end === "string" ? targetOf(validation, parseReference(end).id) : 0,
    );
    if (a && b)
      validation.ask(
        isCurvedInSpace,
        validation.entities.has(a, IN_SPACE) || !validation.entities.has(a, DECLARED) ? a : b,
        "",
      );
  }
}

/** Checks one of the holes of a polygon. */
export function checkHole(validation: Validation, summary: ArraySummary): void {
  checkPointCount(validation, "hole", summary.rows, 3);
  const problem = positionProblem(summary);
  if (problem) validation.report(problem);
}

function checkPointCount(validation: Validation, thing: string, points: number, fewest: number): void {
  if (points >= fewest) return;
  validation.report({
    code: "bad-geometry",
    message: `A ${thing} needs ${fewest} points, but this has ${formatCount(points, "point")}.`,
    fix: "Add points.",
  });
}

function isStraight({ arcType, followSurface }: Fields): boolean {
  return (isObject(arcType) ? arcType.arcType : arcType) === "NONE" || followSurface === false;
}

const isCurvedInSpace: Question = (entities, entity, end) => {
  if (!entities.has(end, DECLARED)) return "unknown";
  if (!entities.has(end, IN_SPACE) || entities.has(entity, "polyline.arcType")) return undefined;
  return { code: "curved-line", message: 'A line to an entity in space has no "arcType".' };
};

/** Checks that stock CesiumJS will draw a graphic, once all its packets are in. */
export function checkGraphic(validation: Validation, { key, term }: KeyPath, fields: Fields): void {
  if (term.kind !== "group" || !("show" in term.keys)) return;
  if (key.startsWith("agi_")) {
    const fix = 'Load a sensor plugin, or use a stock graphic: a "cylinder" makes a cone.';
    return void validation.report({
      code: "not-drawn",
      message: `"${key}" is an extension that stock CesiumJS lacks.`,
      fix,
    });
  }
  // Later packets only add.
  if (!validation.has(key)) {
    for (const needed of term.needs) validation.ask(isGiven, 0, `${key}.${needed}`);
    // A misspelt key of the packet has been reported, and is the likely cause if one of these is missing.
    if (validation.faulted.size === 0 || Object.keys(validation.packet).every((name) => PACKET.child(name))) {
      if (PLACED.has(key) && validation.packet.position === undefined) validation.ask(isGiven, 0, "position");
      if (key === "path" && !validation.isFaulted()) validation.ask(isBounded, 0, "");
    }
  }
  if (key === "cylinder" && constant(fields.topRadius) === 0 && constant(fields.bottomRadius) === 0)
    validation.report({ code: "bad-geometry", message: "Both radii are 0.", effect: "Draws nothing." });
  if (key === "ellipse" && constant(fields.semiMinorAxis) > constant(fields.semiMajorAxis)) {
    validation.report(
      {
        code: "bad-geometry",
        message: "The minor axis is longer than the major axis.",
        fix: 'Swap them, and turn the ellipse with "rotation".',
      },
      "semiMinorAxis",
    );
  }
  // A minimum size in pixels overrides the scale.
  if (key === "model" && constant(fields.scale) === 0 && !validation.has("model.minimumPixelSize"))
    validation.report(
      { code: "bad-geometry", message: '"scale" must be above 0, but is 0.', effect: "Draws nothing." },
      "scale",
    );
  if (key === "ellipsoid") checkInnerRadii(validation, fields);
  if ("extrudedHeight" in term.keys && switchOf(fields.outline) === true) {
    validation.ask(isOffTerrain, Number(switchOf(fields.fill) === false), key, "outline");
  }
}

function checkInnerRadii(validation: Validation, { radii, innerRadii }: Fields): void {
  const [outer, inner] = [radii, innerRadii].map((property): unknown[] =>
    isObject(property) && Array.isArray(property.cartesian) && property.cartesian.length === 3
      ? property.cartesian
      : [],
  );
  const axis = [0, 1, 2].find((k) => constant(inner?.[k]) > constant(outer?.[k]));
  if (axis === undefined) return;
  validation.report(
    {
      code: "bad-geometry",
      message: `The inner radius ${inner?.[axis]} is past the outer one, ${outer?.[axis]}.`,
      effect: 'Draws the inner surface outside the outer one, so the shape is larger than "radii".',
      fix: 'Swap "radii" and "innerRadii".',
    },
    "innerRadii",
  );
}

function switchOf(property: unknown): unknown {
  return isObject(property) ? property.boolean : property;
}

function constant(property: unknown): number {
  const value = isObject(property) ? property.number : property;
  return typeof value === "number" ? value : Number.NaN;
}

const isGiven: Question = (entities, entity, _other, name) =>
  entities.has(entity, name)
    ? undefined
    : {
        code: "incomplete-graphic",
        message: `No packet sets "${name}" on this entity.`,
        topic: name.replace(/\..*/, ""),
      };

const isBounded: Question = (entities, entity) =>
  entities.has(entity, "@availability") ||
  (entities.has(entity, "path.leadTime") && entities.has(entity, "path.trailTime"))
    ? undefined
    : { code: "unbounded-path", message: "The path has no availability, and lacks a lead or trail time." };

const isOffTerrain: Question = (entities, entity, isHollow, graphic) => {
  if (
    ["height", "extrudedHeight", "perPositionHeight"].some((key) => entities.has(entity, `${graphic}.${key}`))
  )
    return undefined;
  const [code, fix] = ["not-drawn", 'Add "height": 0.'] as const;
  if (!isHollow)
    return {
      code,
      fix,
      message: `Without a height the ${graphic} lies on the terrain, where it can have no outline.`,
    };
  return {
    code,
    fix,
    message: `Without a height the ${graphic} should lie on the terrain, but an outline cannot.`,
    effect: "Draws the outline at height 0, not on the terrain, and drops it if the shape is ever filled.",
    topic: "hollow",
  };
};
