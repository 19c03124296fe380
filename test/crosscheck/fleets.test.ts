import { expect, test } from "vitest";
import { createScenario, createScenarioAsync } from "../../src/index.js";
import { crosscheck, exportTle, fitElements, parseElements } from "../../src/sgp4.js";

const constellations = [{ inclinationDeg: 43, satellites: 3, revolutions: 44, days: 3, model: "zonal" }];
const other = createScenario({
  constellations: [{ name: "Old", inclinationDeg: 70, walker: "2/1/0", altitudeKm: 800 }],
});
const text = `${exportTle(other, { firstNumber: 40000 })}`;
const fleets = [{ name: "Old", texts: [{ file: "old.tle", text }] }];

test.each(["sgp4", "numerical"])(
  "%s leaves real satellites out, says so, and checks the rest",
  async (propagator) => {
    const design = { epoch: "2027-01-01", duration: "1d", constellations };
    expect(crosscheck(await createScenarioAsync({ ...design, fleets }), { propagator })).toEqual({
      ...crosscheck(createScenario(design), { propagator }),
      advice: ["Real satellites have no design to be checked against, so those of Old are left out."],
    });
  },
);

test("only real satellites are refused", async () => {
  const scenario = await createScenarioAsync({ fleets });
  expect(() => crosscheck(scenario)).toThrow(/no design to be checked against, and there are no others/);
});

test("the elements of the design's real satellites take no slot", async () => {
  const scenario = await createScenarioAsync({ constellations, fleets });
  const own = fitElements(createScenario({ constellations }));
  const result = crosscheck(scenario, { elements: [...parseElements(text), ...own] });
  expect([result.pass, result.satellites.length]).toEqual([true, 3]);
  expect(() => crosscheck(scenario, { elements: parseElements(text) })).toThrow(/only the design's real/);
});

test("with a start, elements from the epoch are followed to it, and the design's own are made for it", () => {
  const design = { constellations, duration: "1d" };
  const elements = fitElements(createScenario(design));
  const later = "2027-01-05T07:00:00Z";
  const started = createScenario({ ...design, start: later });
  expect(crosscheck(started, { elements }).maxErrorKm).toBeLessThan(2);
  expect(crosscheck(createScenario({ ...design, epoch: later }), { elements }).pass).toBe(false);
  expect(crosscheck(started).maxErrorKm).toBeLessThan(1);
  expect(crosscheck(started, { propagator: "numerical" }).maxErrorKm).toBeLessThan(0.001);
});

test("a set that decays within the span says when, and costs the others nothing", () => {
  const scenario = createScenario({ constellations });
  const [first, ...rest] = fitElements(scenario);
  const { satellites } = crosscheck(scenario, {
    elements: [{ ...first, MEAN_MOTION: 16.2, BSTAR: 0.02 }, ...rest],
  });
  expect(satellites.map(({ pass }) => pass)).toEqual([false, true, true]);
  expect(satellites[0].failure).toMatch(/^SGP4 fails \d+ [hd].* after the epoch: the satellite has decayed/);
});
