import * as Plot from "@observablehq/plot";
import { groundTrackCount } from "../constellation/structure.js";
import { modulo, round, spread, toDegrees } from "../support/arithmetic.js";
import { formatCount, formatNumber } from "../support/format.js";
import { axis, colorOf, dots, draw, type Point } from "./draw.js";
import type { Figure } from "./page.js";
import type { Subject } from "./subject.js";

const MOST_DOTS = 2500;
const FULL_TURN = { domain: [0, 360], ticks: [0, 90, 180, 270, 360], inset: 8 };

const inTurn = (angle: number): number => modulo(round(toDegrees(angle), 6), 360);

export function phasing({ scenario: { constellations, fleets } }: Subject): Figure | [] {
  if (constellations.length === 0) return [];
  const most = Math.max(...constellations.map(({ satellites }) => satellites.length));
  const panels = constellations.map((constellation, index) => {
    const { name, planes, satellites } = constellation;
    const points = spread(satellites, MOST_DOTS).map(
      ({ nodeLongitude, phase }): Point => [inTurn(nodeLongitude), inTurn(phase)],
    );
    return {
      title: `${name}: ${formatCount(planes, "plane")}, ${formatCount(groundTrackCount(constellation), "ground track")}`,
      color: colorOf(index),
      svg: draw({
        x: axis("Node longitude Ω (°)", FULL_TURN),
        y: axis("Phase M (°)", FULL_TURN),
        marks: [Plot.frame({ anchor: "bottom" }), dots(points, colorOf(index), most)],
      }),
    };
  });
  return {
    id: "phasing",
    title: "Phasing",
    caption: `Each ${fleets.length > 0 ? "designed " : ""}satellite at the start: the longitude of its ascending node, and its ${constellations.some(({ orbit }) => orbit.ellipse) ? "mean " : ""}angle along the orbit from there. A column of dots is one plane.`,
    notes: constellations
      .filter(({ satellites }) => satellites.length > MOST_DOTS)
      .map(
        ({ name, satellites }) =>
          `${name}: ${formatNumber(MOST_DOTS)} of ${formatNumber(satellites.length)} satellites, evenly picked.`,
      ),
    panels,
  };
}
