import * as Plot from "@observablehq/plot";
import { highestPeakDeg, lowestElevationDeg } from "../constellation/sensor.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import { round } from "../support/arithmetic.js";
import { formatCount, formatDuration } from "../support/format.js";
import { clip } from "../support/intervals.js";
import { axis, colorOf, dots, draw, type Point, timeAxis } from "./draw.js";
import type { Figure } from "./page.js";
import type { Sightings, Watch } from "./sightings.js";
import type { Subject } from "./subject.js";

const MOST_PASSES = 1500;

export function peaks(
  { scenario, coverage }: Subject,
  { seconds: watched, sites, sightings }: Watch,
): Figure {
  const chosen = sites.findIndex((_, index) => sightings.some((each) => each[index]?.passes.length));
  const title = "Peak elevations";
  if (chosen < 0) return { id: "peaks", title, caption: "There is no pass to show.", notes: [], panels: [] };

  const atSite = sightings.flatMap((each) => each[chosen] ?? []);
  // Stopping early keeps every level, where taking each nth pass could skip some.
  const crowded = atSite.map(({ passes }) => Math.max(60, passes[MOST_PASSES]?.start ?? Infinity));
  const seconds = Math.min(watched, ...crowded);
  const { x, unit } = timeAxis(seconds);
  const most = Math.max(...atSite.map(({ passes }) => passes.length));
  const panels = atSite.map((each, index) => {
    const points = peaksOf(each, seconds).map(([time, elevation]): Point => [time / unit, elevation]);
    const levels = new Set(points.map(([, elevation]) => round(elevation, 2))).size;
    return {
      title: `${each.constellation.name}: ${formatCount(points.length, "pass", "passes")} at ${formatCount(levels, "elevation")}`,
      color: colorOf(index),
      svg: draw({
        x,
        y: axis("Peak elevation (°)", elevationRange(atSite)),
        marks: [Plot.frame({ anchor: "bottom" }), dots(points, colorOf(index), most)],
      }),
    };
  });
  const mayPeakTwice =
    scenario.fleets.length > 0 || scenario.constellations.some(({ orbit }) => orbit.ellipse);
  return {
    id: "peaks",
    title,
    caption: `How high each pass over ${sites[chosen]?.name} climbs${mayPeakTwice ? ", at its highest if it peaks twice" : ""}. Few levels mean that the site is seen from the same few angles every time.`,
    notes:
      seconds < coverage.durationS
        ? [
            `The first ${formatDuration(seconds)} of ${formatDuration(coverage.durationS)}, and at most 1,500 passes.`,
          ]
        : [],
    panels,
  };
}

function elevationRange(all: readonly Sightings[]): Plot.ScaleOptions {
  const sensors = all.map(({ constellation }) => constellation.sensor);
  const lowest = Math.min(...sensors.map(lowestElevationDeg));
  const highest = Math.max(...sensors.map(highestPeakDeg));
  return { domain: [lowest, highest], insetBottom: 6 };
}

function peaksOf({ passes, access, constellation }: Sightings, seconds: number): Point[] {
  return passes
    .filter(({ start }) => start < seconds)
    .slice(0, MOST_PASSES)
    .flatMap((pass): Point[] => {
      // A pass that fills the window, as one that never ends does, has its peak taken within it.
      const isEndless =
        pass.start < 0 && pass.end > Math.min(seconds, constellation.orbit?.repeat?.period ?? Infinity);
      const { time, elevationDeg } = access
        .finderOf(pass.satellite)
        .peak(trajectoryOf(pass.satellite), isEndless ? clip(pass, seconds) : pass);
      // A long pass can reach into the window and peak hours outside it.
      return time >= 0 && time <= seconds ? [[time, elevationDeg]] : [];
    });
}
