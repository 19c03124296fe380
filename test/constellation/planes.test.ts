import fc from "fast-check";
import { expect, test } from "vitest";
import { neighbourPairs } from "../../src/constellation/links.js";
import { closestApproach } from "../../src/constellation/separation.js";
import { computeCoverage, describeScenario, formatDesign, parseDesign, positionAt } from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { closestDistance } from "../../src/orbit/closest-approach.js";
import { changeFamily } from "../../src/viewer/design/patterns.js";
import { anyEllipse, anyRgtWalker, between, scenarioOf } from "../helpers/designs.js";
import { distance } from "../helpers/geometry.js";

const orbit = { inclinationDeg: 44, revolutions: 15, days: 1 };
const planes = [
  { nodeDeg: 0, satellites: 3, phaseDeg: 10 },
  { nodeDeg: 120, phasesDeg: [155, 35, 280] },
];
const described = (design) => describeScenario(scenarioOf({ ...orbit, ...design })).constellations[0];

const anyAngle = fc.oneof(between(-360, 360), fc.constantFrom(0, 90, 180, 360));
const anyPlanes = fc.array(
  fc.oneof(
    fc.record({ nodeDeg: anyAngle, satellites: fc.integer({ min: 1, max: 6 }), phaseDeg: anyAngle }),
    fc.record({ nodeDeg: anyAngle, phasesDeg: fc.array(anyAngle, { minLength: 1, maxLength: 5 }) }),
  ),
  { minLength: 1, maxLength: 4 },
);
const anyDesign = fc
  .tuple(fc.oneof(anyRgtWalker, anyEllipse), anyPlanes)
  .map(([{ satellites: _, walker: __, ...rest }, planes]) => ({ ...rest, planes }));

test("planes add to the constellation's node and phase, and satellites keep the order given", () => {
  const { elements } = described({ planes, nodeLongitudeDeg: 5, phaseDeg: 100 });
  expect(elements.map((each) => [each.plane, each.nodeLongitudeDeg, each.phaseDeg])).toEqual([
    [1, 5, 110],
    [1, 5, 230],
    [1, 5, 350],
    [2, 125, 255],
    [2, 125, 135],
    [2, 125, 20],
  ]);
});

test("entries with one node are one plane, and planes count eastwards from the first", () => {
  const nodes = [40, -0.1, 100, 359.9, 40];
  const facts = described({ planes: nodes.map((nodeDeg, k) => ({ nodeDeg, phasesDeg: [50 * k] })) });
  expect(facts.planes).toBe(3);
  expect(facts.elements.map(({ plane }) => plane)).toEqual([1, 3, 2, 3, 1]);
});

test("an RGT-W rewritten as planes has the same places, one track and the same Walker numbers", () => {
  const design = { inclinationDeg: 43, satellites: 24, revolutions: 44, days: 3 };
  const before = scenarioOf(design);
  changeFamily(design, "planes", before.constellations[0]);
  expect(described(design)).toMatchObject({ family: "planes", planes: 8, groundTracks: 1, walker: "24/8/4" });
  const places = scenarioOf(design).satellites.map((each) => positionAt(each, 5000));
  for (const satellite of before.satellites)
    expect(Math.min(...places.map((place) => distance(place, positionAt(satellite, 5000))))).toBeLessThan(
      1e-3,
    );
});

test("the closest approach is that of the closest of all pairs", () =>
  fc.assert(
    fc.property(anyDesign, (design) => {
      const [constellation] = scenarioOf(design).constellations;
      const { satellites, orbit } = constellation;
      const all = satellites.flatMap((a, index) =>
        satellites
          .slice(0, index)
          .map((b) => closestDistance(orbit, b.nodeLongitude - a.nodeLongitude, b.phase - a.phase)),
      );
      expect(closestApproach(constellation)?.distance ?? Infinity).toBeCloseTo(Math.min(...all), 1);
    }),
    { numRuns: 60 },
  ));

test("a collision that the first satellite has no part in is warned of", () => {
  const polar = [
    { nodeDeg: 0, phasesDeg: [0, 100] },
    { nodeDeg: 70, phasesDeg: [200, 100] },
  ];
  expect(scenarioOf({ ...orbit, inclinationDeg: 90, planes: polar }).warnings).toEqual([
    expect.stringMatching(/^Planes-2 and Planes-4 pass within 1 km.*Change the phase/),
  ]);
});

test("no satellite has more than four links", () =>
  fc.assert(
    fc.property(anyDesign, (design) => {
      const [constellation] = scenarioOf(design).constellations;
      const ends = neighbourPairs(constellation).flat();
      for (const satellite of constellation.satellites)
        expect(ends.filter((end) => end === satellite).length).toBeLessThanOrEqual(4);
    }),
    { numRuns: 40 },
  ));

test("Iridium's links go round each plane and to the next, but not across the seam", async () => {
  const pairs = neighbourPairs((await loadScenario("samples/iridium.yaml")).constellations[0]);
  const steps = pairs.map(([a, b]) => b.plane - a.plane);
  expect([0, 1].map((step) => steps.filter((each) => each === step).length)).toEqual([66, 55]);
  expect(pairs).toHaveLength(121);
  for (const [a, b] of pairs) expect(distance(positionAt(a, 0), positionAt(b, 0))).toBeLessThan(4.5e6);
});

test("Iridium is unbroken above 8.2° on the equator, where it is thinnest, and is not if lower or a Walker star", async () => {
  const [iridium] = (await loadScenario("samples/iridium.yaml")).design.constellations;
  const targets = Array.from({ length: 36 }, (_, index) => ({ latitudeDeg: 0, longitudeDeg: 10 * index }));
  const longestGap = (design) =>
    Math.max(
      ...computeCoverage(scenarioOf(design, { targets, duration: "1d" })).targets.map(
        (each) => each.maxRevisitS,
      ),
    );
  expect(longestGap(iridium)).toBe(0);
  expect(longestGap({ ...iridium, altitudeKm: 780 })).toBeGreaterThan(0);
  for (const phasing of [2, 3])
    expect(longestGap({ ...iridium, planes: undefined, walkerStar: `66/6/${phasing}` })).toBeGreaterThan(10);
});

test("a written design has a line for each plane, and reads back", () => {
  const { design } = scenarioOf({ ...orbit, planes });
  expect(formatDesign(design)).toContain("- { nodeDeg: 120, phasesDeg: [ 155, 35, 280 ] }");
  expect(parseDesign(formatDesign(design)).constellations[0].planes).toEqual(planes);
});

test.each([
  [{ planes: [] }, /planes.* is empty/],
  [{ planes: [{ nodeDeg: 0 }] }, /planes\[0\]\.satellites.* is missing.*phasesDeg/],
  [{ planes: [{ satellites: 2 }] }, /planes\[0\]\.nodeDeg.* is missing/],
  [{ planes: [planes[0], { ...planes[1], satellites: 2 }] }, /planes\[1\]\.satellites.*differs from the 3/],
  [{ planes: [{ ...planes[1], phaseDeg: 5 }] }, /planes\[0\]\.phaseDeg.*as well as phasesDeg/],
  [{ planes: [{ nodeDeg: 0, satellites: 1e9 }] }, /over the limit/],
  [{ planes, satellites: 5 }, /differs from the pattern's 6/],
  [{ planes, walker: "6/2/1" }, /as well as walker/],
  [{ planes: 6, satellites: 24 }, /planes.*Use a list/],
])("%j is refused", (design, message) => {
  expect(() => scenarioOf({ ...orbit, ...design })).toThrow(message);
});

test("too many satellites are blamed on no key that the design lacks", () => {
  const design = { inclinationDeg: 44, altitudeKm: 600, planes: [{ nodeDeg: 0, satellites: 200_000 }] };
  expect(() => scenarioOf(design)).toThrow(
    "constellations[0]: has 200,000 satellites, which takes the scenario over the limit",
  );
});
