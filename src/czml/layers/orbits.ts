import type { Constellation } from "../../constellation/constellation.js";
import { DAY, TURN } from "../../earth/constants.js";
import { nodalPeriod } from "../../orbit/orbit.js";
import { envelopeOf } from "../../orbit/trajectory.js";
import { sumOver } from "../../support/arithmetic.js";
import { planeColor, solid, styled } from "../colors.js";
import { type Following, folderId, type Layer } from "../layer.js";
import { sampleBytes } from "../series.js";

const PIECES = 120;

/** A little over half an orbit each way, so that the two ends of the ring meet. */
function halfRing({ orbit }: Constellation): number {
  return Math.ceil(nodalPeriod(orbit) / 2);
}

function following(constellation: Constellation): Following {
  return { frame: "inertial", toleranceM: 2000, margin: halfRing(constellation) };
}

/**
 * A ring for each plane. A path is drawn in its position's frame, and only an inertial one closes, so each ring is the
 * path of an unseen inertial twin of one satellite. It has no availability, which would cut the ring at the span's ends.
 */
export const orbits: Layer = {
  suits: ({ constellations, duration }) =>
    sumOver(constellations, ({ planes }) => planes) <= 40 && duration <= 40 * DAY,
  itemBytes: ({ scenario }) =>
    sumOver(
      scenario.constellations,
      (each) => each.planes * (300 + sampleBytes(scenario, each, following(each))),
    ),
  *items(context) {
    for (const constellation of context.scenario.constellations) {
      const how = following(constellation);
      const half = halfRing(constellation);
      const leaders = new Map(
        constellation.satellites.toReversed().map((satellite) => [satellite.plane, satellite]),
      );
      for (const [plane, satellite] of [...leaders].sort(([a], [b]) => a - b)) {
        const material = solid(styled(context, planeColor(context, constellation, plane), 0.7));
        yield {
          packet: {
            id: `orbit/${constellation.number}/${plane}`,
            name: `${constellation.name} plane ${plane}`,
            parent: folderId(constellation),
            path: {
              leadTime: half,
              trailTime: half,
              resolution: Math.ceil(TURN / envelopeOf(constellation.orbit).turnRate / PIECES),
              width: context.style.size ?? 1.5,
              material,
            },
          },
          follows: { satellite, how },
        };
      }
    }
  },
};
