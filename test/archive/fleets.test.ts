import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PARTS } from "../../src/archive/parts.js";
import { exportOmmXml } from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";
import { OEM, TLES, withFleets } from "../helpers/fleets.js";

const OF_ELEMENTS = ["elements.omm.json", "elements.omm.xml", "elements.tle"];
const constellations = [{ inclinationDeg: 43, satellites: 2, revolutions: 44, days: 3 }];

test.each([
  ["TLEs", async () => TLES, ["source"], OF_ELEMENTS],
  ["OMM", async () => `${exportOmmXml(await withFleets([TLES]))}`, ["source"], OF_ELEMENTS],
  ["an ephemeris", async () => OEM, ["source"], []],
  [
    "a design and an ephemeris",
    async () => OEM,
    ["43:2,44,3", "--fleet", "source"],
    ["crosscheck.json", ...OF_ELEMENTS],
  ],
])(
  "an archive of %s verifies with the source gone",
  async (_, text, words, others) => {
    const cwd = scratch({ source: await text() });
    const start = "2026-08-18T12:20:00Z";
    const { status, stderr } = rgtw(["archive", ...words, "--start", start, "-o", "kept"], { cwd });
    expect(status).toBe(0);
    expect(stderr).not.toContain("cross-check fails");
    rmSync(join(cwd, "source"));
    expect(readdirSync(join(cwd, "kept")).sort()).toEqual(
      ["design.json", "manifest.json", "scenario.czml", ...others].sort(),
    );
    expect(JSON.parse(readFileSync(join(cwd, "kept/design.json"), "utf8")).start).toBe(start);
    for (const path of ["kept", "kept/scenario.czml"])
      expect(rgtw(["verify", path, "--json"], { cwd }).json()).toMatchObject({
        pass: true,
        comparison: "bytes",
      });
  },
  30_000,
);

test.each(["fixed", "inertial"])(
  "another release's files are judged by meaning, in the %s frame",
  async (frame) => {
    const design = { constellations, czml: { frame } };
    const scenario = await withFleets([TLES, OEM], design);
    const textOf = (name) => `${PARTS.find((part) => part.name === name).make(scenario, {})}`;
    const compare = (name, text) => PARTS.find((part) => part.name === name).compare(text, scenario);
    for (const { name } of PARTS) expect(compare(name, textOf(name)), name).toEqual([]);

    const czmlWith = (change) => {
      const packets = JSON.parse(textOf("scenario.czml"));
      change(packets.find(({ id }) => id === "satellite/3/1").position);
      return JSON.stringify(packets);
    };
    for (const change of [
      (pieces) => pieces.pop(),
      ([, later]) => later.cartesian.splice(17, 1, later.cartesian[17] + 50),
    ])
      expect(compare("scenario.czml", czmlWith(change))).toMatchObject([{ satellite: { name: "Tug" } }]);
    expect(compare("elements.omm.json", textOf("elements.omm.json").replace("98.1812", "98.1813"))).toEqual([
      { message: expect.stringContaining("SL-99 R/B") },
    ]);
  },
);
