import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createScenario, loadCountry, RgtwError } from "../../src/index.js";
import { formatSlots, parsePlanes, parseSlots } from "../../src/viewer/design/patterns.js";
import { History } from "../../src/viewer/state/history.js";
import { fromHash, toHash } from "../../src/viewer/state/link.js";
import { Store } from "../../src/viewer/state/store.js";
import { inPageTerms, LABELS, messageOf } from "../../src/viewer/state/terms.js";

const SAR = { inclinationDeg: 43, satellites: 6, revolutions: 44, days: 3 };

function opened(design = "43:6,44,3") {
  const store = new Store();
  store.open(design);
  return store;
}
const set = (store, values) => store.editConstellation((design) => Object.assign(design, values));

test("undo and redo pass through every state, impossible ones and losses too", () => {
  const step = fc.oneof(
    fc.integer({ min: -1, max: 9 }).map((satellites) => (store) => set(store, { satellites })),
    fc.integer({ min: 43, max: 46 }).map((revolutions) => (store) => set(store, { revolutions })),
    fc.constant((store) => store.lose(store.lost.length > 0 ? [] : ["satellite/1/1"])),
    fc.integer({ min: 1, max: 80 }).map((degrees) => (store) => store.open(`${degrees}:3,15,1`)),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
      const store = opened();
      const now = () =>
        structuredClone([store.draft, store.scenario.design, store.error?.message, store.lost]);
      const states = [now()];
      for (const apply of steps) {
        const { draft, lost } = store;
        apply(store);
        if (store.draft !== draft || store.lost !== lost) states.push(now());
      }
      for (const state of states.toReversed()) {
        expect(now()).toEqual(state);
        store.undo();
      }
      expect(store.history.canUndo).toBe(false);
      for (const state of states) {
        expect(now()).toEqual(state);
        store.redo();
      }
    }),
    { numRuns: 40 },
  );
});

test("a slider's run of changes is one step, until it pauses or another control is used", () => {
  const history = new History();
  for (const [before, control, time] of [
    [0, "a", 0],
    [1, "a", 600],
    [2, "a", 1200],
    [3, "a", 5000],
    [4, "b", 5001],
  ])
    history.record(before, control, time);
  expect([history.undo(5), history.undo(4), history.undo(3), history.undo(0)]).toEqual([4, 3, 0, undefined]);
  history.record(0, "b", 5002);
  expect([history.canUndo, history.canRedo]).toEqual([true, false]);
});

test("a loss lasts until the satellites are renumbered, and undo says when it crosses an opening", () => {
  const store = opened();
  const causes = [];
  store.onChange((cause) => causes.push(cause));
  store.lose(["satellite/1/2"]);
  set(store, { inclinationDeg: 50 });
  expect(store.lost).toEqual(["satellite/1/2"]);
  set(store, { satellites: 7 });
  expect(store.lost).toEqual([]);
  store.open("53:3,15,1");
  for (let count = 0; count < 4; count++) store.undo();
  expect(causes).toEqual(["choice", "edit", "edit", "open", "open", "edit", "edit", "choice"]);
});

test.each([
  [{ inclinationDeg: 200 }, /^Inclination 200 is out of range\. Use a number from 0 to 180\.$/],
  [{ inclinationDeg: undefined }, /^Inclination is missing/],
  [{ revolutions: 45 }, /^Revolutions: 45\/3 is not in lowest terms/],
  [{ eccentricity: 0.01 }, /^Inclination 43 turns this ellipse's perigee/],
  [
    { sensor: { minIncidenceDeg: 50, maxIncidenceDeg: 40 } },
    /^Least incidence 50 leaves no pass.* Greatest incidence is 40/,
  ],
  [
    { satellites: undefined, slots: { count: 6, filled: [0, 9] } },
    /^Filled slots 9 is out of range.* raise Slots\.$/,
  ],
  [
    { satellites: undefined, slots: { count: 6, filled: parseSlots("0 x") } },
    /^Filled slots "x" is not allowed/,
  ],
  [{ satellites: undefined, planes: parsePlanes("0: 3 from 10; 120: 35, x") }, /^Planes "x" is not allowed/],
  [{ ltdn: "25:99", nodeLongitudeDeg: undefined }, /^Descending local time/],
  [{ spacecraft: { massKg: 0, dragAreaM2: 1 } }, /^Mass 0 is out of range/],
])("a mistake in %j is told in the fields' own words", (values, expected) => {
  const store = opened();
  set(store, values);
  expect(messageOf(store.error)).toMatch(expected);
  expect(messageOf(store.error, { namesConstellation: true })).toMatch(/^Constellation 1: /);
});

test("options in a sentence become labels, but a file's error keeps the file's keys", () => {
  expect(inPageTerms('Use a wider `deadBandKm`, or `model: "j4"`.')).toBe(
    "Use a wider Dead band, or Model j4.",
  );
  const error = new RgtwError("is out of range.", {
    file: "a.yaml",
    field: "constellations[0].inclinationDeg",
  });
  expect(messageOf(error)).toBe(error.message);
});

test("the labels that messages use are those on the page", () => {
  const page = readFileSync("src/viewer/index.html", "utf8");
  const named = [...page.matchAll(/<label>([^<]+)<(?:input|select) (?:name|id)="(\w+)"/g)].filter(
    ([, , key]) => key in LABELS,
  );
  expect(named.length).toBeGreaterThan(10);
  for (const [, label, key] of named) expect(label.trim()).toBe(LABELS[key]);
});

test("filled slots read back as they are written", () => {
  expect(formatSlots([0, 2, 3, 4, 9, 10])).toBe("0, 2-4, 9-10");
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(20)), (filled) => {
      expect(parseSlots(formatSlots(filled))).toEqual(filled);
    }),
  );
});

test("a link names a country, however large, and carries any other area whole", async () => {
  const square = {
    name: "Canada",
    geometry: {
      type: "MultiPolygon",
      coordinates: [
        [
          [
            [0, 0],
            [1, 0],
            [1, 1],
            [0, 0],
          ],
        ],
      ],
    },
  };
  const { design } = createScenario({ constellations: [SAR], areas: [await loadCountry("Canada"), square] });
  const hash = await toHash(design);
  expect(hash.length).toBeLessThan(500);
  expect(createScenario(await fromHash(`#${hash}`)).design).toEqual(design);
});

test("a link from 0.2.0 still opens", async () => {
  const { targets, constellations } = createScenario(
    await fromHash(
      "#design=eJx9kM1KxEAQhF9F6twbJv_r3AS9iIK4npQ9DEmTzDqZkcwkKCHvLgmyElyEPnVT9VXXhJF7r52FjAlWdQyJA7vBXB1unkHgD1e1kEhEUu5EvBPxixBynVcQKmd9YGNU0M56yLfpbLLKta2Mtuv1lhvILCV4tSh0YA-ZZISeR2eGH4MsI9Tqy0OmhM7VbCBxSkCwruYHZxsdhppXM0HwbL3rISd06vOJ1fud4fEXlwtCp-12mYp5PhJ8-Bv6nk8DCC3rpg2PK2F57UxM0yjPCGYTI06KaJ9cAOULJqi-4bCtZun3X0wZ5UWRXwJdl_v5OH8DP8qLyA",
    ),
  );
  expect([targets[0].name, constellations[0].satellites.length]).toEqual(["Seoul", 24]);
});
