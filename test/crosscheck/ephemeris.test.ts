import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createScenario, exportOem, parseDesign } from "../../src/index.js";
import { crosscheck, parseEphemerides } from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";

const fixture = (name) => readFileSync(`test/fixtures/gmat/${name}`, "utf8");
const design = parseDesign(fixture("design.yaml"));
const flown = parseEphemerides(fixture("flown.oem"));
const changed = (change, rest = {}) =>
  createScenario({ ...design, ...rest, constellations: [{ ...design.constellations[0], ...change }] });
const oemsOf = (scenario) => [...exportOem(scenario)].map(({ text }) => `${text}`);

test("what GMAT flew is within a few metres of its design, over the three hours that it holds", () => {
  const result = crosscheck(changed({}), { ephemeris: flown });
  expect(result).toMatchObject({ propagator: "ephemeris", pass: true, durationS: 10_800, limitKm: 1 });
  expect(result.maxErrorKm).toBeLessThan(0.005);
  expect(result.satellites).toMatchObject([{ id: "satellite/1/1", name: "RGT_W_1", closureKm: null }]);
  expect(result.advice).toEqual([
    "2 slots had no ephemeris: satellite/1/2, satellite/1/3.",
    expect.stringMatching(/^1 ephemeris covered only part of the design's 3 d/),
  ]);
});

test.each([
  { inclinationDeg: 43.05 },
  { revolutions: 43 },
  { phaseDeg: 0.05 },
  { name: "Other", nodeLongitudeDeg: 1 },
])("it fails against %j", (change) => {
  const { pass, advice } = crosscheck(changed(change), { ephemeris: flown });
  expect(pass).toBe(false);
  expect(advice.at(-1)).toMatch(/^RGT_W_1 strays .* Check that it was flown from this design/);
});

test("the error is the one put in: 0.05° of inclination is 6.1 km across the track", () => {
  const [{ crossTrackKm }] = crosscheck(changed({ inclinationDeg: 43.05 }), { ephemeris: flown }).satellites;
  expect(crossTrackKm).toBeCloseTo(6.09, 1);
});

test("a name holds a satellite to its slot, though another is nearer", () => {
  const ephemeris = parseEphemerides(fixture("flown.oem").replace("RGT_W_1", "RGT_W_2"));
  expect(crosscheck(changed({}), { ephemeris }).satellites).toMatchObject([
    { id: "satellite/1/2", pass: false },
  ]);
});

test("nameless ephemerides that start late, and last a minute, find their slots", () => {
  const late = changed({}, { start: "2027-01-02T03:04:05Z", duration: "1m" });
  const texts = [...oemsOf(changed({}, { duration: "2d" })).slice(0, 1), ...oemsOf(late).slice(1)];
  const ephemeris = texts
    .toReversed()
    .flatMap((text, index) => parseEphemerides(text.replace(/^(OBJECT_(NAME|ID) *=).*/gm, `$1 X${index}`)));
  const { satellites, maxErrorKm } = crosscheck(changed({}), { ephemeris });
  expect(satellites.map(({ name }) => name)).toEqual(["X2", "X1", "X0"]);
  expect(satellites.every(({ rmsErrorKm }) => rmsErrorKm < 0.001)).toBe(true);
  expect(maxErrorKm).toBeLessThan(0.001);
});

test("a start moves the clock, so the same ephemeris still agrees", () => {
  const result = crosscheck(changed({}, { start: "2027-01-01T02:00:00Z" }), { ephemeris: flown });
  expect(result.durationS).toBe(3600);
  expect(result.maxErrorKm).toBeLessThan(0.005);
});

test.each([
  [
    { start: "2027-02-01" },
    { ephemeris: flown },
    /shares no time.*RGT_W_1 runs from 2027-01-01T00:00:00Z.*`start`/,
  ],
  [{}, { ephemeris: [] }, /holds no ephemeris/],
  [{}, { ephemeris: "flown.oem" }, /parseEphemerides or loadEphemerides/],
  [{}, { ephemeris: flown, propagator: "numerical" }, /flown already/],
])("what cannot be compared is refused: %#", (rest, options, message) => {
  expect(() => crosscheck(changed({}, rest), options)).toThrow(message);
});

test("the command takes GMAT's folder as it is, and names an ephemeris that GMAT left empty", () => {
  const files = {
    "design.yaml": fixture("design.yaml"),
    "RGT_W_1.oem": fixture("flown.oem"),
    "RGT_W_2.eph": oemsOf(changed({}))[1].replace("RGT-W-2", "RGT_W_2"),
    "RGT_W_1_contacts.txt": fixture("contacts.txt"),
    "GmatLog.txt": "",
    "plot.png": Buffer.from([0x89, 0x50, 0, 0xff]),
  };
  const words = ["crosscheck", "design.yaml", "--ephemeris", "."];
  const { status, stdout, stderr } = rgtw(words, { cwd: scratch(files) });
  expect(stdout).toMatch(/^The ephemeris against the closed form, in m, for 2 satellites over 3 d.*PASS/s);
  expect(stderr).not.toMatch(/warning/i);
  expect(status).toBe(0);
  expect(rgtw(words, { cwd: scratch({ ...files, "RGT_W_3.oem": "" }) }).stderr).toMatch(/RGT_W_3\.oem/);
});
