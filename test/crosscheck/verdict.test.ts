import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createScenario } from "../../src/index.js";
import { crosscheck } from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";

const LOW = { name: "Low", inclinationDeg: 43, satellites: 1, revolutions: 15, days: 1 };
const HIGH = { name: "High", inclinationDeg: 55, satellites: 1, revolutions: 1, days: 1, model: "j4" };

function verdictOf(design, ...flags) {
  const cwd = scratch();
  writeFileSync(join(cwd, "design.json"), JSON.stringify(design));
  const { stdout } = rgtw(["crosscheck", "design.json", ...flags], { cwd });
  const [line, word, worst, limit] = /^(PASS|FAIL): \D*([\d.]+) km.*limit ([\d.]+) km.*/m.exec(stdout);
  return { line, word, worst: Number(worst), limit: Number(limit) };
}

test("with a limit for each orbit, the verdict gives an error beside its own limit", () => {
  const design = { duration: "15d", constellations: [{ ...LOW, model: "j4" }, HIGH] };
  const {
    pass,
    maxErrorKm,
    limitKm,
    satellites: [low, high],
  } = crosscheck(createScenario(design));
  expect(high.maxErrorKm).toBeGreaterThan(low.limitKm);
  expect(low.maxErrorKm / low.limitKm).toBeGreaterThan(high.maxErrorKm / high.limitKm);
  expect([pass, maxErrorKm, limitKm]).toEqual([true, high.maxErrorKm, high.limitKm]);
  expect(verdictOf(design).line).toContain(
    `PASS: worst ${maxErrorKm.toFixed(2)} km (High-1), its limit ${limitKm.toFixed(2)} km`,
  );
});

test("a failure is not hidden by a larger error that passes", () => {
  const design = { duration: "36d", constellations: [LOW, HIGH] };
  const {
    limitKm,
    satellites: [low, high],
  } = crosscheck(createScenario(design));
  expect([low.pass, high.pass, high.maxErrorKm > low.maxErrorKm]).toEqual([false, true, true]);
  expect(limitKm).toBe(low.limitKm);
  expect(verdictOf(design).line).toContain(`FAIL: worst failure ${low.maxErrorKm.toFixed(2)} km (Low-1)`);
});

test("rounding hides neither a narrow failure nor a small limit", () => {
  const design = { constellations: [LOW] };
  const { maxErrorKm } = crosscheck(createScenario(design));
  const narrow = verdictOf(design, "--limit-km", `${maxErrorKm - 0.001}`);
  expect([narrow.word, narrow.worst > narrow.limit]).toEqual(["FAIL", true]);
  expect(verdictOf(design, "--limit-km", "0.004").limit).toBe(0.004);
});
