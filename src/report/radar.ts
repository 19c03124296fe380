import * as Plot from "@observablehq/plot";
import type { Group } from "../constellation/group.js";
import { highestPeakDeg, lowestElevationDeg } from "../constellation/sensor.js";
import { formatCount, formatDuration, formatNumber } from "../support/format.js";
import { axis, dots, draw, type Point } from "./draw.js";
import type { Figure, Panel } from "./page.js";
import { firstPasses, type Watch } from "./sightings.js";
import type { Subject } from "./subject.js";

const MOST_PASSES = 1000;
/** Not the constellations' colours, which mean something else. */
const LOOKS = [
  { direction: "ascending", side: "right", color: "#5e3c99" },
  { direction: "descending", side: "right", color: "#e08214" },
  { direction: "ascending", side: "left", color: "#1b9e8f" },
  { direction: "descending", side: "left", color: "#c51b5d" },
] as const;
const COMPASS = ["N", "E", "S", "W", "N"];

export function isRadar({ sensor }: Group): boolean {
  return (sensor.minIncidenceDeg ?? sensor.maxIncidenceDeg ?? sensor.lookSide) !== undefined;
}

/** Where in its sky one site has each radar at the peak of a pass. */
export function radar(subject: Subject, watched: Watch): Figure[] {
  const { sites, sightings } = watched;
  const radars = sightings.filter(([first]) => first && isRadar(first.constellation));
  const chosen = sites.findIndex((_, index) => radars.some((each) => each[index]?.passes.length));
  const site = sites[chosen];
  if (!site) return [];
  const isCrowded = radars.some((each) => (each[chosen]?.passes.length ?? 0) > MOST_PASSES);
  const used = new Set<(typeof LOOKS)[number]>();
  const panels = radars
    .flatMap((each) => each[chosen] ?? [])
    .map((sighting): Panel => {
      const { constellation } = sighting;
      const only = <Kind extends Group>(groups: readonly Kind[]): Kind[] =>
        groups.filter((each) => each === constellation);
      const { scenario } = subject;
      const alone = {
        ...subject,
        scenario: {
          ...scenario,
          constellations: only(scenario.constellations),
          fleets: only(scenario.fleets),
        },
      };
      const passes = firstPasses(alone, { ...watched, sites: [site], sightings: [[sighting]] }, MOST_PASSES);
      const marks = LOOKS.map((look) => {
        const alike = passes.filter(
          ({ direction, side }) => direction === look.direction && side === look.side,
        );
        if (alike.length > 0) used.add(look);
        return dots(
          alike.map(({ azimuthDeg, incidenceDeg }): Point => [azimuthDeg, incidenceDeg]),
          look.color,
          0,
        );
      });
      const { name, sensor } = constellation;
      return {
        title: `${name}: ${formatCount(passes.length, "pass", "passes")}`,
        svg: draw({
          x: axis("Azimuth of the satellite", {
            domain: [0, 360],
            ticks: [0, 90, 180, 270, 360],
            tickFormat: (azimuth: number) => `${COMPASS[azimuth / 90]} ${azimuth}°`,
          }),
          y: axis("Incidence (°)", {
            domain: [90 - highestPeakDeg(sensor), 90 - lowestElevationDeg(sensor)],
            insetBottom: 6,
          }),
          marks: [Plot.frame({ anchor: "bottom" }), marks],
        }),
      };
    });
  return [
    {
      id: "radar",
      title: "Radar geometry",
      caption: `Where each pass looks at ${site.name} from, at its peak. Passes that share a dot repeat one geometry, as interferometry needs.`,
      notes:
        watched.seconds < subject.coverage.durationS || isCrowded
          ? [`The first ${formatDuration(watched.seconds)}, and at most ${formatNumber(MOST_PASSES)} passes.`]
          : [],
      legend: LOOKS.filter((look) => used.has(look)).map(({ direction, side, color }) => ({
        name: `${direction}, looking ${side}`,
        color,
      })),
      panels,
    },
  ];
}
