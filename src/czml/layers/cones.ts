import { type Cohort, cohortsOf } from "../../constellation/group.js";
import { DAY } from "../../earth/constants.js";
import { add, cross, magnitude, type State, scale, subtract, unit } from "../../earth/vector.js";
import { attitudeOf } from "../../orbit/attitude.js";
import { groupsOf, membersOf } from "../../scenario/groups.js";
import { sumOver } from "../../support/arithmetic.js";
import { type Beam, beamAvailability, beamAvailabilityBytes, beamsOf, crowding } from "../beams.js";
import { planeColor, solid, styled } from "../colors.js";
import type { Following, Layer } from "../layer.js";

/** From the satellite to the rim of its spot, seen from `radius`. */
function coneSize({ spotFrom }: Beam, radius: number): { length: number; bottomRadius: number } {
  const { angle, offset, groundRadius } = spotFrom(radius);
  const rimAt = (central: number): { down: number; aside: number } => ({
    down: radius - groundRadius * Math.cos(central),
    aside: groundRadius * Math.sin(central),
  });
  const [near, far] = [rimAt(offset - angle), rimAt(offset + angle)];
  const halfOpening = (Math.atan2(far.aside, far.down) - Math.atan2(near.aside, near.down)) / 2;
  const length = Math.hypot(near.down + far.down, near.aside + far.aside) / 2;
  return {
    length: Math.round(length),
    bottomRadius: Math.max(2, Math.round(length * Math.tan(halfOpening))),
  };
}

/**
 * CesiumJS places a cylinder by its middle. Clamping it to the ground instead would leave a wide cone hanging in the
 * air, since the Earth curves away beneath its base.
 */
function following({ orbit }: Cohort, beam: Beam): Following {
  const sizeOf = ({ position }: State<"fixed">): ReturnType<typeof coneSize> =>
    coneSize(beam, beam.varies ? magnitude(position) : orbit.radius);
  const axisOf = (state: State<"fixed">) => unit(subtract(state.position, beam.centre(state)));
  return {
    frame: "fixed",
    toleranceM: 500,
    place: (state) => add(state.position, scale(axisOf(state), -sizeOf(state).length / 2)),
    ...(beam.side && {
      attitude: (state) => attitudeOf(unit(cross(state.position, axisOf(state))), axisOf(state)),
    }),
    ...(beam.varies && { sizes: { graphics: "cylinder", of: sizeOf } }),
  };
}

export const cones: Layer = {
  suits: (scenario) =>
    membersOf(scenario).length <= 36 &&
    crowding(cohortsOf(groupsOf(scenario))) < 1 &&
    scenario.duration <= 40 * DAY,
  itemBytes: ({ scenario }, sampleBytes) =>
    sumOver(cohortsOf(groupsOf(scenario)), (each) =>
      sumOver(
        beamsOf(each),
        (beam) =>
          each.satellites.length *
          (330 + beamAvailabilityBytes(scenario, each) + sampleBytes(scenario, each, following(each, beam))),
      ),
    ),
  *items(context) {
    for (const cohort of cohortsOf(groupsOf(context.scenario))) {
      for (const beam of beamsOf(cohort)) {
        const how = following(cohort, beam);
        const size = coneSize(beam, cohort.orbit.radius);
        for (const satellite of cohort.satellites) {
          const availability = beamAvailability(context.scenario, cohort, beam, satellite);
          if (!availability) continue;
          const material = solid(styled(context, planeColor(context, cohort.group, satellite), 0.12));
          yield {
            packet: {
              id: beam.idOf("cone", satellite),
              name: `${satellite.name} sensor`,
              parent: satellite.id,
              availability,
              // A top radius of 0 can crash CesiumJS at 180°.
              cylinder: { ...size, topRadius: 1, slices: 48, material },
            },
            follows: { satellite, how },
          };
        }
      }
    }
  },
};
