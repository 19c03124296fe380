import { isObject } from "../support/json.js";
import { ArraySummary } from "./array-summary.js";
import { intersect, parseInterval, type Span } from "./iso-time.js";
import { type KeyPath, PACKET } from "./key-path.js";
import { checkArray } from "./rules/arrays.js";
import { checkCustomArray, checkOneForm } from "./rules/forms.js";
import { checkGaps } from "./rules/gaps.js";
import { checkGraphic, checkHole, notePiece } from "./rules/graphics.js";
import { checkGraphicInterval, checkIntervals } from "./rules/intervals.js";
import { checkLimits } from "./rules/limits.js";
import { checkReference } from "./rules/references.js";
import { checkSamples } from "./rules/samples.js";
import { checkText } from "./rules/text.js";
import { checkTimeText } from "./rules/times.js";
import { checkUnits } from "./rules/units.js";
import { type Fields, type Piece, type Validation, withoutNulls } from "./validation.js";
import { type Term, VOCABULARY } from "./vocabulary.js";

const PIECE_RULES = [checkSamples, checkUnits, checkLimits, checkText, notePiece];
const NO_FIELDS: Fields = {};

/**
 * Walks a packet and the vocabulary together, handing each value to the rules for its kind.
 * It steps over anything of the wrong type, which the schema reports.
 */
export function walkPacket(validation: Validation): void {
  walkGroup(validation, PACKET, validation.packet, undefined);
}

function walkGroup(validation: Validation, keyPath: KeyPath, group: Fields, outer: Span | undefined): void {
  const interval = keyPath === PACKET ? undefined : within(outer, group.interval);
  for (const key in group) {
    const child = keyPath.child(key);
    const value = group[key];
    if (!child || value === undefined || value === null) continue;
    const { term } = child;
    validation.route.push(key);
    if (term.kind === "property" || (term.kind === "group" && term.repeats && !term.rest))
      checkIntervals(validation, child, value, interval);
    if (term.kind === "property") {
      if (Array.isArray(value)) checkCustomArray(validation, child, value);
      if (typeof value === "object") checkGaps(validation, child, value, interval);
      each(validation, child, value, interval, walkPiece);
    } else if (term.kind === "group") each(validation, child, value, interval, walkGroupItem);
    else walkPlain(validation, child, term, value);
    validation.route.pop();
    if (term.kind === "property" || term.kind === "group")
      validation.entities.add(validation.entity, child.name, child.isCustom);
  }
}

function walkGroupItem(
  validation: Validation,
  keyPath: KeyPath,
  value: unknown,
  outer: Span | undefined,
): void {
  if (!isObject(value)) return;
  walkGroup(validation, keyPath, value, outer);
  if (keyPath.parent !== PACKET) return;
  if (keyPath.termName !== "Clock" && keyPath.termName !== "CustomProperties")
    checkGraphicInterval(validation, value.interval);
  checkGraphic(validation, keyPath, value);
}

function each(
  validation: Validation,
  keyPath: KeyPath,
  value: unknown,
  outer: Span | undefined,
  visit: typeof walkPiece,
): void {
  if (!Array.isArray(value)) return void visit(validation, keyPath, value, outer);
  for (let index = 0; index < value.length; index++) {
    validation.route.push(index);
    visit(validation, keyPath, value[index], outer);
    validation.route.pop();
  }
}

function walkPiece(validation: Validation, keyPath: KeyPath, given: unknown, outer: Span | undefined): void {
  const fields = isObject(given) ? withoutNulls(given) : NO_FIELDS;
  let value = given;
  let form: string | undefined;
  let summary: ArraySummary | undefined;
  for (const key in fields) {
    const child = keyPath.child(key);
    const item = fields[key];
    if (!child || item === undefined) continue;
    validation.route.push(key);
    const found = walkPlain(validation, child, child.term, item);
    validation.route.pop();
    if (!child.isForm) continue;
    if (form !== undefined) checkOneForm(validation, form, key);
    form = key;
    value = item;
    summary = found;
  }
  if (fields.delete === true) return void validation.entities.reset(validation.entity);
  const piece: Piece = { keyPath, fields, form, value, summary, interval: within(outer, fields.interval) };
  for (const rule of PIECE_RULES) rule(validation, piece);
}

/** Returns the summary of the value if it is a well-formed array of numbers. */
function walkPlain(
  validation: Validation,
  keyPath: KeyPath,
  term: Term,
  value: unknown,
): ArraySummary | undefined {
  if (term.kind === "string" && term.syntax && typeof value === "string" && !validation.isFaulted()) {
    if (term.syntax === "reference") checkReference(validation, keyPath, value);
    else checkTimeText(validation, term.syntax, value);
  } else if ((term.kind === "tuple" || term.kind === "list") && Array.isArray(value)) {
    const summary =
      validation.source?.summaryOf(value) ?? new ArraySummary(keyPath.key, term, value.length).add(value);
    return checkArray(validation, summary) ? summary : undefined;
  } else if (term.kind === "array" && term.item !== "anything") {
    if (!Array.isArray(value))
      return term.single && walkPlain(validation, keyPath, VOCABULARY[term.single], value);
    for (let index = 0; index < value.length; index++) {
      validation.route.push(index);
      const summary = walkPlain(validation, keyPath, VOCABULARY[term.item], value[index]);
      if (summary && keyPath.parent?.termName === "PositionLists") checkHole(validation, summary);
      validation.route.pop();
    }
  }
  return undefined;
}

function within(outer: Span | undefined, text: unknown): Span | undefined {
  const own = parseInterval(text);
  return own && outer ? intersect(own, outer) : (own ?? outer);
}
