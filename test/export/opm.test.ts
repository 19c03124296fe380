import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { earthAxesAt } from "../../src/earth/icrf.js";
import { cross, dot, unit } from "../../src/earth/vector.js";
import { createScenario, exportCsv, exportOem, exportOpm, exportStk, positionAt } from "../../src/index.js";
import { freeFlight } from "../../src/orbit/free-flight.js";
import { stateOf } from "../../src/orbit/trajectory.js";
import { rgtw, scratch } from "../helpers/command.js";
import { anyEllipse, anyRgtWalker, anyZonal, scenarioOf } from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";

const DAY = 86_400;
const lastText = (scenario, options) => `${exportOpm(scenario, options).at(-1).text}`;
const numberIn = (text, key) => Number(text.match(new RegExp(`^${key} = (\\S+)`, "m"))[1]);
const vectorIn = (text, ending) =>
  vector(["X", "Y", "Z"].map((axis) => 1000 * numberIn(text, axis + ending)));

/** As a reader would: from the text to inertial axes about the pole of the epoch. */
function startOf(scenario, text) {
  const [position, velocity] = [vectorIn(text, ""), vectorIn(text, "_DOT")];
  if (text.includes("REF_FRAME = ITRF2000")) {
    const iersRate = 7.292115146706979e-5;
    const { x, y, z } = velocity;
    return { position, velocity: { x: x - iersRate * position.y, y: y + iersRate * position.x, z } };
  }
  const axes = earthAxesAt(scenario.epoch);
  const [x, z] = [unit(axes.x), unit(axes.z)];
  const turn = (each) => vector([x, cross(z, x), z].map((axis) => dot(axis, each)));
  return { position: turn(position), velocity: turn(velocity) };
}

function strayOfLast(scenario, days, options) {
  const flight = freeFlight(startOf(scenario, lastText(scenario, options)), { start: 0, end: days * DAY });
  const times = Array.from({ length: 1001 }, (_, index) => (days * DAY * index) / 1000);
  return Math.max(
    ...times.map((time) =>
      distance(stateOf(flight, time).position, positionAt(scenario.satellites.at(-1), time)),
    ),
  );
}

test.each(["inertial", "fixed"])("a zonal design's %s text flies within 1 m of it for 30 days", (frame) =>
  fc.assert(
    fc.property(anyZonal, (design) => {
      const scenario = scenarioOf(design, { epoch: "2031-05-06T07:08:09.123456789Z" });
      expect(strayOfLast(scenario, 30, { frame })).toBeLessThan(1);
    }),
    { numRuns: 4 },
  ),
);

test("a j2 or j4 design's text flies within 20 km of it for 3 days", () => {
  const low = { satellites: 7, revolutions: 44, days: 3 };
  const awkward = ["critical", 116.565, "sun-synchronous", 0].map((inclinationDeg) => [
    { ...low, inclinationDeg },
  ]);
  fc.assert(
    fc.property(
      fc.oneof(anyRgtWalker, anyEllipse).filter(({ model }) => model !== "kepler"),
      (design) => {
        expect(strayOfLast(scenarioOf(design), 3)).toBeLessThan(20_000);
      },
    ),
    { numRuns: 10, examples: awkward },
  );
});

test("the osculating elements are those of the state", () => {
  const design = { inclinationDeg: "critical", satellites: 7, revolutions: 2, days: 1, eccentricity: 0.72 };
  const text = lastText(scenarioOf(design));
  const [a, e, gm] = ["SEMI_MAJOR_AXIS", "ECCENTRICITY", "GM"].map((key) => numberIn(text, key));
  const [i, Ω, ω, ν] = ["INCLINATION", "RA_OF_ASC_NODE", "ARG_OF_PERICENTER", "TRUE_ANOMALY"].map(
    (key) => (numberIn(text, key) * Math.PI) / 180,
  );
  const { cos, sin } = Math;
  const inSpace = (x, y) =>
    vector(
      [x * cos(Ω) - y * cos(i) * sin(Ω), x * sin(Ω) + y * cos(i) * cos(Ω), y * sin(i)].map((km) => 1000 * km),
    );
  const p = a * (1 - e * e);
  const [r, v, u] = [p / (1 + e * cos(ν)), Math.sqrt(gm / p), ω + ν];
  expect(distance(inSpace(r * cos(u), r * sin(u)), vectorIn(text, ""))).toBeLessThan(1e-5);
  const velocity = inSpace(-v * (sin(u) + e * sin(ω)), v * (cos(u) + e * cos(ω)));
  expect(distance(velocity, vectorIn(text, "_DOT"))).toBeLessThan(1e-9);
});

test("the text keeps to the standard's keys, order and digits", () => {
  const spacecraft = { massKg: 120, dragAreaM2: 1.25 };
  const text = lastText(
    scenarioOf({ inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1, spacecraft }),
  );
  expect(text.match(/^\w+(?= =)/gm)).toEqual(
    `CCSDS_OPM_VERS CREATION_DATE ORIGINATOR OBJECT_NAME OBJECT_ID CENTER_NAME REF_FRAME TIME_SYSTEM EPOCH X Y Z X_DOT
    Y_DOT Z_DOT SEMI_MAJOR_AXIS ECCENTRICITY INCLINATION RA_OF_ASC_NODE ARG_OF_PERICENTER TRUE_ANOMALY GM MASS DRAG_AREA
    DRAG_COEFF`.split(/\s+/),
  );
  expect(text).toMatch(/^COMMENT Force model: EGM96 zonal terms to degree 21/m);
  expect(text).toContain("REF_FRAME = GCRF\n");
  expect(text).toContain("MASS = 120.0 [kg]\nDRAG_AREA = 1.25 [m**2]\nDRAG_COEFF = 2.2\n");
  expect(text).toMatch(/^([ -~]{0,254}\n)+$/);
  expect(text).not.toMatch(/[\d.]{18}/);
});

test("ephemerides of a mean model say that they hold no initial state", () => {
  const [mean, zonal] = ["j2", "zonal"].map((model) =>
    createScenario("43:1,44,3", { model, duration: "1h" }),
  );
  expect(`${exportOem(mean)[0].text}`).toMatch(/^COMMENT .*none is an initial state.*opm\nCREATION_DATE/m);
  expect(`${exportStk(mean)[0].text}`).toMatch(/^# .*none is an initial state.*\nInterpolationMethod/m);
  expect(`${exportOem(zonal)[0].text}${exportStk(zonal)[0].text}`).not.toContain("mean");
  expect(`${exportCsv(mean)}`).toMatch(/^time,/);
  const stderrOf = (model) =>
    rgtw(["export", "43:1,44,3", "-f", "csv", "--duration", "1h", "--model", model]).stderr;
  expect(stderrOf("j4")).toMatch(/^note: .*None is an initial state.*--format opm/);
  expect(stderrOf("zonal")).toBe("");
});

test("the option frame stands in for the design's", () => {
  const [fixed, inertial] = ["fixed", "inertial"].map((frame) =>
    createScenario("43:1,44,3", { frame, duration: "1h" }),
  );
  expect(`${exportOem(fixed, { frame: "inertial" })[0].text}`).toBe(`${exportOem(inertial)[0].text}`);
  expect(() => exportOpm(fixed, { frame: "GCRF" })).toThrow('Use "fixed" or "inertial"');
});

test("the command writes a folder, and warns where no real orbit follows the design", () => {
  const cwd = scratch();
  const words = ["export", "43:2,44,3", "--format", "opm", "-o", "opm"];
  expect(rgtw(words, { cwd }).stderr).not.toContain("warning");
  expect(readdirSync(join(cwd, "opm"))).toEqual(["1_RGT-W-1.opm", "2_RGT-W-2.opm"]);
  const { stderr } = rgtw([...words, "--model", "kepler", "--frame", "fixed"], { cwd });
  expect(stderr).toMatch(/^warning: No real orbit follows RGT-W.* 1,\d{3} km .*--model zonal/);
  expect(readFileSync(join(cwd, "opm/1_RGT-W-1.opm"), "utf8")).toContain("REF_FRAME = ITRF2000");
});
