// Which of a design's slots each of someone else's satellites is held against.
import type { Satellite } from "../constellation/constellation.js";
import { magnitude, subtract, type Vector } from "../earth/vector.js";
import { type Flight, stateOf, trajectoryOf } from "../orbit/trajectory.js";
import { catalog } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { RgtwError } from "../support/errors.js";
import { csvText, formatCount, printable } from "../support/format.js";

/** How a satellite is known in someone else's file. */
interface Labels {
  readonly name: string;
  readonly catalogNumber: number | null;
  readonly designator?: string | undefined;
}

/** An element set or an ephemeris, and the slot it is held against. */
export interface Pairing<Source> {
  readonly source: Source;
  readonly slot: Satellite | undefined;
}

export interface Pairings<Source> {
  readonly pairings: readonly Pairing<Source>[];
  readonly emptySlots: readonly string[];
  readonly notes: readonly string[];
}

interface Kind<Source> {
  /** The option that gave them. */
  readonly field: string;
  readonly noun: readonly [one: string, many: string];
  fly(source: Source): Flight | string;
}

/** Of the orbit's radius: ten times the default limit. */
const NOT_THIS_SLOT = 0.05;

/**
 * Gives each source the slot with its name, or else with its number or designator if it is near that, or else the
 * nearest one left. One that is among the design's real satellites has no slot to take, and is left out.
 */
export function pairWithSlots<Source extends Labels>(
  scenario: Scenario,
  given: readonly Source[],
  { field, noun, fly }: Kind<Source>,
): Pairings<Source> {
  const entries = [...catalog(scenario)];
  const spellings = ({ name, satellite }: (typeof entries)[number]): string[] => [
    name,
    printable(satellite.name),
    csvText(satellite.name),
  ];
  const byName = uniqueIndex(entries, (entry) => spellings(entry).flatMap(nameKeys));
  const byNumber = uniqueIndex(entries, ({ number, designator }) => [`${number}`, designator]);
  const numbered = (source: Source): Satellite | undefined => {
    const slot = lookUp(byNumber, numberKeys(source));
    const flight = slot && fly(source);
    if (!slot || typeof flight !== "object") return slot;
    // Every design is numbered from 90001, so a satellite from another has a number here that means nothing.
    const [time] = momentsOf(flight);
    const gap = magnitude(
      subtract(stateOf(flight, time).position, stateOf(trajectoryOf(slot), time).position),
    );
    return gap > NOT_THIS_SLOT * slot.orbit.radius ? undefined : slot;
  };
  const keysOf = (each: Labels): string[] => [...nameKeys(each.name), ...numberKeys(each)];
  const real = new Set(scenario.fleets.flatMap(({ satellites }) => satellites.flatMap(keysOf)));
  const known = given
    .map((source) => ({ source, slot: lookUp(byName, nameKeys(source.name)) ?? numbered(source) }))
    .filter(({ source, slot }) => slot || !keysOf(source).some((key) => real.has(key)));
  if (known.length === 0) {
    const remedy = "To hold them against the design's slots, take them out of its fleets.";
    throw new RgtwError("holds only the design's real satellites.", { field, remedy });
  }
  const slots = known.map(({ slot }) => slot);
  const placed = fillByDistance(
    scenario,
    known.map(({ source, slot }) => (slot ? undefined : fly(source))),
    slots,
  );

  const order = new Map(scenario.satellites.map((satellite, index) => [satellite, index]));
  const rank = ({ slot }: Pairing<Source>): number => (slot && order.get(slot)) ?? order.size;
  const filled = new Set(slots);
  const emptySlots = scenario.satellites.filter((satellite) => !filled.has(satellite)).map(({ id }) => id);
  const shared = slots.filter(Boolean).length - (scenario.satellites.length - emptySlots.length);
  const notes = [
    placed > 0 && `${formatCount(placed, ...noun)} matched no name or number, and took the nearest slot.`,
    shared > 0 && `${formatCount(shared, ...noun)} had to share a slot with another.`,
    emptySlots.length > 0 &&
      `${formatCount(emptySlots.length, "slot")} had no ${noun[0]}: ${emptySlots.slice(0, 5).join(", ")}${emptySlots.length > 5 ? ", ..." : "."}`,
  ];
  return {
    pairings: known
      .map(({ source }, index) => ({ source, slot: slots[index] }))
      .sort((a, b) => rank(a) - rank(b)),
    emptySlots,
    notes: notes.filter((note) => note !== false),
  };
}

/** A name as it is, and as tools such as GMAT must spell it, with `_` between its words. */
function nameKeys(name: string): string[] {
  const exact = name.trim().toUpperCase();
  const words = exact.match(/[\p{L}\p{N}]+/gu);
  return words ? [exact, `words ${words.join("_")}`] : [];
}

function numberKeys({ catalogNumber, designator }: Labels): string[] {
  return [catalogNumber, designator].flatMap((key) => (key ? `${key}` : []));
}

type Index = Map<string, Satellite | undefined>;

/** A key that two satellites share identifies neither. */
function uniqueIndex<Entry extends { readonly satellite: Satellite }>(
  entries: readonly Entry[],
  keysOf: (entry: Entry) => string[],
): Index {
  const index: Index = new Map();
  for (const entry of entries) {
    for (const key of new Set(keysOf(entry))) index.set(key, index.has(key) ? undefined : entry.satellite);
  }
  return index;
}

function lookUp(index: Index, keys: readonly string[]): Satellite | undefined {
  return keys.map((key) => index.get(key)).find(Boolean);
}

type Moments = readonly [number, number];
type Places = readonly [Vector<"fixed">, Vector<"fixed">];

/** Two moments, because at one a satellite can be near a slot in a crossing plane. */
function momentsOf({ valid: { start, end } }: Flight): Moments {
  const first = Math.min(Math.max(0, start), end);
  return [first, Math.min(first + 1200, end)];
}

function placesOf(flight: Flight, [first, second]: Moments): Places {
  return [stateOf(flight, first).position, stateOf(flight, second).position];
}

/** Gives a slot in `slots` to each of `flights`, the closest matches first, and returns how many it gave. */
function fillByDistance(
  { satellites }: Scenario,
  flights: readonly (Flight | string | undefined)[],
  slots: (Satellite | undefined)[],
): number {
  const taken = new Set(slots);
  const square = (a: Vector<"fixed">, b: Vector<"fixed">): number =>
    (a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2;
  // The flights of one file mostly start together, so the slots' places at the last moments asked about are kept.
  let design = { moments: "", slots: [] as { satellite: Satellite; places: Places }[] };
  const nearest = (flight: Flight, mustBeFree: boolean): { gap: number; satellite?: Satellite } => {
    const moments = momentsOf(flight);
    if (design.moments !== `${moments}`) {
      const placed = satellites.map((satellite) => ({
        satellite,
        places: placesOf(trajectoryOf(satellite), moments),
      }));
      design = { moments: `${moments}`, slots: placed };
    }
    const places = placesOf(flight, moments);
    let best: { gap: number; satellite?: Satellite } = { gap: Infinity };
    for (const slot of design.slots) {
      const gap = square(places[0], slot.places[0]) + square(places[1], slot.places[1]);
      if (gap < best.gap && !(mustBeFree && taken.has(slot.satellite)))
        best = { gap, satellite: slot.satellite };
    }
    return best;
  };

  const waiting = flights.flatMap((flight, index) =>
    typeof flight === "object" && flight.valid.start <= flight.valid.end
      ? { index, flight, ...nearest(flight, false) }
      : [],
  );
  for (const { index, flight, satellite } of waiting.sort((a, b) => a.gap - b.gap)) {
    slots[index] = (taken.has(satellite) && nearest(flight, true).satellite) || satellite;
    taken.add(slots[index]);
  }
  return waiting.length;
}
