import type { Satellite } from "../../constellation/constellation.js";
import { trackPointCount, trackPoints } from "../../constellation/ground-track.js";
import { trackLeaders } from "../../constellation/structure.js";
import type { Scenario } from "../../design/scenario.js";
import { round } from "../../orbit/arithmetic.js";
import { toGeodetic } from "../../orbit/geodesy.js";
import { planeColor, solid } from "../colors.js";
import { folderId, type Layer } from "../layer.js";

/** CesiumJS joins the points along the ground, and at this step strays less than 2 km from the true track. */
const STEP_DEG = 3;

function pointCount({ constellations, duration }: Scenario): number {
  return trackPointCount(constellations, duration, STEP_DEG);
}

function coordinates(satellite: Satellite, duration: number): number[] {
  const numbers: number[] = [];
  for (const point of trackPoints(satellite, duration, STEP_DEG)) {
    const { longitudeDeg, latitudeDeg } = toGeodetic(point);
    const [longitude, latitude] = [round(longitudeDeg, 3), round(latitudeDeg, 3)];
    if (longitude !== numbers.at(-3) || latitude !== numbers.at(-2)) numbers.push(longitude, latitude, 0);
  }
  return numbers;
}

/** One static line for each distinct track, so a single one for an RGT-W constellation. */
export const groundTrack: Layer = {
  // Past some 600 revolutions the lines merge into a veil.
  suits: (scenario) => pointCount(scenario) <= 80_000,
  itemBytes: (scenario) => 18 * pointCount(scenario),
  *items(scenario) {
    const opacity = Math.min(0.7, 35 / Math.sqrt(pointCount(scenario)));
    for (const constellation of scenario.constellations) {
      const leaders = trackLeaders(constellation);
      for (const [index, leader] of leaders.entries()) {
        const cartographicDegrees = coordinates(leader, scenario.duration);
        // A geostationary track is a single point.
        if (cartographicDegrees.length < 6) continue;
        const color = planeColor(constellation, leader.plane);
        yield {
          packet: {
            id: `ground-track/${constellation.number}/${index + 1}`,
            name: `${constellation.name} ground track${leaders.length > 1 ? ` ${index + 1}` : ""}`,
            parent: folderId(constellation),
            polyline: { width: 1, material: solid(color, opacity), positions: { cartographicDegrees } },
          },
        };
      }
    }
  },
};
