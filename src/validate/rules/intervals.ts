import { isObject } from "../../support/json.js";
import type { Route } from "../finding.js";
import { firstGap, touches } from "../interval-collections.js";
import { ALWAYS, formatTime, intersect, parseInterval, type Span } from "../iso-time.js";
import type { KeyPath } from "../key-path.js";
import type { Question, Validation } from "../validation.js";
import { DEFAULTS_SURPRISE } from "./gaps.js";

/** The fact that some value of a property, or of a material, has an interval. */
export const inIntervals = (name: string): string => `@intervals ${name}`;
const HAS_INTERVALS = "@intervals";

/** Checks the intervals of a property or material, from all its packets, against the availability. */
export function checkIntervals(
  validation: Validation,
  keyPath: KeyPath,
  value: unknown,
  outer: Span | undefined,
): void {
  // Data of the user's own need not last as long as the entity.
  if (keyPath.isCustom || validation.continuation) return;
  const isList = Array.isArray(value);
  if (!isList && !(isObject(value) && value.interval !== undefined) && !validation.has(HAS_INTERVALS)) return;
  const { entities, entity } = validation;
  const pieces: unknown[] = isList ? value : [value];
  const spans = pieces.map((piece) => (isObject(piece) ? parseInterval(piece.interval) : undefined));
  const fact = inIntervals(keyPath.name);
  const isNew = !validation.has(fact);
  if (isNew && !spans.some(Boolean)) return;
  entities.add(entity, HAS_INTERVALS);
  entities.add(entity, fact);

  for (const [index, span] of spans.entries()) checkUsed(validation, span, ...(isList ? [index] : []));
  // A switch is often given only for the times when it differs from its default.
  if (keyPath.termName === "Boolean" || DEFAULTS_SURPRISE.has(keyPath.key)) return;

  const { intervals } = entities.tracks;
  const track = entities.track(entity, keyPath.tag, "intervals");
  const isFirst = !intervals.get(track);
  // An earlier packet's value fills the holes; under an outer interval, another part of the graphic may.
  if (outer || (isFirst && validation.has(keyPath.name))) intervals.add(track, ALWAYS);
  for (const span of spans) intervals.add(track, span && span.start <= span.stop ? span : ALWAYS);
  // Later packets may leave a hole, or bring the availability.
  if (isFirst) validation.watch(hasNoGap, track, keyPath.name);
}

/** Checks the interval of a whole graphic. */
export function checkGraphicInterval(validation: Validation, text: unknown): void {
  checkUsed(validation, parseInterval(text));
}

function checkUsed(validation: Validation, span: Span | undefined, ...further: Route): void {
  const available = span && validation.entities.availability.get(validation.entity);
  if (available && span.start <= span.stop && !touches(span, available))
    validation.ask(isEverUsed, 0, `${span.start} ${span.stop}`, ...further, "interval");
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
  const [available, given] = [availability.get(entity), tracks.intervals.get(track)];
  if (!available || !given) return undefined;
  const isPosition = name === "position";
  // The graphic may be hidden in the holes.
  if (entities.has(entity, inIntervals(name.replace(/\..*/, ".show"))) && name.includes("."))
    return undefined;
  const [wanted, parts] = [availability.partsOf(entity), tracks.intervals.partsOf(track)];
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
