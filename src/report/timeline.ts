import * as Plot from "@observablehq/plot";
import type { Group } from "../constellation/group.js";
import { daylightAt } from "../earth/daylight.js";
import { groupsOf, membersOf } from "../scenario/groups.js";
import { formatDuration, formatNumber } from "../support/format.js";
import { clip, gapsInSpan, type Interval, merge } from "../support/intervals.js";
import { type Box, boxes, colorOf, draw, label, timeAxis, WIDE } from "./draw.js";
import type { Figure } from "./page.js";
import type { Sightings, Watch } from "./sightings.js";
import type { Subject } from "./subject.js";

const MOST_SATELLITE_ROWS = 48;

const NIGHT = "#d3d9e4";

interface Row {
  readonly name: string;
  readonly passes: readonly Interval[];
  readonly nights: readonly Interval[];
}

export function timeline(
  { scenario, coverage }: Subject,
  { seconds, sites, candidates: count, sightings }: Watch,
): Figure {
  const { fold } = coverage;
  const bySatellite = sites.length === 1 && membersOf(scenario).length <= MOST_SATELLITE_ROWS;
  const rowsOf = ({ site, constellation, passes }: Sightings): Row[] => {
    const { days } = daylightAt(site, scenario.epoch, seconds, constellation.sensor.minSunElevationDeg ?? 0);
    const nights = gapsInSpan(days, seconds);
    const covered = fold > 1 ? gapsInSpan(gapsInSpan(passes, seconds, fold), seconds) : passes;
    if (!bySatellite) return [{ name: site.name, passes: covered, nights }];
    return [
      { name: fold > 1 ? `${fold} at once` : "Any satellite", passes: covered, nights },
      ...constellation.satellites.map((each) => ({
        name: each.name,
        passes: passes.filter(({ satellite }) => satellite === each),
        nights,
      })),
    ];
  };
  const panels = groupsOf(scenario).map((constellation, index) => ({
    title: sightings.length > 1 ? constellation.name : undefined,
    color: colorOf(index),
    svg: strips(sightings[index]?.flatMap(rowsOf) ?? [], seconds, colorOf(index), constellation),
  }));
  const hasCycles = groupsOf(scenario).some((each) => cycleEnds(each, seconds).length > 0);
  const who = fold > 1 ? `${fold} satellites at once have` : "some satellite has";
  const limits = new Set(groupsOf(scenario).map(({ sensor }) => sensor.minSunElevationDeg ?? 0));
  const [limit] = limits;
  const night = limits.size > 1 ? "each sensor's limit, or the horizon" : limit ? `${limit}°` : "the horizon";
  return {
    id: "timeline",
    title: "Access timeline",
    caption: `When ${bySatellite ? `each satellite has ${sites[0]?.name}` : `${who} each site`} in view. ${coverage.areas.length > 0 ? "An area is shown by its worst point. " : ""}Grey is night, with the Sun below ${night}. The shortest passes are widened to stay visible.${hasCycles ? " Dashed lines end each repeat cycle." : ""}`,
    notes: [
      ...(count > sites.length
        ? [`${sites.length} of ${formatNumber(count)} sites, picked evenly from those that are seen.`]
        : []),
      ...(seconds < coverage.durationS
        ? [`The first ${formatDuration(seconds)} of ${formatDuration(coverage.durationS)}.`]
        : []),
    ],
    layout: "scrolls",
    panels,
  };
}

function cycleEnds({ orbit }: Group, seconds: number): number[] {
  const cycle = orbit?.repeat?.period ?? Infinity;
  return Array.from({ length: Math.ceil(seconds / cycle - 1e-6) - 1 }, (_, index) => (index + 1) * cycle);
}

function strips(rows: readonly Row[], seconds: number, color: string, constellation: Group): string {
  const { x, unit } = timeAxis(seconds);
  const pixel = seconds / WIDE;
  const bars = rows.flatMap(({ passes }, row) =>
    merge(
      passes.map(({ start, end }) => clip({ start, end: Math.max(end, start + 1.5 * pixel) }, seconds)),
    ).map(({ start, end }): Box => [start / unit, row + 0.26, end / unit, row - 0.26]),
  );
  const names = rows.map(({ name }) => label(name, 24));
  const lanes = rows.map((_, row): Box => [0, row + 0.44, seconds / unit, row - 0.44]);
  const nights = rows.flatMap((each, row) =>
    each.nights.map(({ start, end }): Box => [start / unit, row + 0.44, end / unit, row - 0.44]),
  );
  const empty = rows.flatMap(({ passes }, row) => (passes.length === 0 ? row : []));
  return draw({
    width: WIDE,
    height: 52 + rows.length * (rows.length > 13 ? 16 : 26),
    marginTop: 8,
    marginLeft: 16 + Math.max(...names.map((name) => name.length)) * 7.6,
    x: { ...x, ticks: 10, labelAnchor: "left" },
    y: {
      domain: [rows.length - 0.5, -0.5],
      ticks: [...rows.keys()],
      tickFormat: (row: number) => names[row],
      tickSize: 0,
      label: null,
    },
    marks: [
      boxes(lanes, { fill: "#fbf7e6" }),
      boxes(nights, { fill: NIGHT, class: "nights" }),
      boxes(bars, { fill: color, class: "passes" }),
      Plot.ruleX(cycleEnds(constellation, seconds), {
        x: (time) => time / unit,
        strokeDasharray: "3 3",
        strokeOpacity: 0.6,
      }),
      Plot.text(empty, { y: (row) => row, text: () => "no pass", fill: "#667080", frameAnchor: "middle" }),
    ],
  });
}
