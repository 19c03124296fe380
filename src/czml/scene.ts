import { type Constellation, isDesigned } from "../constellation/constellation.js";
import { cohortsOf } from "../constellation/group.js";
import { formatInstant } from "../earth/time.js";
import type { Fleet } from "../fleet/fleet.js";
import { nodalPeriod } from "../orbit/orbit.js";
import type { LayerName } from "../scenario/design.js";
import { groupsOf } from "../scenario/groups.js";
import { LAYER_NAMES } from "../scenario/layers.js";
import { currentMaker, designToEmbed, type Provenance } from "../scenario/provenance.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Packet } from "../validate/packet.js";
import { fleetBatch, fleetFolderItem } from "./fleets.js";
import { type ActiveLayer, type Batch, type Item, itemOf, type Layer } from "./layer.js";
import { access } from "./layers/access.js";
import { areas } from "./layers/areas.js";
import { cones } from "./layers/cones.js";
import { footprints } from "./layers/footprints.js";
import { labels } from "./layers/labels.js";
import { links } from "./layers/links.js";
import { orbits } from "./layers/orbits.js";
import { orientation } from "./layers/orientation.js";
import { points } from "./layers/points.js";
import { stations, targets } from "./layers/sites.js";
import { fixedTrack, groundTrack } from "./layers/tracks.js";
import { folderItem, satelliteBatch } from "./satellites.js";
import { shownInterval } from "./span.js";

const LAYERS: Readonly<Record<LayerName, Layer>> = {
  points,
  labels,
  orbits,
  groundTrack,
  fixedTrack,
  cones,
  footprints,
  targets,
  stations,
  areas,
  access,
  links,
  orientation,
};

/** Those that the design asks for, or that suit its size where it is silent. */
export function activeLayers(scenario: Scenario): ActiveLayer[] {
  const { layers = {}, styles = {}, gltf } = scenario.czml;
  const names = LAYER_NAMES.filter((name) =>
    Array.isArray(layers)
      ? layers.includes(name) || (name === "orientation" && gltf !== undefined)
      : (layers[name] ?? LAYERS[name].suits(scenario)),
  );
  const has = (name: LayerName): boolean => names.includes(name);
  return names.map((name) => ({
    name,
    layer: LAYERS[name],
    context: { scenario, style: styles[name] ?? {}, has },
  }));
}

export function batchOf(
  scenario: Scenario,
  group: Constellation | Fleet,
  layers: readonly ActiveLayer[],
): Batch {
  return isDesigned(group) ? satelliteBatch(scenario, group, layers) : fleetBatch(scenario, group, layers);
}

/** Everything in the scene but the document packet, in the order it is written. */
export function* sceneParts(scenario: Scenario, layers: readonly ActiveLayer[]): Iterable<Item | Batch> {
  for (const group of groupsOf(scenario)) {
    yield isDesigned(group) ? folderItem(group) : fleetFolderItem(group);
    yield batchOf(scenario, group, layers);
  }
  for (const { layer, context } of layers) yield* layer.items?.(context) ?? [];
}

/** The same, entity by entity. */
export function sceneItems(scenario: Scenario, layers: readonly ActiveLayer[]): Item[] {
  return [...sceneParts(scenario, layers)].flatMap((part) =>
    "packet" in part ? part : part.satellites.map((satellite) => itemOf(part, satellite)),
  );
}

export function documentPacket(scenario: Scenario): Packet {
  const fastest = cohortsOf(groupsOf(scenario)).reduce(
    (least, { orbit }) => Math.min(least, nodalPeriod(orbit)),
    Infinity,
  );
  const provenance: Provenance = { ...currentMaker(), design: designToEmbed(scenario.design) };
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
