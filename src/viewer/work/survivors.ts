import type { Constellation } from "../../constellation/constellation.js";
import { slotLayout } from "../../constellation/patterns.js";
import type { Scenario } from "../../scenario/scenario.js";
import { RgtwError } from "../../support/errors.js";

/** The scenario without some of its satellites, for working out coverage. The rest keep their ids and names. */
export function survivorsOf(scenario: Scenario, lost: readonly string[]): Scenario {
  if (lost.length === 0) return scenario;
  const ids = new Set(lost);
  const constellations = scenario.constellations.flatMap((each) => thinned(each, ids) ?? []);
  const fleets = scenario.fleets.flatMap((fleet) => {
    const [first, ...others] = fleet.satellites.filter(({ id }) => !ids.has(id));
    return first ? { ...fleet, satellites: [first, ...others] as const } : [];
  });
  if (constellations.length + fleets.length === 0)
    throw new RgtwError("Every satellite is lost.", { remedy: "Restore one." });
  return {
    ...scenario,
    constellations,
    fleets,
    satellites: constellations.flatMap((each) => each.satellites),
  };
}

function thinned(constellation: Constellation, lost: ReadonlySet<string>): Constellation | undefined {
  const { orbit, track } = constellation;
  const kept = constellation.satellites.filter(({ id }) => !lost.has(id));
  // A satellite's number is its place in the track's list of delays.
  const [first, ...others] = kept.map((satellite, index) => ({ ...satellite, number: index + 1 }));
  if (!first) return undefined;
  const rest: Constellation = { ...constellation, satellites: [first, ...others] };
  if (!track || !orbit.repeat) return rest;
  // They still share their track, in fewer of its slots.
  const filled = kept.flatMap(({ number }) => track.slots.filled[number - 1] ?? []);
  return { ...rest, track: slotLayout({ count: track.slots.count, filled }, orbit.repeat).track };
}
