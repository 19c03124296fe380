import { isDesigned } from "../../constellation/constellation.js";
import { groundArcs, trackPointCount, trackPoints } from "../../constellation/ground-track.js";
import type { Member } from "../../constellation/group.js";
import { trackLeaders } from "../../constellation/structure.js";
import { groupsOf } from "../../scenario/groups.js";
import type { Scenario } from "../../scenario/scenario.js";
import { round } from "../../support/arithmetic.js";
import { solid, styled, trackColor } from "../colors.js";
import { folderId, type Item, type Layer, type LayerContext } from "../layer.js";

/** On the ground the line between two points strays under 2 km from the true track, and at altitude under 3 km in 7,000. */
const STEP_DEG = 3;

interface Kind {
  readonly id: string;
  readonly name: string;
  readonly key: "cartographicDegrees" | "cartesian";
  /** Three numbers for each point. */
  line(satellite: Member, duration: number): number[];
}

const ON_GROUND: Kind = {
  id: "ground-track",
  name: "ground track",
  key: "cartographicDegrees",
  line(satellite, duration) {
    const numbers: number[] = [];
    for (const arc of groundArcs(satellite, duration, STEP_DEG))
      for (const { longitudeDeg, latitudeDeg } of arc)
        extend(numbers, round(longitudeDeg, 3), round(latitudeDeg, 3), 0);
    return numbers;
  },
};

const AT_ALTITUDE: Kind = {
  id: "fixed-track",
  name: "Earth-fixed track",
  key: "cartesian",
  line(satellite, duration) {
    const numbers: number[] = [];
    for (const { x, y, z } of trackPoints(satellite, duration, STEP_DEG))
      extend(numbers, round(x, 0), round(y, 0), round(z, 0));
    return numbers;
  },
};

function pointCount(scenario: Scenario): number {
  return trackPointCount(groupsOf(scenario), scenario.duration, STEP_DEG);
}

/** The more line there is, the fainter, so that it stays a background. */
export function trackOpacity(scenario: Scenario): number {
  return Math.max(0.08, Math.min(0.8, 18 / Math.sqrt(pointCount(scenario))));
}

/** Adds a point to a line, unless the line already ends there. */
function extend(line: number[], a: number, b: number, c: number): void {
  if (a !== line.at(-3) || b !== line.at(-2) || c !== line.at(-1)) line.push(a, b, c);
}

/** One static line for each distinct track, so a single one for an RGT-W constellation. */
function* trackItems(kind: Kind, context: LayerContext): Iterable<Item> {
  const { scenario, style } = context;
  const opacity = trackOpacity(scenario);
  for (const group of groupsOf(scenario)) {
    const leaders = trackLeaders(group);
    for (const [index, leader] of leaders.entries()) {
      const numbers = kind.line(leader, scenario.duration);
      // A geostationary track is a single point.
      if (numbers.length < 6) continue;
      yield {
        packet: {
          id: `${kind.id}/${group.number}/${index + 1}`,
          name: isDesigned(group)
            ? `${group.name} ${kind.name}${leaders.length > 1 ? ` ${index + 1}` : ""}`
            : `${leader.name} ${kind.name}`,
          parent: folderId(group),
          polyline: {
            width: style.size ?? 1,
            material: solid(styled(context, trackColor(context, group), opacity)),
            arcType: kind === AT_ALTITUDE ? "NONE" : undefined,
            positions: { [kind.key]: numbers },
          },
        },
      };
    }
  }
}

export const groundTrack: Layer = {
  // Past some 600 revolutions the lines merge into a veil.
  suits: (scenario) => pointCount(scenario) <= 80_000,
  itemBytes: ({ scenario }) => 18 * pointCount(scenario),
  items: (context) => trackItems(ON_GROUND, context),
};

export const fixedTrack: Layer = {
  suits: () => false,
  itemBytes: ({ scenario }) => 26 * pointCount(scenario),
  items: (context) => trackItems(AT_ALTITUDE, context),
};
