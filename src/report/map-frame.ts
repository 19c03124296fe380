// What every map has: its axes, and the sites on it.
import * as Plot from "@observablehq/plot";
import type { Site } from "../scenario/resolve-sites.js";
import type { Scenario } from "../scenario/scenario.js";
import { round, spread, toRadians, wrapLongitudeDeg } from "../support/arithmetic.js";
import { type Box, degrees, INK, label, WIDE } from "./draw.js";

export const MOST_MARKERS = 250;

/** Equirectangular, true to shape at the middle latitude, unless that would make a sliver. */
export function frame([west, south, east, north]: Box, width: number, tallest = 0.6): Plot.PlotOptions {
  const shape = (north - south) / (east - west) / Math.cos(toRadians((north + south) / 2));
  const aspect = Math.max(0.15, Math.min(3, shape));
  const [marginLeft, marginBottom] = width === WIDE ? [64, 40] : [48, 28];
  const across = Math.round(Math.min(width - marginLeft - 20, (tallest * width) / aspect));
  const isGlobe = east - west === 360 && north - south === 180;
  return {
    width,
    height: Math.round(across * aspect) + 10 + marginBottom,
    marginTop: 10,
    marginBottom,
    marginLeft,
    marginRight: width - marginLeft - across,
    x: {
      domain: [west, east],
      label: null,
      ticks: isGlobe
        ? [0, 60, 120, 180, 240, 300, 360].map((offset) => west + offset)
        : Math.max(3, across / 110),
      tickFormat: (value: number) => degrees("E", "W")(round(wrapLongitudeDeg(value), 6)),
    },
    y: {
      domain: [south, north],
      label: null,
      ticks: isGlobe ? [-60, -30, 0, 30, 60] : 5,
      tickFormat: degrees("N", "S"),
    },
  };
}

export function markers(scenario: Scenario, [west, south, east, north]: Box, width: number): Plot.Markish {
  const middle = (west + east) / 2;
  const inside = (sites: readonly Site[]): readonly { name: string; x: number; y: number }[] =>
    spread(
      sites
        .map(({ name, longitudeDeg, latitudeDeg: y }) => ({
          name,
          x: middle + wrapLongitudeDeg(longitudeDeg - middle),
          y,
        }))
        .filter(({ x, y }) => x >= west && x <= east && y >= south && y <= north),
      MOST_MARKERS,
    );
  const [targets, stations] = [inside(scenario.targets), inside(scenario.stations)];
  const all = [...targets, ...stations];
  // A name is written only where it has room.
  const named = all.slice(0, 0);
  for (const site of width === WIDE && all.length <= 30 ? all : []) {
    const isNear = (other: typeof site): boolean =>
      Math.abs(other.x - site.x) < (east - west) / 8 && Math.abs(other.y - site.y) < (north - south) / 30;
    if (!named.some(isNear) && site.x < east - (east - west) / 10) named.push(site);
  }
  const style = { x: "x", y: "y", r: all.length > 30 || width < WIDE ? 2.5 : 4, strokeWidth: 1.2 };
  return [
    Plot.dot(stations, { ...style, symbol: "triangle", fill: INK, stroke: "white" }),
    Plot.dot(targets, { ...style, fill: "white", stroke: INK }),
    Plot.text(named, {
      x: "x",
      y: "y",
      text: ({ name }) => label(name, 16),
      className: "names",
      dx: 8,
      textAnchor: "start",
      fill: INK,
      stroke: "white",
    }),
  ];
}
