// Stations and targets for a tool that keeps the limits of a pass on the site, where a design keeps them on the sensor.
import type { SiteKind } from "../access/pass-finder.js";
import type { Group } from "../constellation/group.js";
import { lowestElevationDeg, type Sensor } from "../constellation/sensor.js";
import { groupsOf } from "../scenario/groups.js";
import type { Site } from "../scenario/resolve-sites.js";
import type { Scenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";

/** One site, with the limits under which some of the groups see it. */
export interface Observer {
  readonly kind: SiteKind;
  readonly site: Site;
  /** The site's name, and the first group's too if the site has other observers. */
  readonly name: string;
  readonly minElevationDeg: number;
  readonly minSunElevationDeg: number | undefined;
  readonly groups: readonly Group[];
}

/** Each station once, and each target once for every different set of limits that the sensors put on it. */
export function observersOf(scenario: Scenario, held: readonly (keyof Sensor)[]): Observer[] {
  const groups = groupsOf(scenario);
  const observersAt = (kind: SiteKind, site: Site): Observer[] => {
    const byLimits = new Map<string, Observer>();
    for (const group of groups) {
      const sensor: Sensor = kind === "target" ? group.sensor : {};
      const minElevationDeg = round(Math.max(lowestElevationDeg(sensor), site.minElevationDeg ?? 0), 10);
      const minSunElevationDeg = held.includes("minSunElevationDeg") ? sensor.minSunElevationDeg : undefined;
      const key = `${minElevationDeg} ${minSunElevationDeg}`;
      const name = `${site.name} for ${group.name}`;
      const known = byLimits.get(key) ?? {
        kind,
        site,
        name,
        minElevationDeg,
        minSunElevationDeg,
        groups: [],
      };
      byLimits.set(key, { ...known, groups: [...known.groups, group] });
    }
    return Array.from(byLimits.values(), (each) => (byLimits.size > 1 ? each : { ...each, name: site.name }));
  };
  return [
    ...scenario.stations.flatMap((site) => observersAt("station", site)),
    ...scenario.targets.flatMap((site) => observersAt("target", site)),
  ];
}
