import { cohortsOf } from "../../constellation/group.js";
import { magnitude } from "../../earth/vector.js";
import { groupsOf, membersOf } from "../../scenario/groups.js";
import { sumOver } from "../../support/arithmetic.js";
import { type Beam, beamAvailability, beamAvailabilityBytes, beamsOf, crowding } from "../beams.js";
import { planeColor, rgba, solid, styled } from "../colors.js";
import type { Following, Layer } from "../layer.js";

/** An ellipse's axes are lengths along the ground. */
function axesOf({ spotFrom }: Beam, radius: number): { semiMajorAxis: number; semiMinorAxis: number } {
  const { angle, groundRadius } = spotFrom(radius);
  const axis = Math.max(1, Math.round(angle * groundRadius));
  return { semiMajorAxis: axis, semiMinorAxis: axis };
}

/** A spot of one size, straight below the satellite, needs no samples of its own. */
function following(beam: Beam): Following | undefined {
  if (!beam.side && !beam.varies) return undefined;
  return {
    frame: "fixed",
    toleranceM: 500,
    ...(beam.side && { place: beam.centre }),
    ...(beam.varies && {
      sizes: { graphics: "ellipse", of: ({ position }) => axesOf(beam, magnitude(position)) },
    }),
  };
}

export const footprints: Layer = {
  suits: (scenario) => membersOf(scenario).length <= 72 && crowding(cohortsOf(groupsOf(scenario))) < 2,
  itemBytes: ({ scenario }, sampleBytes) =>
    sumOver(cohortsOf(groupsOf(scenario)), (each) =>
      sumOver(beamsOf(each).map(following), (how) => {
        const samples = how ? sampleBytes(scenario, each, how) : 0;
        return each.satellites.length * (450 + beamAvailabilityBytes(scenario, each) + samples);
      }),
    ),
  *items(context) {
    for (const cohort of cohortsOf(groupsOf(context.scenario))) {
      for (const beam of beamsOf(cohort)) {
        const how = following(beam);
        const axes = axesOf(beam, cohort.orbit.radius);
        for (const satellite of cohort.satellites) {
          const availability = beamAvailability(context.scenario, cohort, beam, satellite);
          if (!availability) continue;
          const color = styled(context, planeColor(context, cohort.group, satellite), beam.side ? 0.3 : 0.15);
          const [red = 0, green = 0, blue = 0] = color.rgba;
          const packet = {
            id: beam.idOf("footprint", satellite),
            name: `${satellite.name} footprint`,
            parent: satellite.id,
            availability,
            ellipse: {
              ...axes,
              height: 0,
              material: solid(color),
              outline: true,
              outlineColor: rgba([red, green, blue], 0.9),
            },
          };
          yield how
            ? { packet, follows: { satellite, how } }
            : { packet: { ...packet, position: { reference: `${satellite.id}#position` } } };
        }
      }
    }
  },
};
