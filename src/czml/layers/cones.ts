import type { Constellation } from "../../constellation/constellation.js";
import { footprintOf } from "../../constellation/sensor.js";
import { DAY } from "../../earth/constants.js";
import { planeColor, solid, styled } from "../colors.js";
import { type Following, folderId, idBeside, type Layer, sumOver } from "../layer.js";
import { sampleBytes } from "../series.js";
import { shownInterval } from "../span.js";

/**
 * From the satellite to the rim of its footprint. CesiumJS places a cylinder by its middle. Clamping it to the ground
 * instead would leave a wide cone hanging in the air, since the Earth curves away beneath its base.
 */
function coneOf(constellation: Constellation): { length: number; bottomRadius: number; how: Following } {
  const { angle, groundRadius } = footprintOf(constellation);
  const { radius } = constellation.orbit;
  const length = Math.round(radius - groundRadius * Math.cos(angle));
  const bottomRadius = Math.max(2, Math.round(groundRadius * Math.sin(angle)));
  return { length, bottomRadius, how: { frame: "fixed", toleranceM: 500, radius: radius - length / 2 } };
}

/** How many whole globes the footprints would cover. */
export function crowding(constellations: readonly Constellation[]): number {
  return sumOver(
    constellations,
    (each) => (each.satellites.length * (1 - Math.cos(footprintOf(each).angle))) / 2,
  );
}

export const cones: Layer = {
  suits: ({ satellites, constellations, duration }) =>
    satellites.length <= 36 && crowding(constellations) < 1 && duration <= 40 * DAY,
  itemBytes: ({ scenario }) =>
    sumOver(
      scenario.constellations,
      (each) => each.satellites.length * (330 + sampleBytes(scenario, each, coneOf(each).how)),
    ),
  *items(context) {
    const availability = shownInterval(context.scenario);
    for (const constellation of context.scenario.constellations) {
      const { length, bottomRadius, how } = coneOf(constellation);
      for (const satellite of constellation.satellites) {
        const material = solid(styled(context, planeColor(context, constellation, satellite.plane), 0.12));
        yield {
          packet: {
            id: idBeside("cone", satellite),
            name: `${satellite.name} sensor`,
            parent: folderId(constellation),
            availability,
            // A top radius of 0 can crash CesiumJS at 180°.
            cylinder: { length, topRadius: 1, bottomRadius, slices: 48, material },
          },
          follows: { satellite, how },
        };
      }
    }
  },
};
