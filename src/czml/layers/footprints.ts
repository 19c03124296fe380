import { footprintOf } from "../../constellation/sensor.js";
import { planeColor, rgba, solid, styled } from "../colors.js";
import { folderId, idBeside, type Layer } from "../layer.js";
import { shownInterval } from "../span.js";
import { crowding } from "./cones.js";

export const footprints: Layer = {
  suits: ({ satellites, constellations }) => satellites.length <= 72 && crowding(constellations) < 2,
  itemBytes: ({ scenario }) => 450 * scenario.satellites.length,
  *items(context) {
    const availability = shownInterval(context.scenario);
    for (const constellation of context.scenario.constellations) {
      const { angle, groundRadius } = footprintOf(constellation);
      // An ellipse's axes are lengths along the ground.
      const axis = Math.max(1, Math.round(angle * groundRadius));
      for (const satellite of constellation.satellites) {
        const color = styled(context, planeColor(context, constellation, satellite.plane), 0.15);
        const [red = 0, green = 0, blue = 0] = color.rgba;
        yield {
          packet: {
            id: idBeside("footprint", satellite),
            name: `${satellite.name} footprint`,
            parent: folderId(constellation),
            availability,
            position: { reference: `${satellite.id}#position` },
            ellipse: {
              semiMajorAxis: axis,
              semiMinorAxis: axis,
              height: 0,
              material: solid(color),
              outline: true,
              outlineColor: rgba([red, green, blue], 0.9),
            },
          },
        };
      }
    }
  },
};
