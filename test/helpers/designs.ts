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
