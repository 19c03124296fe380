// The other constellation families, against the model's formulas written out here with nothing from src/.
import { CzmlDataSource } from "cesium";
import fc from "fast-check";
import { eciToEcf, gstime, propagate, twoline2satrec } from "satellite.js";
import { describe, expect, test } from "vitest";
import {
  computeCoverage,
  czmlPackets,
  describeScenario,
  exportCsv,
  positionAt,
  validateCzml,
} from "../../src/index.js";
import { crosscheck, exportTle } from "../../src/sgp4.js";
import { timeAt } from "../helpers/cesium.js";
import { rgtw, scratch } from "../helpers/command.js";
import { scenarioOf } from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";

const { PI, sin, cos, sqrt } = Math;
const [MU, RADIUS, J2, SPIN, TURN, DEGREE] = [
  398_600.4418e9,
  6_378_137,
  1.08263e-3,
  7.292115e-5,
  2 * PI,
  PI / 180,
];
const range = (length) => Array.from({ length }, (_, index) => index);

function ratesAt(a, inclination) {
  const [n, q, c] = [sqrt(MU / a ** 3), (RADIUS / a) ** 2, cos(inclination)];
  return { a, orbitRate: n * (1 + 1.5 * J2 * q * (4 * c * c - 1)), earthRate: SPIN + 1.5 * n * J2 * q * c };
}

function solve({ inclinationDeg, altitudeKm, revolutions, days }) {
  if (altitudeKm) return ratesAt(RADIUS + 1000 * altitudeKm, inclinationDeg * DEGREE);
  let [low, high] = [RADIUS, 10 * RADIUS];
  for (const _ of range(70)) {
    const { a, orbitRate, earthRate } = ratesAt((low + high) / 2, inclinationDeg * DEGREE);
    if (orbitRate / earthRate > revolutions / days) low = a;
    else high = a;
  }
  return ratesAt(low, inclinationDeg * DEGREE);
}

/** Each satellite's node and phase, from the first's. */
function slotsOf({ walker, walkerStar, flower, latticeFlower, satellites, revolutions, days }, ratio) {
  if (flower) {
    const { fn, fd, fh = 0 } = flower;
    const step = days ? (revolutions * fn + fd * fh) / (fd * days) : (ratio * fn) / fd;
    return range(satellites).map((k) => [(-TURN * k * fn) / fd, TURN * k * step]);
  }
  if (latticeFlower) {
    const { planes: No, satellitesPerPlane: Nso, phasing: Nc } = latticeFlower;
    return range(No).flatMap((p) =>
      range(Nso).map((s) => [(TURN * p) / No, (TURN * (s * No - p * Nc)) / (No * Nso)]),
    );
  }
  const [T, P, F] = (walker ?? walkerStar).split("/").map(Number);
  return range(P).flatMap((p) =>
    range(T / P).map((s) => [((walker ? TURN : PI) * p) / P, (TURN * (s * P + p * F)) / T]),
  );
}

function modelOf(design) {
  const { a, orbitRate, earthRate } = solve(design);
  const i = design.inclinationDeg * DEGREE;
  const slots = slotsOf(design, orbitRate / earthRate);
  const paths = slots.map(([node, phase]) => (time) => {
    const u = design.phaseDeg * DEGREE + phase + orbitRate * time;
    const λ = design.nodeLongitudeDeg * DEGREE + node - earthRate * time;
    return {
      x: a * (cos(u) * cos(λ) - sin(u) * cos(i) * sin(λ)),
      y: a * (cos(u) * sin(λ) + sin(u) * cos(i) * cos(λ)),
      z: a * sin(u) * sin(i),
    };
  });
  return { slots, paths, period: TURN / orbitRate, orbitRate, earthRate };
}

const countDistinct = (items, isSame) =>
  items.filter((a, at) => !items.slice(0, at).some((b) => isSame(a, b))).length;
const isSameAngle = (a, b) => Math.abs(sin((a - b) / 2)) < 1e-8;

/** Two satellites share a track if one, at some northward crossing of the equator, is where the other was at its first. */
function tracksOf({ slots, orbitRate, earthRate }, revolutions) {
  const crossing = ([node, phase], orbit) => node - (earthRate * (TURN * orbit - phase)) / orbitRate;
  return countDistinct(slots, (a, b) =>
    range(revolutions).some((orbit) => isSameAngle(crossing(a, orbit), crossing(b, 0))),
  );
}

function closestKm({ paths, period }) {
  const least = (one, other) => {
    let [best, step] = [0, period / 16];
    const gap = (time) => distance(one(time), other(time));
    for (; step > 1e-6; step /= 8)
      best = range(17)
        .map((k) => best + (k - 8) * step)
        .reduce((a, b) => (gap(b) < gap(a) ? b : a));
    return gap(best);
  };
  return Math.min(...paths.flatMap((one, at) => paths.slice(0, at).map((other) => least(one, other)))) / 1000;
}

const whole = (min, max) => fc.integer({ min, max });
const lattice = fc.tuple(whole(1, 5), whole(2, 3), whole(0, 4)).map(([P, S, F]) => [P, S, F % P]);
const anyPattern = fc.oneof(
  lattice.map(([P, S, F]) => ({ walker: `${P * S}/${P}/${F}` })),
  lattice.map(([P, S, F]) => ({ walkerStar: `${P * S}/${P}/${F}` })),
  lattice.map(([planes, satellitesPerPlane, phasing]) => ({
    latticeFlower: { planes, satellitesPerPlane, phasing },
  })),
  fc.record({
    satellites: whole(2, 10),
    flower: fc.record({ fn: whole(1, 5), fd: whole(1, 12), fh: whole(0, 2) }),
  }),
);
const anySize = fc.oneof(
  fc.constantFrom([44, 3], [15, 1], [29, 2], [17, 10]).map(([revolutions, days]) => ({ revolutions, days })),
  fc.record({ altitudeKm: whole(400, 20_000) }),
);
const anyPose = fc.record({
  inclinationDeg: whole(5, 175),
  nodeLongitudeDeg: whole(-180, 180),
  phaseDeg: whole(0, 359),
});
const anyBaseline = fc.tuple(anyPattern, anySize, anyPose).map(([pattern, size, pose]) => ({
  ...pattern,
  ...(pattern.flower && size.altitudeKm && { flower: { ...pattern.flower, fh: 0 } }),
  ...size,
  ...pose,
}));

test("positions, planes, ground tracks and closest approach agree with the formulas and brute force", () =>
  fc.assert(
    fc.property(anyBaseline, (design) => {
      const [scenario, model] = [scenarioOf(design), modelOf(design)];
      expect(scenario.satellites).toHaveLength(model.paths.length);
      for (const [index, path] of model.paths.entries()) {
        for (const time of [0, 1234.5, 250_000])
          expect(distance(positionAt(scenario.satellites[index], time), path(time))).toBeLessThan(0.01);
      }
      const [{ planes, groundTracks, minSeparationKm }] = describeScenario(scenario).constellations;
      expect(planes).toBe(countDistinct(model.slots, ([a], [b]) => isSameAngle(a, b)));
      const isOneOpenTrack = design.flower && !design.revolutions;
      expect(groundTracks).toBe(isOneOpenTrack ? 1 : tracksOf(model, design.revolutions ?? 1));
      expect(minSeparationKm).toBeCloseTo(closestKm(model), 3);
    }),
    { numRuns: 200 },
  ));

const FREE_FLOWER = {
  inclinationDeg: 50,
  altitudeKm: 700,
  satellites: 5,
  flower: { fn: 1, fd: 7 },
  nodeLongitudeDeg: 0,
  phaseDeg: 0,
};

test("a Flower at a free altitude follows one track, though it never closes", () => {
  const [first, ...rest] = scenarioOf(FREE_FLOWER).satellites;
  const lead = TURN / 7 / solve(FREE_FLOWER).earthRate;
  for (const [index, satellite] of rest.entries())
    expect(distance(positionAt(satellite, 500), positionAt(first, 500 + (index + 1) * lead))).toBeLessThan(
      0.01,
    );
});

test("describe counts that as one track", () => {
  expect(describeScenario(scenarioOf(FREE_FLOWER)).constellations[0].groundTracks).toBe(1);
});

const PATTERNS = [
  { walker: "6/3/1" },
  { walkerStar: "6/3/2" },
  { satellites: 6, flower: { fn: 1, fd: 7 } },
  { latticeFlower: { planes: 3, satellitesPerPlane: 2, phasing: 1 } },
];
const SIZES = [{ revolutions: 29, days: 2 }, { altitudeKm: 780 }];
const SPAN = 43_200;
const SITE = { name: "Oslo", latitudeDeg: 59.9, longitudeDeg: 10.7 };

/** Looks every second for satellites 10° above the WGS-84 horizon. */
function scan(paths) {
  const [φ, λ, e2] = [SITE.latitudeDeg * DEGREE, SITE.longitudeDeg * DEGREE, 0.00669437999014];
  const up = [cos(φ) * cos(λ), cos(φ) * sin(λ), sin(φ)];
  const normal = RADIUS / sqrt(1 - e2 * sin(φ) ** 2);
  const site = vector([normal * up[0], normal * up[1], normal * (1 - e2) * up[2]]);
  const sees = (at) =>
    (at.x - site.x) * up[0] + (at.y - site.y) * up[1] + (at.z - site.z) * up[2] >=
    distance(at, site) * sin(10 * DEGREE);
  const each = paths.map((path) => range(SPAN).map((second) => sees(path(second + 0.5))));
  const any = range(SPAN).map((second) => (each.some((seen) => seen[second]) ? "x" : "-"));
  return {
    passes: each.flatMap((seen) => seen.filter((now, second) => now && !seen[second - 1])).length,
    gaps: any
      .join("")
      .match(/-+/g)
      .map(({ length }) => length),
  };
}

describe.each(PATTERNS.flatMap((pattern) => SIZES.map((size) => ({ ...pattern, ...size }))))(
  "%j",
  (pattern) => {
    const design = { inclinationDeg: 70, nodeLongitudeDeg: 25, phaseDeg: 40, ...pattern };
    const rest = { duration: SPAN, targets: [SITE] };
    const [scenario, { paths }] = [scenarioOf(design, rest), modelOf(design)];

    test("generates CZML that CesiumJS follows to 10 m", async () => {
      const packets = czmlPackets(scenario);
      expect(validateCzml(packets)).toEqual([]);
      const { entities } = await CzmlDataSource.load(packets);
      for (const [index, path] of paths.entries()) {
        const { position } = entities.getById(`satellite/1/${index + 1}`);
        for (const time of range(44).map((step) => step * 997))
          expect(distance(position.getValue(timeAt(scenario, time)), path(time))).toBeLessThan(10);
      }
    });

    test("exports states, and TLEs that SGP4 keeps in their slots", () => {
      const rows = exportCsv(scenario, { stepS: 3600 }).toString().trim().split("\n").slice(1);
      expect(rows).toHaveLength(13 * paths.length);
      for (const [index, row] of rows.entries()) {
        const place = vector(row.split(",").slice(2, 5).map(Number));
        expect(distance(place, paths[Math.floor(index / 13)]((index % 13) * 3600))).toBeLessThan(0.01);
      }
      const lines = exportTle(scenario).toString().split("\n");
      const date = new Date(Date.UTC(2027, 0, 1) + 1000 * SPAN);
      const errorsKm = paths.map((path, index) => {
        const { position } = propagate(twoline2satrec(lines[3 * index + 1], lines[3 * index + 2]), date);
        const { x, y, z } = eciToEcf(position, gstime(date));
        return distance(vector([1000 * x, 1000 * y, 1000 * z]), path(SPAN)) / 1000;
      });
      const { pass, maxErrorKm } = crosscheck(scenario);
      expect(pass).toBe(true);
      expect(maxErrorKm).toBeLessThan(17);
      expect(Math.max(...errorsKm)).toBeLessThan(maxErrorKm + 0.01);
    });

    test("has the coverage that a scan finds, from the library and the command", () => {
      const { passes, gaps } = scan(paths);
      const [found] = computeCoverage(scenario).targets;
      const total = gaps.reduce((sum, gap) => sum + gap);
      expect(found.passes).toBe(passes);
      expect(Math.abs(found.maxRevisitS - Math.max(...gaps))).toBeLessThan(1);
      expect(Math.abs(found.meanRevisitS - total / gaps.length)).toBeLessThan(1);
      const cwd = scratch({ "design.json": JSON.stringify({ constellations: [design], ...rest }) });
      expect(rgtw(["coverage", "design.json", "--json"], { cwd }).json().targets).toEqual([found]);
    });
  },
);

test("the paper's simultaneous design is a lattice Flower", () => {
  const orbit = { inclinationDeg: 45, revolutions: 16, days: 3 };
  const [simultaneous, flower] = [
    { satellites: 48 },
    { latticeFlower: { planes: 16, satellitesPerPlane: 3, phasing: 16 } },
  ].map((pattern) => scenarioOf({ ...orbit, ...pattern }).satellites.map((each) => positionAt(each, 1000)));
  for (const place of simultaneous)
    expect(flower.filter((other) => distance(place, other) < 0.001)).toHaveLength(1);
});

test("an original Flower can fill the slots of an RGT-W, in as few planes", () => {
  const design = { inclinationDeg: 80, revolutions: 44, days: 3, satellites: 24, flower: { fn: 1, fd: 8 } };
  expect(describeScenario(scenarioOf(design)).constellations[0]).toMatchObject({
    planes: 8,
    groundTracks: 1,
    walker: "24/8/4",
  });
});
