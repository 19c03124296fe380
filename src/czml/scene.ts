import { type Constellation, FAMILY_NAMES } from "../constellation/constellation.js";
import { formatInstant } from "../earth/time.js";
import type { Rgb } from "../input/color.js";
import { nadirAttitude } from "../orbit/attitude.js";
import { altitudeKm, apogeeAltitudeKm, nodalPeriod, perigeeAltitudeKm } from "../orbit/orbit.js";
import type { LayerName } from "../scenario/design.js";
import { inertialTolerance } from "../scenario/inertial.js";
import { LAYER_NAMES } from "../scenario/layers.js";
import { currentMaker, type Provenance } from "../scenario/provenance.js";
import type { Scenario } from "../scenario/scenario.js";
import { inTurn, round, toDegrees, wrapLongitudeDeg } from "../support/arithmetic.js";
import { formatDuration, formatNumber } from "../support/format.js";
import { remembered } from "../support/remember.js";
import type { Packet } from "../validate/packet.js";
import { planeColor } from "./colors.js";
import { infoRow, infoRows, infoTable } from "./info-table.js";
import { type Following, folderId, type Item, type Layer, type LayerContext } from "./layer.js";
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

export interface ActiveLayer {
  readonly name: LayerName;
  readonly layer: Layer;
  readonly context: LayerContext;
}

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

/** Everything in the scene but the document packet, in the order it is written. */
export function* sceneItems(scenario: Scenario, layers: readonly ActiveLayer[]): Iterable<Item> {
  for (const constellation of scenario.constellations)
    yield* constellationItems(scenario, constellation, layers);
  for (const { layer, context } of layers) yield* layer.items?.(context) ?? [];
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
  layers: readonly ActiveLayer[],
): Iterable<Item> {
  const { name, family, orbit, planes, satellites, track } = constellation;
  const parent = folderId(constellation);
  const orbitRows = infoRows({
    Altitude: orbit.ellipse
      ? `${formatNumber(perigeeAltitudeKm(orbit))} to ${formatNumber(apogeeAltitudeKm(orbit))} km`
      : `${formatNumber(altitudeKm(orbit), 1)} km`,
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
  const { frame, toleranceM } = scenario.czml;
  const isOriented = layers.some((each) => each.name === "orientation");
  const how: Following = {
    frame,
    toleranceM: frame === "inertial" ? inertialTolerance(orbit, toleranceM) : toleranceM,
    ...(isOriented && { attitude: (state) => nadirAttitude(orbit, state) }),
  };
  const sharedByColor = remembered((code: number): Packet => {
    const color: Rgb = [code >> 16, (code >> 8) & 255, code & 255];
    return Object.assign(
      { parent, availability },
      ...layers.map(({ layer, context }) => layer.sharedGraphics?.(context, color)),
    );
  });
  const withOwnGraphics = layers.filter(({ layer }) => layer.ownGraphics);
  for (const satellite of satellites) {
    const color = planeColor({ scenario }, constellation, satellite.plane);
    const ownRows =
      infoRow("Plane", `${satellite.plane} of ${planes}`) +
      (family === "slots" ? infoRow("Slot", `${track?.slots.filled[satellite.number - 1]}`) : "") +
      infoRow("Node longitude", `${wrapLongitudeDeg(inTurn(satellite.nodeLongitude, 4)).toFixed(4)} deg`) +
      infoRow("Phase", `${inTurn(satellite.phase, 4).toFixed(4)} deg`);
    const packet: Packet = { id: satellite.id, name: satellite.name };
    for (const { layer, context } of withOwnGraphics)
      Object.assign(packet, layer.ownGraphics?.(context, color, satellite));
    yield {
      packet,
      plainDescription: infoTable(orbitRows + ownRows),
      shared: sharedByColor((color[0] << 16) + (color[1] << 8) + color[2]),
      follows: { satellite, how },
    };
  }
}
