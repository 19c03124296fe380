import { readFileSync } from "node:fs";
import * as Cesium from "cesium";
import { formatInstant } from "../../src/index.js";

// CzmlDataSource compares every text property with this browser class.
globalThis.Image ??= class {};

// Outside a browser, Cesium's IAU 2006 tables have to be handed to it.
Cesium.Resource.prototype.fetchJson = async function () {
  const file = `../../node_modules/@cesium/engine/Source/Assets/IAU2006_XYS/${this.url.split("/").at(-1)}`;
  return JSON.parse(readFileSync(new URL(file, import.meta.url), "utf8"));
};

export function timeAt(scenario, seconds) {
  const epoch = Cesium.JulianDate.fromIso8601(formatInstant(scenario.epoch));
  return Cesium.JulianDate.addSeconds(epoch, seconds, new Cesium.JulianDate());
}

/** Without the tables Cesium silently uses TEME, which would hide a wrong frame. */
export async function loadIcrf(scenario) {
  const padding = 10 * 86_400;
  const [start, stop] = [timeAt(scenario, -padding), timeAt(scenario, scenario.duration + padding)];
  await Cesium.Transforms.preloadIcrfFixed(new Cesium.TimeInterval({ start, stop }));
  if (!Cesium.Transforms.computeIcrfToFixedMatrix(timeAt(scenario, 0))) throw new Error("No IAU 2006 tables");
}
