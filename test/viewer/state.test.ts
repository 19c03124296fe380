import fc from "fast-check";
import { expect, test } from "vitest";
import { createScenario, loadCountry, positionAt, RgtwError } from "../../src/index.js";
import { NODE_KEYS, restateNode } from "../../src/viewer/design/node.js";
import {
  constellationBeside,
  formatSlots,
  parseSlots,
  ratiosNear,
} from "../../src/viewer/design/patterns.js";
import { withPhases } from "../../src/viewer/design/planes.js";
import { fromHash, toHash } from "../../src/viewer/state/link.js";
import { Store } from "../../src/viewer/state/store.js";
import { inPageTerms, messageOf } from "../../src/viewer/state/terms.js";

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
    fc.constant((store) => store.lose(store.state.lost.length > 0 ? [] : ["satellite/1/1"])),
    fc.integer({ min: 1, max: 80 }).map((degrees) => (store) => store.open(`${degrees}:3,15,1`)),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
      const store = opened();
      const now = () =>
        structuredClone([
          store.draft,
          store.state.scenario.design,
          store.state.mistake?.error.message,
          store.state.lost,
        ]);
      const states = [now()];
      for (const apply of steps) {
        const [{ draft }, { lost }] = [store, store.state];
        apply(store);
        if (store.draft !== draft || store.state.lost !== lost) states.push(now());
      }
      for (const state of states.toReversed()) {
        expect(now()).toEqual(state);
        store.undo();
      }
      expect(store.canUndo).toBe(false);
      for (const state of states) {
        expect(now()).toEqual(state);
        store.redo();
      }
    }),
    { numRuns: 40 },
  );
});

test("a gesture is one step to undo, and the values on its way leave no trace", () => {
  const store = opened();
  const typing = {};
  for (const revolutions of [4, 45]) store.during(typing, () => set(store, { revolutions }));
  expect([
    store.constellation.revolutions,
    store.state.scenario.design.constellations[0].revolutions,
  ]).toEqual([45, 44]);
  store.undo();
  expect([store.constellation.revolutions, store.canUndo]).toEqual([44, false]);
});

test("a loss lasts until the satellites are renumbered", () => {
  const store = opened();
  store.lose(["satellite/1/2"]);
  set(store, { inclinationDeg: 50 });
  expect(store.state.lost).toEqual(["satellite/1/2"]);
  set(store, { satellites: 7 });
  expect(store.state.lost).toEqual([]);
});

test("a place keeps its id as others go, whatever the fields hold", () => {
  const targets = [..."ABCDE"].map((name, latitudeDeg) => ({ name, latitudeDeg, longitudeDeg: 0 }));
  const step = fc.record({ name: fc.constantFrom(..."ABCDE"), satellites: fc.nat(2) });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
      const store = opened({ constellations: [SAR], targets });
      let left = store.state.places.map(({ id, name }) => ({ id, name }));
      for (const { name, satellites } of steps) {
        set(store, { satellites });
        store.setPlaces(store.state.places.filter((each) => each.name !== name));
        left = left.filter((each) => each.name !== name);
        expect(store.state.places).toMatchObject(left);
        expect(store.state.scenario.targets.map((each) => each.name)).toEqual(left.map((each) => each.name));
        expect(store.constellation.satellites).toBe(satellites);
      }
    }),
    { numRuns: 30 },
  );
});

test("a node that is stated another way stays where it is, to a metre", () => {
  const key = fc.constantFrom(...NODE_KEYS);
  fc.assert(
    fc.property(
      fc.integer({ min: -18_000, max: 18_000 }),
      fc.nat(1e9),
      key,
      key,
      (hundredths, seconds, ...keys) => {
        const epoch = new Date(1e12 + 1000 * seconds).toISOString();
        const design = { ...SAR, nodeLongitudeDeg: hundredths / 100 };
        const where = () => positionAt(createScenario({ epoch, constellations: [design] }).satellites[0], 0);
        for (const each of keys) {
          const before = where();
          restateNode(design, each, { ...design }, epoch);
          expect(NODE_KEYS.filter((name) => name in design)).toEqual([each]);
          expect(Math.hypot(where().x - before.x, where().y - before.y)).toBeLessThan(1);
        }
      },
    ),
    { numRuns: 40 },
  );
});

test.each([
  [20_000, "2/1"],
  [35_000, "1/1"],
  [620, "44/3"],
])("%d km offers %s", (altitudeKm, ratio) => {
  expect(ratiosNear(SAR, altitudeKm).map(({ revolutions, days }) => `${revolutions}/${days}`)).toContain(
    ratio,
  );
});

test("added constellations collide neither with themselves nor with any other", () => {
  const constellations = [{ ...SAR, inclinationDeg: 70, revolutions: 14, days: 1, satellites: 1 }];
  while (constellations.length < 20)
    constellations.push(constellationBeside(createScenario({ constellations }).constellations));
  const { warnings, satellites } = createScenario({ constellations });
  expect(warnings).toEqual([]);
  expect(satellites.length).toBeGreaterThan(19 * 11);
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
  [{ satellites: undefined, planes: [withPhases({ nodeDeg: 120 }, "35, x")] }, /^Planes "x" is not allowed/],
  [{ ltdn: "25:99", nodeLongitudeDeg: undefined }, /^Descending local time/],
  [{ spacecraft: { massKg: 0, dragAreaM2: 1 } }, /^Mass 0 is out of range/],
])("a mistake in %j is told in the fields' own words", (values, expected) => {
  const store = opened();
  set(store, values);
  expect(messageOf(store.state.mistake.error)).toMatch(expected);
  expect(messageOf(store.state.mistake.error, { namesGroup: true })).toMatch(/^Constellation 1: /);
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
