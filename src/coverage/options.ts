import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { requireKnownKeys } from "../support/arguments.js";
import { RgtwError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import {
  DEFAULT_SWEEP,
  type Grid,
  gridPlaces,
  type LatitudeSweep,
  type Place,
  sweepPlaces,
} from "./places.js";

/** With neither a grid nor a sweep, the sites are the scenario's targets, or with no places of any kind a sweep of the north. */
export interface CoverageOptions {
  /** Gives `targets` for the cells of this grid. */
  readonly grid?: Grid | undefined;
  /** Gives `targets` for sites along one meridian. */
  readonly latitudes?: LatitudeSweep | undefined;
  /** A site counts as covered only while this many satellites see it at once. The default is 1. */
  readonly fold?: number | undefined;
  /** Also finds the worst choice of this many satellites to lose. */
  readonly failures?: number | undefined;
  /** Adds the dilution of precision to the figures of each site and area. */
  readonly dop?: boolean | undefined;
  /** How far apart an area's points are. The default is a quarter of the swath, or less in a small area. */
  readonly areaSpacingKm?: number | undefined;
  /** Called with the share done, from 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/** Checks the options, and gives the sites that they ask about. */
export function placesOf(scenario: Scenario, options: CoverageOptions): readonly Place[] {
  requireScenario(scenario);
  requireKnownKeys(options, ["grid", "latitudes", "fold", "failures", "dop", "areaSpacingKm", "onProgress"]);
  for (const [field, least] of [
    ["fold", 1],
    ["failures", 0],
  ] as const) {
    const value = options[field] ?? least;
    if (!(Number.isInteger(value) && value >= least && value <= LIMITS.satellites))
      throw new RgtwError("is out of range.", {
        field,
        value,
        remedy: `Use a whole number, ${least} or more.`,
      });
  }
  const { grid, latitudes } = options;
  if (grid && latitudes)
    throw new RgtwError("is given as well as a grid.", { field: "latitudes", remedy: "Keep one of them." });
  if (grid) return gridPlaces(grid);
  if (latitudes) return sweepPlaces(latitudes);
  return hasPlaces(scenario) ? scenario.targets : sweepPlaces(DEFAULT_SWEEP);
}

export function hasPlaces({ targets, areas, stations }: Scenario): boolean {
  return targets.length + areas.length + stations.length > 0;
}
