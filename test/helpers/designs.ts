import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { createScenario } from "../../src/index.js";
import { gcd } from "../../src/support/arithmetic.js";

export function reference(name) {
  return JSON.parse(readFileSync(`test/fixtures/reference/${name}.json`, "utf8")).cases;
}

export const samples = readdirSync("samples")
  .filter((name) => /\.(yaml|json)$/.test(name))
  .map((name) => `samples/${name}`);

export function scenarioOf(constellation, rest = {}) {
  return createScenario({ constellations: [constellation], ...rest });
}

export const between = (min, max) =>
  fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);

/** RGT-W designs from 250 km up to geostationary, at any inclination. */
export const anyRgtWalker = fc
  .record({
    inclinationDeg: fc.oneof(between(0, 180), fc.constantFrom(0, 90, 180)),
    satellites: fc.integer({ min: 1, max: 30 }),
    frequency: fc.oneof(between(1, 15.5), between(13, 15.5), fc.constant(1)),
    days: fc.integer({ min: 1, max: 7 }),
    model: fc.constantFrom("kepler", "j2", "j4"),
    nodeLongitudeDeg: between(-180, 180),
    phaseDeg: between(0, 360),
  })
  .map(({ frequency, days, ...rest }) => {
    const revolutions = Math.round(frequency * days);
    const common = gcd(revolutions, days);
    return { ...rest, revolutions: revolutions / common, days: days / common };
  });

/** The same scenario with no shared track declared, so that every satellite is followed for itself. */
export function withoutTrack(scenario) {
  return { ...scenario, constellations: scenario.constellations.map(({ track: _, ...rest }) => rest) };
}

/** Uneven slots, which may still repeat two or three times round the track. */
export const anySlots = fc
  .tuple(
    anyRgtWalker,
    fc.uniqueArray(fc.nat(59), { minLength: 1, maxLength: 5 }),
    fc.integer({ min: 1, max: 3 }),
  )
  .map(([{ satellites: _, ...orbit }, part, parts]) => ({
    ...orbit,
    slots: {
      count: 60 * parts,
      filled: Array.from({ length: parts }, (_, index) => part.map((slot) => slot + 60 * index)).flat(),
    },
  }));

/** Ellipses from nearly round to Molniya's and beyond. */
export const anyEllipse = fc
  .record({
    size: fc.constantFrom(
      { revolutions: 2, days: 1, eccentricity: 0.72 },
      { revolutions: 1, days: 1, eccentricity: 0.2684 },
      { revolutions: 1, days: 1, eccentricity: 0.075, inclinationDeg: 41 },
      { revolutions: 1, days: 1, eccentricity: 0.02, inclinationDeg: 0 },
      { revolutions: 5, days: 1, eccentricity: 0.41 },
      { revolutions: 25, days: 2, eccentricity: 0.08, inclinationDeg: 116.565 },
      { revolutions: 1, days: 2, eccentricity: 0.89 },
    ),
    argumentOfPerigeeDeg: between(0, 360),
    satellites: fc.integer({ min: 1, max: 7 }),
    model: fc.constantFrom("kepler", "j2", "j4"),
    nodeLongitudeDeg: between(-180, 180),
    phaseDeg: between(0, 360),
  })
  .map(({ size, ...rest }) => ({ inclinationDeg: "critical", ...size, ...rest }));

/** Frozen orbits, clear of the critical inclinations. */
export const anyZonal = fc
  .tuple(anyRgtWalker, fc.constantFrom(0, 0.01, 28.5, 43, 62, 66, 90, 98, 140, 180))
  .map(([design, inclinationDeg]) => ({ ...design, inclinationDeg, model: "zonal" }));

export const anyConstellation = fc.oneof(
  { weight: 3, arbitrary: anyRgtWalker },
  { weight: 2, arbitrary: anySlots },
  { weight: 2, arbitrary: anyEllipse },
  { weight: 1, arbitrary: anyZonal },
);

const low = { inclinationDeg: 43, revolutions: 44, days: 3 };
const daily = { satellites: 3, revolutions: 1, days: 1 };

/** One constellation of each kind that is drawn in a way of its own. */
export const SHOWPIECES = {
  walker: { ...low, inclinationDeg: 53, satellites: 40 },
  molniya: {
    ...daily,
    inclinationDeg: "critical",
    eccentricity: 0.72,
    revolutions: 2,
    sensor: { halfAngleDeg: 8 },
  },
  tundra: { ...daily, inclinationDeg: "critical", eccentricity: 0.2684, sensor: { halfAngleDeg: 4 } },
  qzss: { ...daily, inclinationDeg: 41, eccentricity: 0.075, sensor: { minElevationDeg: 60 } },
  "radar in slots": {
    ...low,
    slots: { count: 720, filled: [0, 39, 73, 250] },
    sensor: { minIncidenceDeg: 20, maxIncidenceDeg: 45, lookSide: "right", direction: "ascending" },
  },
  planes: {
    ...low,
    planes: [
      { nodeDeg: 0, satellites: 8, phaseDeg: 10 },
      { nodeDeg: 30, phasesDeg: [35, 0, 280] },
    ],
  },
  "zonal radar": {
    ...low,
    satellites: 3,
    model: "zonal",
    sensor: { minIncidenceDeg: 20, maxIncidenceDeg: 45 },
  },
  "elliptical radar": {
    ...{ inclinationDeg: "critical", eccentricity: 0.41, satellites: 2, revolutions: 5, days: 1 },
    sensor: { minIncidenceDeg: 20, maxIncidenceDeg: 45, lookSide: "left" },
  },
  camera: {
    ...{ inclinationDeg: "sun-synchronous", satellites: 3, revolutions: 14, days: 1 },
    sensor: { halfAngleDeg: 30, minSunElevationDeg: 10 },
  },
};
