// Observable Plot, rendered to static SVG text, and the few marks that are too many to be an element each.

import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { DAY } from "../earth/constants.js";
import { groupsOf } from "../scenario/groups.js";
import { round } from "../support/arithmetic.js";
import { printable } from "../support/format.js";
import type { Subject } from "./subject.js";

/** After Okabe and Ito, told apart with any colour vision. There is one for each constellation plotted. */
export const COLORS = ["#0072b2", "#d55e00", "#009e73", "#b8569a", "#b98600", "#3ba3d8"] as const;
export const INK = "#1c2430";
export const NARROW = 480;
export const WIDE = 980;

export type Point = readonly [x: number, y: number];
export type Box = readonly [left: number, bottom: number, right: number, top: number];

/** One line or panel: a constellation, or all of them together. */
export interface Series {
  readonly name: string;
  readonly color: string;
}

export function colorOf(index: number): string {
  return COLORS[index] ?? INK;
}

/** Each plotted constellation's rows of a result, and then those for all together. */
export function seriesOf<Row>(
  { scenario, showsTogether }: Subject,
  result: { readonly targets: Row; readonly constellations: readonly { name: string; targets: Row }[] },
): (Series & { readonly rows: Row })[] {
  const each = result.constellations
    .slice(0, groupsOf(scenario).length)
    .map(({ name, targets }, index) => ({ name, color: colorOf(index), rows: targets }));
  return showsTogether ? [...each, { name: "All together", color: INK, rows: result.targets }] : each;
}

export function draw(options: Plot.PlotOptions): string {
  const { document } = parseHTML("<!doctype html><html><body></body></html>");
  const svg = Plot.plot({
    document,
    className: "plot",
    width: NARROW,
    height: 290,
    marginTop: 30,
    marginRight: 20,
    marginBottom: 44,
    marginLeft: 52,
    ...options,
  });
  // The page has one style sheet for every plot.
  svg.querySelector("style")?.remove();
  for (const element of svg.querySelectorAll("[d], [transform]")) {
    for (const name of ["d", "transform"]) {
      const value = element.getAttribute(name);
      if (value) element.setAttribute(name, value.replace(/(\.\d\d)\d+/g, "$1"));
    }
  }
  return svg.outerHTML;
}

export type ToPixel = (value: number) => number;

/** An element of one's own, placed with the plot's scales. */
export function element(
  tag: string,
  attributes: (x: ToPixel, y: ToPixel) => Record<string, string | number>,
): Plot.RenderFunction {
  return (_index, scales, _values, _dimensions, { document }) => {
    const node = document.createElementNS("http://www.w3.org/2000/svg", tag) as SVGElement;
    const [x, y] = [scales.x, scales.y].map((scale) => (value: number) => round(scale?.(value), 1));
    if (x && y)
      for (const [name, value] of Object.entries(attributes(x, y))) node.setAttribute(name, `${value}`);
    return node;
  };
}

/** Rectangles as one path. None is drawn narrower than a pixel. */
export function boxes(items: readonly Box[], style: Record<string, string>): Plot.RenderFunction {
  return element("path", (x, y) => ({
    ...style,
    d: items
      .map(([left, bottom, right, top]) => {
        const width = Math.max(1, round(x(right) - x(left), 1));
        return `M${x(left)} ${y(bottom)}h${width}V${y(top)}h-${width}z`;
      })
      .join(""),
  }));
}

/** Dots as one path, smaller the more there are in the fullest panel. */
export function dots(points: readonly Point[], color: string, most: number): Plot.RenderFunction {
  return element("path", (x, y) => ({
    class: "dots",
    stroke: color,
    "stroke-width": most > 700 ? 2.5 : most > 200 ? 4 : 6,
    "stroke-linecap": "round",
    d: [...new Set(points.map(([across, up]) => `M${x(across)} ${y(up)}h0`))].join(""),
  }));
}

/** Each line is thinner than the one beneath, so that equal ones all show. */
export function lineWidth(index: number, count: number): number {
  return count > 1 ? Math.max(1.2, 2.8 - index * 1.3) : 1.8;
}

/** The unit in which times up to `seconds` read best. */
export function timeUnit(seconds: number): { name: string; seconds: number } {
  if (seconds > 2.5 * DAY) return { name: "days", seconds: DAY };
  if (seconds > 3 * 3600) return { name: "hours", seconds: 3600 };
  return seconds > 180 ? { name: "minutes", seconds: 60 } : { name: "seconds", seconds: 1 };
}

export function axis(label: string, rest: Plot.ScaleOptions = {}): Plot.ScaleOptions {
  return { label, labelArrow: "none", ticks: 6, grid: true, ...rest };
}

/** An axis of time since the epoch, and the seconds in its unit. */
export function timeAxis(seconds: number): { x: Plot.ScaleOptions; unit: number } {
  const unit = timeUnit(seconds);
  const label = `Time after the start (${unit.name})`;
  return { x: axis(label, { domain: [0, seconds / unit.seconds], grid: false }), unit: unit.seconds };
}

/** A user's name, short enough for a label. */
export function label(name: string, longest = 20): string {
  const characters = [...printable(name)];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : characters.join("");
}

export function degrees(positive: string, negative: string): (value: number) => string {
  return (value) =>
    `${round(Math.abs(value), 4)}°${value === 0 || Math.abs(value) === 180 ? "" : value > 0 ? positive : negative}`;
}
