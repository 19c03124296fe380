import { formatCount } from "../../support/format.js";
import { isObject } from "../../support/json.js";
import type { Context, Fields, Piece, Question } from "../context.js";
import { DECLARED } from "../entities.js";
import type { Series } from "../series.js";
import { PACKET, type Site } from "../site.js";
import { checkRelativeTo, parseReference, targetOf } from "./references.js";
import { positionProblem, SPACE_RADIUS } from "./units.js";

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
export function notePiece(context: Context, { site, series, value, form }: Piece): void {
  if (site.termName === "Position" && series && series.mostNorm > SPACE_RADIUS)
    context.entities.add(context.entity, IN_SPACE);
  if (site.name === "path.relativeTo" && typeof value === "string" && form !== "reference")
    checkRelativeTo(context, value);
  if (site.termName === "Shape" && series) checkPointCount(context, "shape", series.rows, 3);
  if (site.termName !== "PositionList") return;

  const graphic = site.parent?.key ?? "";
  const points = series?.rows ?? (form === "references" && Array.isArray(value) ? value.length : undefined);
  if (points !== undefined) checkPointCount(context, graphic, points, graphic === "polygon" ? 3 : 2);
  const fields = context.packet[graphic];
  if (
    !isObject(fields) ||
    isStraight(fields) ||
    (fields.arcType === undefined && context.has(`${graphic}.arcType`))
  )
    return;
  if (series && series.leastCosine < -1 + 1e-8) {
    context.report({
      code: "bad-geometry",
      message: "Two points in a row are on opposite sides of the Earth, so no one arc joins them.",
      fix: "Add a point between them.",
    });
  }
  if (graphic === "polyline" && points === 2 && form === "references" && Array.isArray(value)) {
    if (fields.arcType !== undefined || fields.followSurface !== undefined || fields.clampToGround) return;
    const [a, b] = value.map((end) =>
      typeof end === "string" ? targetOf(context, parseReference(end).id) : 0,
    );
    if (a && b)
      context.ask(
        isCurvedInSpace,
        context.entities.has(a, IN_SPACE) || !context.entities.has(a, DECLARED) ? a : b,
        "",
      );
  }
}

/** Checks one of the holes of a polygon. */
export function checkHole(context: Context, series: Series): void {
  checkPointCount(context, "hole", series.rows, 3);
  const problem = positionProblem(series);
  if (problem) context.report(problem);
}

function checkPointCount(context: Context, thing: string, points: number, fewest: number): void {
  if (points >= fewest) return;
  context.report({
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
export function checkGraphic(context: Context, { key, term }: Site, fields: Fields): void {
  if (term.kind !== "group" || !("show" in term.keys)) return;
  if (key.startsWith("agi_")) {
    const fix = 'Load a sensor plugin, or use a stock graphic: a "cylinder" makes a cone.';
    return void context.report({
      code: "not-drawn",
      message: `"${key}" is an extension that stock CesiumJS lacks.`,
      fix,
    });
  }
  // Later packets only add.
  if (!context.has(key)) {
    for (const needed of term.needs) context.ask(isGiven, 0, `${key}.${needed}`);
    // A misspelt key of the packet has been reported, and is the likely cause if one of these is missing.
    if (context.faulted.size === 0 || Object.keys(context.packet).every((name) => PACKET.child(name))) {
      if (PLACED.has(key) && context.packet.position === undefined) context.ask(isGiven, 0, "position");
      if (key === "path" && !context.isFaulted()) context.ask(isBounded, 0, "");
    }
  }
  if (key === "cylinder" && constant(fields.topRadius) === 0 && constant(fields.bottomRadius) === 0)
    context.report({ code: "bad-geometry", message: "Both radii are 0.", effect: "Draws nothing." });
  if (key === "ellipse" && constant(fields.semiMinorAxis) > constant(fields.semiMajorAxis)) {
    context.report(
      {
        code: "bad-geometry",
        message: "The minor axis is longer than the major axis.",
        fix: 'Swap them, and turn the ellipse with "rotation".',
      },
      "semiMinorAxis",
    );
  }
  if (
    "extrudedHeight" in term.keys &&
    (isObject(fields.outline) ? fields.outline.boolean : fields.outline) === true
  ) {
    context.ask(isOffTerrain, 0, key, "outline");
  }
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

const isOffTerrain: Question = (entities, entity, _other, graphic) =>
  ["height", "extrudedHeight", "perPositionHeight"].some((key) => entities.has(entity, `${graphic}.${key}`))
    ? undefined
    : {
        code: "not-drawn",
        message: `Without a height the ${graphic} lies on the terrain, where it can have no outline.`,
        fix: 'Add "height": 0.',
      };
