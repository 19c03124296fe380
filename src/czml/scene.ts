import { type Constellation, FAMILY_NAMES } from "../constellation/constellation.js";
import { satelliteDescriber } from "../design/describe.js";
import { currentMaker, type Provenance } from "../design/provenance.js";
import type { Scenario } from "../design/scenario.js";
import { formatDuration, formatNumber } from "../format.js";
import { round, toDegrees } from "../orbit/arithmetic.js";
import { altitudeKm, nodalPeriod } from "../orbit/orbit.js";
import { addSeconds, formatInstant } from "../orbit/time.js";
import type { Packet } from "../validate/packet.js";
import { infoRows, infoTable } from "./info-table.js";
import { folderId, type Item, type Layer } from "./layer.js";
import { groundTrack } from "./layers/ground-track.js";
import { labels } from "./layers/labels.js";
import { points } from "./layers/points.js";

const LAYERS: Readonly<Record<string, Layer>> = { points, labels, groundTrack };

export function activeLayers(scenario: Scenario): Layer[] {
  return Object.values(LAYERS).filter((layer) => layer.suits(scenario));
}

/** A span that ends between seconds is shown to the next millisecond, so that rounding cannot cut off its end. */
export function shownDuration({ epoch, duration }: Scenario): number {
  if (epoch.nanoseconds === 0 && Number.isInteger(duration)) return duration;
  return Math.ceil(duration * 1000 + 1e-3) / 1000;
}

export function shownInterval(scenario: Scenario): string {
  return `${formatInstant(scenario.epoch)}/${formatInstant(addSeconds(scenario.epoch, shownDuration(scenario)))}`;
}

/** Everything in the scene, in the order it is written. */
export function* sceneItems(scenario: Scenario, layers = activeLayers(scenario)): Iterable<Item> {
  yield { packet: documentPacket(scenario) };
  for (const constellation of scenario.constellations)
    yield* constellationItems(scenario, constellation, layers);
  for (const layer of layers) yield* layer.items?.(scenario) ?? [];
}

export function documentPacket(scenario: Scenario): Packet {
  const fastest = Math.min(...scenario.constellations.map(({ orbit }) => nodalPeriod(orbit)));
  const provenance: Provenance = { ...currentMaker(), design: scenario.design };
  return {
    id: "document",
    name: scenario.name,
    version: "1.0",
    clock: {
      interval: shownInterval(scenario),
      currentTime: formatInstant(scenario.epoch),
      // About a minute and a half to an orbit.
      multiplier: Number((Math.min(fastest, scenario.duration) / 96).toPrecision(1)),
      range: "LOOP_STOP",
      step: "SYSTEM_CLOCK_MULTIPLIER",
    },
    properties: { rgtw: { value: provenance } },
  };
}

/** The constellation's folder, then its satellites. */
export function* constellationItems(
  scenario: Scenario,
  constellation: Constellation,
  layers: readonly Layer[],
): Iterable<Item> {
  const { name, family, orbit, planes, satellites } = constellation;
  const parent = folderId(constellation);
  const orbitRows = infoRows({
    Altitude: `${formatNumber(altitudeKm(orbit), 1)} km`,
    Inclination: `${round(toDegrees(orbit.inclination), 4)} deg`,
    Period: `${formatNumber(nodalPeriod(orbit) / 60, 2)} min`,
    ...(orbit.repeat && {
      Repeat: `${orbit.repeat.revolutions}/${orbit.repeat.days} in ${formatDuration(orbit.repeat.period)}`,
    }),
  });
  const pattern = infoRows({
    Pattern: FAMILY_NAMES[family],
    Satellites: `${satellites.length}`,
    Planes: `${planes}`,
  });
  yield { packet: { id: parent, name, description: infoTable(pattern + orbitRows) } };

  const availability = shownInterval(scenario);
  const describe = satelliteDescriber(scenario.epoch);
  for (const satellite of satellites) {
    const { nodeLongitudeDeg, phaseDeg } = describe(satellite);
    const ownRows = infoRows({
      Plane: `${satellite.plane} of ${planes}`,
      "Node longitude": `${round(nodeLongitudeDeg, 4)} deg`,
      Phase: `${round(phaseDeg, 4)} deg`,
    });
    const description = infoTable(orbitRows + ownRows);
    const packet: Packet = { id: satellite.id, name: satellite.name, parent, availability, description };
    for (const layer of layers) Object.assign(packet, layer.graphics?.(satellite, constellation, scenario));
    yield { packet, follows: satellite };
  }
}
