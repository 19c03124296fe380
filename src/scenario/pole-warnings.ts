import type { Sensor } from "../constellation/sensor.js";
import type { Area } from "../earth/area.js";
import { spread } from "../support/arithmetic.js";
import type { Site } from "./resolve-sites.js";

/** About 100 m from a pole. */
const AT_POLE_DEG = 89.999;

/** From a pole, a pass peaks where the satellite turns from north to south, so it has no direction to choose by. */
export function poleWarnings(
  constellations: readonly { readonly sensor: Sensor }[],
  sites: readonly Pick<Site, "name" | "latitudeDeg">[],
  areas: readonly Area[] = [],
): string[] {
  if (!constellations.some(({ sensor }) => sensor.direction)) return [];
  const isAtPole = (latitudeDeg: number): boolean => Math.abs(latitudeDeg) >= AT_POLE_DEG;
  const polar = [
    ...sites.filter(({ latitudeDeg }) => isAtPole(latitudeDeg)),
    ...areas.filter(({ polygons }) => polygons.flat(2).some(([, latitudeDeg]) => isAtPole(latitudeDeg))),
  ];
  if (polar.length === 0) return [];
  const names = spread(polar, 5).map(({ name }) => name);
  return [
    `At a pole every pass peaks as the satellite turns between north and south, so the sensor's direction keeps or drops passes arbitrarily there (${names.join("; ")}). Leave out the direction, or keep away from the pole.`,
  ];
}
