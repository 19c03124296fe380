// What the package check needs to hold the plugin to each version of CesiumJS.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

/** Code that loads a small design with every layer, so that CesiumJS has the chance to warn about each. */
export const LOAD_ALL_LAYERS = `RgtwDataSource.load({
  constellations: [{ inclinationDeg: 43, satellites: 3, revolutions: 44, days: 3, sensor: { halfAngleDeg: 30 } }],
  targets: [{ latitudeDeg: 37, longitudeDeg: 127 }],
  areas: ["Lesotho"],
}, { layers: "all" })`;

/** Makes an installed engine what 1.150 is announced to be: without the exports that moved to @cesium/core. */
export function deleteMovedExports(engine) {
  const moved = {
    "index.js": /^.*\/Core\/Deprecated\/.*$/gm,
    "index.d.ts": /^export \{ _\w+Shim as \w+ \};$/gm,
  };
  for (const [name, lines] of Object.entries(moved)) {
    const kept = readFileSync(join(engine, name), "utf8").replace(lines, "");
    expect(kept.match(/^export (\{[^}]*|\w+ )\bCartesian3\b/m)?.[0], name).toBeUndefined();
    writeFileSync(join(engine, name), kept);
  }
  rmSync(join(engine, "Source/Core/Deprecated"), { recursive: true, force: true });
}

/** Makes a page's test fail on any warning from a script, since CesiumJS words its deprecations in many ways. */
export const failingOnWarnings = (body) => async (page) => {
  const warnings = [];
  page.on("console", (message) => {
    // The browser's own remarks, such as those on software WebGL, have no arguments.
    if (message.type() === "warning" && message.args().length > 0) warnings.push(message.text());
  });
  await body(page);
  expect(warnings, warnings.join("\n")).toEqual([]);
};

/** A program to run and one to type-check, for an app that imports the moved classes from the package `home`. */
export const pluginPrograms = (home) => ({
  "classes.js": `
    import assert from "node:assert/strict";
    import * as app from "${home}";
    import { RgtwDataSource, RgtwPositionProperty } from "rgtw/cesium";
    import * as ours from "./node_modules/rgtw/dist/cesium/core.js";

    for (const [name, value] of Object.entries(ours)) {
      if (typeof value === "function") assert.equal(value, app[name], name);
      else for (const member in value) assert.equal(value[member], app[name][member], name + "." + member);
    }

    const { entities, clock } = await ${LOAD_ALL_LAYERS};
    const time = clock.startTime;
    const first = (read) => entities.values.map(read).find(Boolean);
    assert(time instanceof app.JulianDate);
    assert(first(({ position }) => position?.getValue(time)) instanceof app.Cartesian3);
    assert(first(({ orientation }) => orientation?.getValue(time)) instanceof app.Quaternion);
    assert(first(({ point }) => point?.color.getValue(time)) instanceof app.Color);
    assert(first(({ polygon }) => polygon?.hierarchy.getValue(time)) instanceof app.PolygonHierarchy);
    assert(first(({ availability }) => availability) instanceof app.TimeIntervalCollection);
    assert.equal(new RgtwPositionProperty("43:24,44,3").referenceFrame, app.ReferenceFrame.FIXED);
    console.log("checked");`,
  "types.ts": `
    import { type Cartesian3, type Event, JulianDate, ReferenceFrame } from "${home}";
    import type { RealSatellite, Scenario } from "rgtw";
    import { RgtwPositionProperty, type RgtwViewerTools } from "rgtw/cesium";

    const position = new RgtwPositionProperty("43:24,44,3", 7, ReferenceFrame.INERTIAL);
    export const place: Cartesian3 = position.getValue(JulianDate.now());
    export const byName = (scenario: Scenario): Cartesian3 => new RgtwPositionProperty(scenario, "A").getValue();
    export const phase: number = position.satellite.phase;
    // @ts-expect-error: a real satellite may have no position.
    export const real = (scenario: Scenario, one: RealSatellite): Cartesian3 => new RgtwPositionProperty(scenario, one).getValue();
    export const errorOf = (tools: RgtwViewerTools): Event<(name: string, error: Error) => void> => tools.dropError;
    // @ts-expect-error: if the result had lost its type, this would pass.
    export const wrong: string = position.getValue().x;
    // @ts-expect-error: and so would this, if the time had.
    position.getValue("now");`,
});
