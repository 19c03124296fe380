import type { Satellite } from "../constellation/constellation.js";
import { magnitude, subtract, type Vector } from "../earth/vector.js";
import type { ElementSet } from "../elements/element-set.js";
import { minutesAt, sgp4PathsSince, toSatrec } from "../elements/propagate.js";
import { positionAt } from "../orbit/trajectory.js";
import { type CatalogEntry, catalog } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { fitCatalog } from "../sgp4/fit.js";
import { fitsTle, formatTle } from "../sgp4/tle.js";
import { RgtwError } from "../support/errors.js";
import { csvText, formatCount, formatNumber, printable } from "../support/format.js";

/** An element set and the slot it is held against. */
export interface Pairing {
  readonly set: ElementSet;
  readonly satellite: Satellite | undefined;
}

export interface Pairings {
  readonly pairings: readonly Pairing[];
  readonly emptySlots: readonly string[];
  readonly notes: readonly string[];
}

/** The design's own TLE text; or, in a year that no TLE can hold, the same elements as OMM. */
export function pairOwn(scenario: Scenario): Pairings {
  const hasTles = fitsTle(scenario);
  const pairings = Array.from(fitCatalog(scenario), (entry): Pairing => {
    const { satellite, number: catalogNumber, omm } = entry;
    const { name } = satellite;
    if (!hasTles) return { satellite, set: { name, catalogNumber, omm } };
    const [, ...tle] = formatTle(entry);
    return { satellite, set: { name, catalogNumber, tle } };
  });
  return { pairings, emptySlots: [], notes: [] };
}

/** Of the orbit's radius: ten times the default limit. */
const NOT_THIS_SLOT = 0.05;

/** Gives each set the slot with its name, or else with its catalogue number if it is near that, or else the nearest one left. */
export function pairWithSlots(scenario: Scenario, sets: readonly ElementSet[]): Pairings {
  if (sets.length === 0)
    throw new RgtwError("is empty.", { field: "elements", remedy: "Give at least one set." });
  const entries = [...catalog(scenario)];
  const byName = uniqueIndex(entries, ({ name, satellite }) =>
    [name, printable(satellite.name), csvText(satellite.name)].map((each) => each.trim().toUpperCase()),
  );
  const byNumber = uniqueIndex(entries, ({ number }) => [`${number}`]);
  const pathOf = sgp4PathsSince(scenario.epoch);
  // Every design is numbered from 90001, so a set from another has a number here that means nothing.
  const numbered = (set: ElementSet): Satellite | undefined => {
    const slot = byNumber.get(`${set.catalogNumber}`);
    const satrec = slot && toSatrec(set);
    if (!slot || typeof satrec !== "object") return slot;
    const gap = magnitude(subtract(pathOf(satrec)(0), positionAt(slot, 0)));
    return gap > NOT_THIS_SLOT * slot.orbit.radius ? undefined : slot;
  };
  const slots = sets.map((set) => byName.get(set.name.toUpperCase()) ?? numbered(set));
  const placed = fillByDistance(scenario, sets, slots);

  const order = new Map(scenario.satellites.map((satellite, index) => [satellite, index]));
  const rank = ({ satellite }: Pairing): number => (satellite && order.get(satellite)) ?? order.size;
  const filled = new Set(slots);
  const emptySlots = scenario.satellites.filter((satellite) => !filled.has(satellite)).map(({ id }) => id);
  const shared = slots.filter(Boolean).length - (scenario.satellites.length - emptySlots.length);
  const notes = [
    placed > 0 &&
      `${formatCount(placed, "element set")} matched no name or number, and took the nearest slot.`,
    shared > 0 && `${formatCount(shared, "element set")} had to share a slot with another.`,
    emptySlots.length > 0 &&
      `${formatCount(emptySlots.length, "slot")} had no element set: ${emptySlots.slice(0, 5).join(", ")}${emptySlots.length > 5 ? ", ..." : "."}`,
    staleNote(scenario, sets),
  ];
  return {
    pairings: sets.map((set, index) => ({ set, satellite: slots[index] })).sort((a, b) => rank(a) - rank(b)),
    emptySlots,
    notes: notes.filter((note) => note !== false),
  };
}

/** A key that two satellites share identifies neither. */
function uniqueIndex(
  entries: readonly CatalogEntry[],
  keysOf: (entry: CatalogEntry) => string[],
): Map<string, Satellite | undefined> {
  const index = new Map<string, Satellite | undefined>();
  for (const entry of entries) {
    for (const key of new Set(keysOf(entry))) index.set(key, index.has(key) ? undefined : entry.satellite);
  }
  return index;
}

/** Two moments, because at one a satellite can be near a slot in a crossing plane. */
const MOMENTS = [0, 1200] as const;
type Places = readonly [Vector<"fixed">, Vector<"fixed">];

/** Fills the gaps in `slots`, the closest matches first, and returns how many it filled. */
function fillByDistance(
  scenario: Scenario,
  sets: readonly ElementSet[],
  slots: (Satellite | undefined)[],
): number {
  const all = scenario.satellites.map((satellite) => ({
    satellite,
    places: [positionAt(satellite, MOMENTS[0]), positionAt(satellite, MOMENTS[1])] as Places,
  }));
  const taken = new Set(slots);
  const square = (a: Vector<"fixed">, b: Vector<"fixed">): number =>
    (a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2;
  const nearest = (places: Places, mustBeFree: boolean): { gap: number; satellite?: Satellite } => {
    let best: { gap: number; satellite?: Satellite } = { gap: Infinity };
    for (const slot of all) {
      const gap = square(places[0], slot.places[0]) + square(places[1], slot.places[1]);
      if (gap < best.gap && !(mustBeFree && taken.has(slot.satellite)))
        best = { gap, satellite: slot.satellite };
    }
    return best;
  };

  const pathOf = sgp4PathsSince(scenario.epoch);
  const waiting = sets.flatMap((set, index) => {
    const satrec = slots[index] ? "" : toSatrec(set);
    if (typeof satrec === "string") return [];
    const [first, second] = MOMENTS.map(pathOf(satrec)).map((place) =>
      Number.isNaN(place.x) ? undefined : place,
    );
    if (!first) return [];
    const places: Places = [first, second ?? first];
    return { index, places, ...nearest(places, false) };
  });
  for (const { index, places, satellite } of waiting.sort((a, b) => a.gap - b.gap)) {
    slots[index] = (taken.has(satellite) && nearest(places, true).satellite) || satellite;
    taken.add(slots[index]);
  }
  return waiting.length;
}

function staleNote({ epoch }: Scenario, sets: readonly ElementSet[]): string | false {
  const days = sets.reduce((most, set) => {
    const satrec = toSatrec(set);
    return typeof satrec === "string" ? most : Math.max(most, Math.abs(minutesAt(epoch, satrec)) / 1440 || 0);
  }, 0);
  return (
    days > 14 &&
    `Some elements are ${formatNumber(days)} days from the design's epoch, and real ones are good for a week or two. Set \`epoch\` near theirs.`
  );
}
