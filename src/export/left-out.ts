// Warnings of what a scenario has and a format cannot hold.
import type { Sensor } from "../constellation/sensor.js";
import { groupsOf } from "../scenario/groups.js";
import type { Scenario } from "../scenario/scenario.js";
import { formatList } from "../support/format.js";

/** Every sensor has a least elevation, so that is not among them. */
const SENSOR_LIMITS: Readonly<Record<Exclude<keyof Sensor, "minElevationDeg">, string>> = {
  maxPeakElevationDeg: "highest peak elevation",
  halfAngleDeg: "cone",
  swathKm: "swath",
  maxIncidenceDeg: "greatest incidence",
  minIncidenceDeg: "least incidence",
  lookSide: "look side",
  direction: "pass direction",
  minSunElevationDeg: "least Sun elevation",
};

/** A warning about some named things, or none if there are none. */
export function warningAbout(
  things: readonly { readonly name: string }[],
  sentence: (names: string) => string,
): string[] {
  const names = things.map(({ name }) => name);
  return names.length > 0 ? [sentence(formatList(names, 5))] : [];
}

/** Names each sensor's limits that are not `held`. `format` is the subject of the sentence. */
export function sensorWarnings(
  scenario: Scenario,
  format: string,
  held: readonly (keyof Sensor)[],
): string[] {
  return groupsOf(scenario).flatMap(({ name, sensor }) => {
    const lost = (Object.keys(SENSOR_LIMITS) as (keyof typeof SENSOR_LIMITS)[])
      .filter((key) => sensor[key] !== undefined && !held.includes(key))
      .map((key) => SENSOR_LIMITS[key]);
    return lost.length > 0 ? [`${format} leaves out the ${formatList(lost)} of the sensor of ${name}.`] : [];
  });
}

export function maskWarnings({ stations, targets }: Scenario, format: string): string[] {
  return warningAbout(
    [...stations, ...targets].filter(({ mask }) => mask),
    (names) => `${format} leaves out the mask by azimuth of ${names}.`,
  );
}
