import { isObject } from "../support/json.js";
import type { Context, Fields, Piece } from "./context.js";
import { intersect, parseInterval, type Span } from "./iso-time.js";
import { checkArray } from "./rules/arrays.js";
import { checkCustomArray, checkOneForm } from "./rules/forms.js";
import { checkGaps } from "./rules/gaps.js";
import { checkGraphic, checkHole, notePiece } from "./rules/graphics.js";
import { checkGraphicInterval, checkIntervals } from "./rules/intervals.js";
import { checkLimits } from "./rules/limits.js";
import { checkReference } from "./rules/references.js";
import { checkSamples } from "./rules/samples.js";
import { checkTimeText } from "./rules/times.js";
import { checkUnits } from "./rules/units.js";
import { Series } from "./series.js";
import { PACKET, type Site } from "./site.js";
import { type Term, VOCABULARY } from "./vocabulary.js";

const PIECE_RULES = [checkSamples, checkUnits, checkLimits, notePiece];
const NO_FIELDS: Fields = {};

/**
 * Walks a packet and the vocabulary together, handing each value to the rules for its kind.
 * It steps over anything of the wrong type, which the schema reports.
 */
export function walkPacket(context: Context): void {
  walkGroup(context, PACKET, context.packet, undefined);
}

function walkGroup(context: Context, site: Site, group: Fields, outer: Span | undefined): void {
  const interval = site === PACKET ? undefined : within(outer, group.interval);
  for (const key in group) {
    const child = site.child(key);
    const value = group[key];
    if (!child || value === undefined) continue;
    const { term } = child;
    context.route.push(key);
    if (term.kind === "property" || (term.kind === "group" && term.repeats && !term.rest))
      checkIntervals(context, child, value, interval);
    if (term.kind === "property") {
      if (Array.isArray(value)) checkCustomArray(context, child, value);
      if (typeof value === "object") checkGaps(context, child, value, interval);
      each(context, child, value, interval, walkPiece);
    } else if (term.kind === "group") each(context, child, value, interval, walkGroupItem);
    else walkPlain(context, child, term, value);
    context.route.pop();
    if (term.kind === "property" || term.kind === "group")
      context.entities.add(context.entity, child.name, child.isCustom);
  }
}

function walkGroupItem(context: Context, site: Site, value: unknown, outer: Span | undefined): void {
  if (!isObject(value)) return;
  walkGroup(context, site, value, outer);
  if (site.parent !== PACKET) return;
  if (site.termName !== "Clock" && site.termName !== "CustomProperties")
    checkGraphicInterval(context, value.interval);
  checkGraphic(context, site, value);
}

function each(
  context: Context,
  site: Site,
  value: unknown,
  outer: Span | undefined,
  visit: typeof walkPiece,
): void {
  if (!Array.isArray(value)) return void visit(context, site, value, outer);
  for (let index = 0; index < value.length; index++) {
    context.route.push(index);
    visit(context, site, value[index], outer);
    context.route.pop();
  }
}

function walkPiece(context: Context, site: Site, given: unknown, outer: Span | undefined): void {
  const fields = isObject(given) ? given : NO_FIELDS;
  let value = given;
  let form: string | undefined;
  let series: Series | undefined;
  for (const key in fields) {
    const child = site.child(key);
    const item = fields[key];
    if (!child || item === undefined) continue;
    context.route.push(key);
    const found = walkPlain(context, child, child.term, item);
    context.route.pop();
    if (!child.isForm) continue;
    if (form !== undefined) checkOneForm(context, form, key);
    form = key;
    value = item;
    series = found;
  }
  if (fields.delete === true) return void context.entities.reset(context.entity);
  const piece: Piece = { site, fields, form, value, series, interval: within(outer, fields.interval) };
  for (const rule of PIECE_RULES) rule(context, piece);
}

/** Returns the summary of the value if it is a well-formed array of numbers. */
function walkPlain(context: Context, site: Site, term: Term, value: unknown): Series | undefined {
  if (term.kind === "string" && term.syntax && typeof value === "string" && !context.isFaulted()) {
    if (term.syntax === "reference") checkReference(context, site, value);
    else checkTimeText(context, term.syntax, value);
  } else if ((term.kind === "tuple" || term.kind === "list") && Array.isArray(value)) {
    const series = context.source?.seriesOf(value) ?? new Series(site.key, term, value.length).add(value);
    return checkArray(context, series) ? series : undefined;
  } else if (term.kind === "array" && term.item !== "anything") {
    if (!Array.isArray(value)) return term.single && walkPlain(context, site, VOCABULARY[term.single], value);
    for (let index = 0; index < value.length; index++) {
      context.route.push(index);
      const series = walkPlain(context, site, VOCABULARY[term.item], value[index]);
      if (series && site.parent?.termName === "PositionLists") checkHole(context, series);
      context.route.pop();
    }
  }
  return undefined;
}

function within(outer: Span | undefined, text: unknown): Span | undefined {
  const own = parseInterval(text);
  return own && outer ? intersect(own, outer) : (own ?? outer);
}
