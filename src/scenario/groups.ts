// A scenario's satellites of both kinds, designed first.
import type { Constellation, Satellite } from "../constellation/constellation.js";
import type { Group, Member } from "../constellation/group.js";
import type { Fleet, RealSatellite } from "../fleet/fleet.js";

interface Groups {
  readonly constellations: readonly Constellation[];
  readonly satellites: readonly Satellite[];
  readonly fleets: readonly Fleet[];
}

/** The constellations, and then the fleets. */
export function groupsOf({
  constellations,
  fleets,
}: Omit<Groups, "satellites">): readonly (Constellation | Fleet)[] {
  return [...constellations, ...fleets];
}

/**
 * Every satellite, designed and then real, in the order of all outputs.
 *
 * @example
 * for (const satellite of membersOf(scenario)) console.log(satellite.name, positionAt(satellite, 0));
 */
export function membersOf({ satellites, fleets }: Groups): readonly (Satellite | RealSatellite)[] {
  return fleets.length === 0 ? satellites : [...satellites, ...fleets.flatMap((fleet) => fleet.satellites)];
}

export function groupOf(scenario: Groups, { constellation }: Member): Group {
  const group = groupsOf(scenario).find(({ number }) => number === constellation);
  if (!group) throw new RangeError(`There is no constellation or fleet ${constellation}.`);
  return group;
}
