import { quote } from "../../support/errors.js";
import type { KeyPath } from "../key-path.js";
import type { Question, Validation } from "../validation.js";
import type { TermName } from "../vocabulary.js";
import { inIntervals } from "./intervals.js";

/** The fact that a position is inertial, and so moves over the Earth even if it is constant. */
export const IS_INERTIAL = "@inertial";

/** What else can stand in for each type of value. */
const ALSO_TAKES: Partial<Record<TermName, readonly TermName[]>> = {
  Double: ["Integer"],
  Integer: ["Double"],
  String: ["Font", "Uri"],
  Font: ["String"],
  Uri: ["String"],
  Cartesian2: ["Cartesian3"],
  Cartesian3: ["Position"],
  Position: ["Cartesian3"],
};

/** What each item of `references` must lead to. */
const ITEMS: Partial<Record<TermName, TermName>> = {
  PositionList: "Position",
  PositionLists: "Position",
  DoubleList: "Double",
  Shape: "Cartesian2",
};

/** Checks that the reference at `keyPath` leads to its own type of value. Any one of `targets` may be meant. */
export function checkReferenceType(
  validation: Validation,
  keyPath: KeyPath,
  targets: KeyPath[],
  text: string,
): boolean {
  const { key, parent: owner } = keyPath;
  const [target] = targets;
  if (!owner || !target || owner.isCustom || target.isCustom) return true;
  const needed = key === "velocityReference" ? "Position" : (ITEMS[owner.termName] ?? owner.termName);
  // A list asks each position for its frame, which a plain vector does not have.
  const others = key === "references" && needed === "Position" ? undefined : ALSO_TAKES[needed];
  if (targets.some(({ termName }) => termName === needed || others?.includes(termName))) return true;
  const found =
    target.term.kind === "property"
      ? `has the type ${target.termName}`
      : "is not a value that can be referred to";
  validation.report({
    code: "reference-type",
    message: `"${owner.key}" needs the type ${needed}, but ${quote(text)} ${found}.`,
  });
  return false;
}

/** Whether the position that a `velocityReference` names ever changes. */
export const isMoving: Question = (entities, _entity, target) => {
  if (!entities.has(target, "position")) return "unknown";
  const isConstant = entities.place.get(target) > 1 && !entities.has(target, inIntervals("position"));
  if (!isConstant || entities.has(target, IS_INERTIAL)) return undefined;
  return { code: "no-velocity", message: "The position that this refers to is constant." };
};
