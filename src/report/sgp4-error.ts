import * as Plot from "@observablehq/plot";
import type { Constellation } from "../constellation/constellation.js";
import { crosscheck } from "../crosscheck/crosscheck.js";
import { altitudeKm, eccentricityOf } from "../orbit/orbit.js";
import { sampleTimes } from "../orbit/sample-times.js";
import { spread } from "../support/arithmetic.js";
import { formatNumber } from "../support/format.js";
import { axis, colorOf, draw, lineWidth, timeAxis, WIDE } from "./draw.js";
import type { Figure } from "./page.js";
import type { Subject } from "./subject.js";

const MOST_POSITIONS = 200_000;
const MOST_SATELLITES = 200;

export function sgp4Error({ scenario }: Subject): Figure | [] {
  if (scenario.constellations.length === 0) return [];
  const constellations = scenario.constellations.map((each): Constellation => {
    const cost = sampleTimes(each.orbit, scenario.duration).length * scenario.constellations.length;
    const [, ...rest] = spread(each.satellites, Math.min(MOST_SATELLITES, Math.ceil(MOST_POSITIONS / cost)));
    return { ...each, satellites: [each.satellites[0], ...rest] };
  });
  const satellites = constellations.flatMap((each) => each.satellites);
  const { history, maxErrorKm, advice } = crosscheck({ ...scenario, constellations, satellites, fleets: [] });
  const { x, unit } = timeAxis(scenario.duration);
  const lines = history.map(({ timeS, errorKm }, index) =>
    Plot.line(errorKm, {
      x: (_, at) => (timeS[at] ?? 0) / unit,
      y: (error) => error,
      stroke: colorOf(index),
      strokeWidth: lineWidth(index, history.length),
    }),
  );
  const y = axis("Distance (km)", { domain: [0, 1.05 * (maxErrorKm || 1)], nice: true });
  const svg = draw({
    width: WIDE,
    height: 250,
    marginLeft: 64,
    x: { ...x, ticks: 10, labelAnchor: "left" },
    y,
    marks: [Plot.ruleY([0]), lines],
  });
  const thinned = `${formatNumber(satellites.length)} of ${formatNumber(scenario.satellites.length)} satellites, evenly picked. rgtw crosscheck tries them all.`;
  const hasLowCircle = constellations.some(
    ({ orbit }) => eccentricityOf(orbit) === 0 && altitudeKm(orbit) < 2000,
  );
  return {
    id: "sgp4",
    title: "SGP4 error",
    caption:
      maxErrorKm === null
        ? "SGP4 gives no position for these satellites."
        : `How far SGP4, run on the exported TLEs, puts the worst ${scenario.fleets.length > 0 ? "designed " : ""}satellite from its designed place: at most ${formatNumber(maxErrorKm, 1)} km.${hasLowCircle ? " In low orbit, 10 to 17 km is real motion that a circular mean orbit leaves out." : ""}`,
    notes: [...(satellites.length < scenario.satellites.length ? [thinned] : []), ...advice],
    legend: history.length > 1 ? history.map(({ name }, index) => ({ name, color: colorOf(index) })) : [],
    layout: "scrolls",
    panels: maxErrorKm === null ? [] : [{ svg }],
  };
}
