import { isDesigned } from "../../constellation/constellation.js";
import { type Cohort, cohortsOf, type Group, type Member } from "../../constellation/group.js";
import { DAY, TURN } from "../../earth/constants.js";
import { eccentricityOf, nodalPeriod, type Orbit } from "../../orbit/orbit.js";
import { markersOf } from "../../orbit/trajectory.js";
import { groupsOf } from "../../scenario/groups.js";
import type { Scenario } from "../../scenario/scenario.js";
import { sumOver } from "../../support/arithmetic.js";
import type { Packet } from "../../validate/packet.js";
import { planeColor, solid, styled } from "../colors.js";
import { type Following, folderId, type Item, type Layer } from "../layer.js";
import { shownDuration, shownInterval, shownSpan } from "../span.js";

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
  items(packet: Packet, line: { width: number; material: object }, leader: Member): Item[];
}

/** A closed line through unseen markers that stand still on the orbit. It is the orbit of that instant, in 2D too. */
function throughMarkers(scenario: Scenario, orbit: Orbit): Rings {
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
function asPaths(scenario: Scenario, { orbit, trajectory }: Cohort): Rings {
  const half = Math.ceil(nodalPeriod(orbit) / 2);
  const resolution = Math.ceil(TURN / trajectory.envelope.turnRate / PIECES);
  const how: Following = { frame: "inertial", toleranceM: 2 * TOLERANCE_M, margin: half };
  const { start, end } = shownSpan(scenario, trajectory, half);
  const isCut = start > -half || end < shownDuration(scenario) + half;
  const life = isCut && { availability: shownInterval(scenario, trajectory, half) };
  return {
    how,
    followers: 1,
    items: (packet, line, satellite) => [
      {
        packet: { ...packet, ...life, path: { leadTime: half, trailTime: half, resolution, ...line } },
        follows: { satellite, how },
      },
    ],
  };
}

function ringsOf(scenario: Scenario, cohort: Cohort): Rings {
  const { orbit } = cohort.group;
  return orbit && eccentricityOf(orbit) <= MOST_ECCENTRIC_FOR_MARKERS
    ? throughMarkers(scenario, orbit)
    : asPaths(scenario, cohort);
}

/** The first satellite of each plane, in order. A real satellite has a ring to itself. */
function leadersOf({
  group,
  satellites: [first],
}: Cohort): { number: number; name: string; leader: Member }[] {
  if (!isDesigned(group)) return [{ number: first.number, name: `${first.name} orbit`, leader: first }];
  const leaders = new Map(group.satellites.toReversed().map((satellite) => [satellite.plane, satellite]));
  return [...leaders]
    .sort(([a], [b]) => a - b)
    .map(([number, leader]) => ({ number, name: `${group.name} plane ${number}`, leader }));
}

function ringCount(group: Group): number {
  return isDesigned(group) ? group.planes : group.satellites.length;
}

/** A ring for each plane. It has no availability, which would cut a path at the span's ends, unless its satellite ends. */
export const orbits: Layer = {
  suits: (scenario) => sumOver(groupsOf(scenario), ringCount) <= 40 && scenario.duration <= 40 * DAY,
  itemBytes: ({ scenario }, sampleBytes) =>
    sumOver(cohortsOf(groupsOf(scenario)), (cohort) => {
      const { how, followers } = ringsOf(scenario, cohort);
      return leadersOf(cohort).length * (250 + followers * (50 + sampleBytes(scenario, cohort, how)));
    }),
  *items(context) {
    for (const cohort of cohortsOf(groupsOf(context.scenario))) {
      const { group } = cohort;
      const rings = ringsOf(context.scenario, cohort);
      for (const { number, name, leader } of leadersOf(cohort)) {
        const packet = { id: `orbit/${group.number}/${number}`, name, parent: folderId(group) };
        const material = solid(styled(context, planeColor(context, group, leader), 0.8));
        yield* rings.items(packet, { width: context.style.size ?? 1.5, material }, leader);
      }
    }
  },
};
