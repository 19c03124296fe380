import type { Constellation, Satellite } from "../../constellation/constellation.js";
import { DAY, TURN } from "../../earth/constants.js";
import { eccentricityOf, nodalPeriod } from "../../orbit/orbit.js";
import { envelopeOf, markersOf } from "../../orbit/trajectory.js";
import type { Scenario } from "../../scenario/scenario.js";
import { sumOver } from "../../support/arithmetic.js";
import type { Packet } from "../../validate/packet.js";
import { planeColor, solid, styled } from "../colors.js";
import { type Following, folderId, type Item, type Layer } from "../layer.js";
import { shownDuration } from "../span.js";

/** CesiumJS bends the line between two markers round the Earth, so a few make a smooth ring. */
const MARKERS = 24;
/** It changes height evenly between them, which would give corners to a longer ellipse. */
const MOST_ECCENTRIC_FOR_MARKERS = 0.1;
const PIECES = 120;
const TOLERANCE_M = 1000;

/** One way to draw the rings of a constellation. */
interface Rings {
  readonly how: Following;
  /** How many entities of one ring are sampled. */
  readonly followers: number;
  items(packet: Packet, line: { width: number; material: object }, leader: Satellite): Item[];
}

/** A closed line through unseen markers that stand still on the orbit. It is the orbit of that instant, in 2D too. */
function throughMarkers(scenario: Scenario, { orbit }: Constellation): Rings {
  // A marker moves only as the node does, so straight lines follow it until their sagitta is the tolerance.
  const turn = Math.abs(orbit.nodeRate) * scenario.duration;
  const steps = Math.max(1, Math.ceil(turn / Math.sqrt((8 * TOLERANCE_M) / orbit.radius)));
  const linearStep = Math.floor(shownDuration(scenario) / steps) + 1;
  const how: Following = { frame: "inertial", toleranceM: TOLERANCE_M, linearStep };
  const places = markersOf(orbit, MARKERS);
  return {
    how,
    followers: MARKERS,
    items(packet, line, leader) {
      const parent = `${packet.id}`;
      const markers = places.map((place, index) => ({
        packet: { id: `${parent}/${index + 1}`, parent },
        follows: { satellite: { ...leader, ...place }, how },
      }));
      const references = [...markers, ...markers.slice(0, 1)].map((each) => `${each.packet.id}#position`);
      const polyline = { ...line, positions: { references }, granularity: 0.035 };
      return [{ packet: { ...packet, polyline } }, ...markers];
    },
  };
}

/** The path of an unseen inertial twin of one satellite, for half an orbit each way. */
function asPaths({ orbit }: Constellation): Rings {
  const half = Math.ceil(nodalPeriod(orbit) / 2);
  const resolution = Math.ceil(TURN / envelopeOf(orbit).turnRate / PIECES);
  const how: Following = { frame: "inertial", toleranceM: 2 * TOLERANCE_M, margin: half };
  return {
    how,
    followers: 1,
    items: (packet, line, satellite) => [
      {
        packet: { ...packet, path: { leadTime: half, trailTime: half, resolution, ...line } },
        follows: { satellite, how },
      },
    ],
  };
}

function ringsOf(scenario: Scenario, constellation: Constellation): Rings {
  return eccentricityOf(constellation.orbit) <= MOST_ECCENTRIC_FOR_MARKERS
    ? throughMarkers(scenario, constellation)
    : asPaths(constellation);
}

/** A ring for each plane. It has no availability, which would cut a path at the span's ends. */
export const orbits: Layer = {
  suits: ({ constellations, duration }) =>
    sumOver(constellations, ({ planes }) => planes) <= 40 && duration <= 40 * DAY,
  itemBytes: ({ scenario }, sampleBytes) =>
    sumOver(scenario.constellations, (each) => {
      const { how, followers } = ringsOf(scenario, each);
      return each.planes * (250 + followers * (50 + sampleBytes(scenario, each, how)));
    }),
  *items(context) {
    for (const constellation of context.scenario.constellations) {
      const rings = ringsOf(context.scenario, constellation);
      const leaders = new Map(
        constellation.satellites.toReversed().map((satellite) => [satellite.plane, satellite]),
      );
      for (const [plane, leader] of [...leaders].sort(([a], [b]) => a - b)) {
        const packet = {
          id: `orbit/${constellation.number}/${plane}`,
          name: `${constellation.name} plane ${plane}`,
          parent: folderId(constellation),
        };
        const material = solid(styled(context, planeColor(context, constellation, plane), 0.8));
        yield* rings.items(packet, { width: context.style.size ?? 1.5, material }, leader);
      }
    }
  },
};
