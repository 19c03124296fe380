import { isObject } from "../../support/json.js";
import type { Context, Question } from "../context.js";
import { firstGap, touches } from "../coverage.js";
import type { Route } from "../finding.js";
import { ALWAYS, formatTime, intersect, parseInterval, type Span } from "../iso-time.js";
import type { Site } from "../site.js";
import { DEFAULTS_SURPRISE } from "./gaps.js";

/** The fact that some value of a property, or of a material, has an interval. */
export const inIntervals = (name: string): string => `@intervals ${name}`;
const HAS_INTERVALS = "@intervals";

/** Checks the intervals of a property or material, from all its packets, against the availability. */
export function checkIntervals(context: Context, site: Site, value: unknown, outer: Span | undefined): void {
  // Data of the user's own need not last as long as the entity.
  if (site.isCustom || context.continuation) return;
  const isList = Array.isArray(value);
  if (!isList && !(isObject(value) && value.interval !== undefined) && !context.has(HAS_INTERVALS)) return;
  const { entities, entity } = context;
  const pieces: unknown[] = isList ? value : [value];
  const spans = pieces.map((piece) => (isObject(piece) ? parseInterval(piece.interval) : undefined));
  const fact = inIntervals(site.name);
  const isNew = !context.has(fact);
  if (isNew && !spans.some(Boolean)) return;
  entities.add(entity, HAS_INTERVALS);
  entities.add(entity, fact);

  for (const [index, span] of spans.entries()) checkUsed(context, span, ...(isList ? [index] : []));
  // A switch is often given only for the times when it differs from its default.
  if (site.termName === "Boolean" || DEFAULTS_SURPRISE.has(site.key)) return;

  const { coverage } = entities.tracks;
  const track = entities.track(entity, site.tag, "intervals");
  const isFirst = !coverage.get(track);
  // An earlier packet's value fills the holes; under an outer interval, another part of the graphic may.
  if (outer || (isFirst && context.has(site.name))) coverage.add(track, ALWAYS);
  for (const span of spans) coverage.add(track, span && span.start <= span.stop ? span : ALWAYS);
  // Later packets may leave a hole, or bring the availability.
  if (isFirst) context.watch(hasNoGap, track, site.name);
}

/** Checks the interval of a whole graphic. */
export function checkGraphicInterval(context: Context, text: unknown): void {
  checkUsed(context, parseInterval(text));
}

function checkUsed(context: Context, span: Span | undefined, ...further: Route): void {
  const available = span && context.entities.availability.get(context.entity);
  if (available && span.start <= span.stop && !touches(span, available))
    context.ask(isEverUsed, 0, `${span.start} ${span.stop}`, ...further, "interval");
}

const fromTo = ({ start, stop }: Span): string => `from ${formatTime(start)} to ${formatTime(stop)}`;

const isEverUsed: Question = ({ availability }, entity, _other, bounds) => {
  const [start = 0, stop = 0] = bounds.split(" ").map(Number);
  const available = availability.get(entity);
  if (!available || touches({ start, stop }, available)) return undefined;
  return {
    code: "unused-interval",
    message: `The interval ${fromTo({ start, stop })} is outside the availability, ${fromTo(available)}.`,
  };
};

const hasNoGap: Question = (entities, entity, track, name) => {
  const { availability, tracks } = entities;
  const [available, given] = [availability.get(entity), tracks.coverage.get(track)];
  if (!available || !given) return undefined;
  const isPosition = name === "position";
  // The graphic may be hidden in the holes.
  if (entities.has(entity, inIntervals(name.replace(/\..*/, ".show"))) && name.includes("."))
    return undefined;
  const [wanted, parts] = [availability.partsOf(entity), tracks.coverage.partsOf(track)];
  // Only a position must last from end to end: other values often start late or stop early on purpose.
  const between = wanted?.map((span) => intersect(span, given));
  const gap =
    (between && parts && firstGap(between, parts)) || (isPosition && firstGap([available], [given]));
  if (!gap) return undefined;
  return {
    code: "interval-gap",
    message: `"${name}" has no value ${fromTo(gap)}, within the availability.`,
    effect: isPosition ? "Draws nothing then." : "Uses the default then, or draws nothing if there is none.",
  };
};
