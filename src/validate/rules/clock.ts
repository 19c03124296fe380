import { instantFromUnix } from "../../earth/time.js";
import { formatDuration } from "../../support/format.js";
import { isObject } from "../../support/json.js";
import { DECLARED, type Entities } from "../entities.js";
import type { Problem } from "../finding.js";
import { formatTime, hull, parseInterval, parseTime, type Span } from "../iso-time.js";
import { type Question, type Validation, withoutNulls } from "../validation.js";

/** Checks that the clock of a document packet moves, and shows the entities. Later packets may amend it. */
export function checkClock(validation: Validation): void {
  const { entities, packet, continuation } = validation;
  const { clock } = packet;
  if (continuation || validation.isFaulted("clock")) return;
  if (!isObject(clock)) return void validation.askAtEnd(ownClockMoves, 0, "");
  entities.clock = { ...entities.clock, ...withoutNulls(clock) };
  if (clock.step === "SYSTEM_CLOCK") validation.askAtEnd(showsDataNow, 0, "", "clock", "step");
  if (clock.multiplier !== undefined) validation.askAtEnd(multiplierMoves, 0, "", "clock", "multiplier");
  if (clock.interval !== undefined) validation.askAtEnd(runsOverData, 0, "", "clock");
}

/** When the entities that move are shown or, if none does, those that have an availability. */
function* shownSpans(entities: Entities): Generator<Span> {
  const { availability, moving, ids } = entities;
  let anyMoves = false;
  for (let entity = 1; entity <= ids.count; entity++) {
    const sampled = moving.get(entity);
    if (!sampled) continue;
    anyMoves = true;
    yield* availability.partsOf(entity) ?? [availability.get(entity) ?? sampled];
  }
  if (!anyMoves) yield* availabilities(entities);
}

function* availabilities(entities: Entities): Generator<Span> {
  for (let entity = 1; entity <= entities.ids.count; entity++) {
    const available = entities.availability.get(entity);
    if (available && entities.has(entity, DECLARED)) yield available;
  }
}

/** All the time that the spans take up, unless one of them `isSeen`. */
function unseen(spans: Iterable<Span>, isSeen: (span: Span) => boolean): Span | undefined {
  let all: Span | undefined;
  for (const span of spans) {
    if (isSeen(span)) return undefined;
    all = hull(all ?? span, span);
  }
  return all;
}

const fromTo = ({ start, stop }: Span): string => `from ${formatTime(start)} to ${formatTime(stop)}`;
const timeOf = (text: unknown): number => (typeof text === "string" ? parseTime(text) : Number.NaN);

const showsDataNow: Question = (entities) => {
  if (entities.clock?.step !== "SYSTEM_CLOCK") return undefined;
  const now = instantFromUnix(Math.round(Date.now() / 1000)).seconds;
  const data = unseen(shownSpans(entities), ({ start, stop }) => start <= now && now <= stop);
  return (
    data && {
      code: "clock-misses-data",
      message: `SYSTEM_CLOCK follows the real time, but the entities are shown ${fromTo(data)}.`,
      effect: 'Ignores "currentTime" and "multiplier", and shows the present moment, without those entities.',
      fix: 'Write "SYSTEM_CLOCK_MULTIPLIER".',
    }
  );
};

const multiplierMoves: Question = ({ clock = {} }) => {
  const { multiplier, step, range = "LOOP_STOP" } = clock;
  if (step === "SYSTEM_CLOCK") return undefined;
  if (Number(multiplier) === 0) return { code: "clock-stopped", message: "The multiplier is 0." };
  const isAtStart = timeOf(clock.currentTime) === parseInterval(clock.interval)?.start;
  if (!(Number(multiplier) < 0) || range === "UNBOUNDED" || !isAtStart) return undefined;
  return {
    code: "clock-stopped",
    message: "The clock runs backwards from the start of its interval.",
    fix: 'Make the multiplier positive, or set "currentTime" to the end of the interval.',
  };
};

const runsOverData: Question = (entities): Problem | undefined => {
  const { interval, currentTime, step, multiplier = 1, range = "LOOP_STOP" } = entities.clock ?? {};
  const [span, now] = [parseInterval(interval), timeOf(currentTime)];
  if (!span || span.start > span.stop || step === "SYSTEM_CLOCK") return undefined;
  if (span.start === span.stop && range !== "UNBOUNDED") {
    return {
      code: "clock-stopped",
      message: "The clock's interval stops when it starts.",
      ...(range === "LOOP_STOP" && { effect: "Hangs the page once the clock plays, looping for ever." }),
      fix: "Give the interval a later stop.",
    };
  }
  if (range === "CLAMPED" && now === span.stop && Number(multiplier) > 0) {
    const fix = 'Set "currentTime" to the start of the interval.';
    return { code: "clock-stopped", message: "The clock starts at the end of its CLAMPED interval.", fix };
  }
  const isSeen = ({ start, stop }: Span): boolean =>
    (start === stop ? span.start <= start && stop <= span.stop : start < span.stop && span.start < stop) ||
    (range === "UNBOUNDED" && start <= now && now <= stop);
  const data = unseen(shownSpans(entities), isSeen);
  return (
    data && {
      code: "clock-misses-data",
      message: `The clock runs ${fromTo(span)}, but the entities are shown ${fromTo(data)}.`,
    }
  );
};

/** Without a clock, CesiumJS plays all the availability in two minutes, at a speed rounded to a whole number. */
const ownClockMoves: Question = (entities) => {
  if (entities.clock) return undefined;
  const all = unseen(availabilities(entities), ({ start, stop }) => stop - start >= 60);
  const seconds = all ? all.stop - all.start : 0;
  if (seconds === 0 || seconds >= 60) return undefined;
  return {
    code: "clock-stopped",
    message: `There is no clock, and the entities are available for only ${formatDuration(seconds)}.`,
    effect: "Makes a clock whose multiplier is 0, so time stands still.",
    fix: 'Add a "clock" with an "interval", a "currentTime" and "multiplier": 1.',
  };
};
