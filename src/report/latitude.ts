import * as Plot from "@observablehq/plot";
import { cohortsOf } from "../constellation/group.js";
import { footprintOf } from "../constellation/sensor.js";
import type { Coverage, SiteCoverage } from "../coverage/coverage.js";
import { labelOf } from "../coverage/figures.js";
import { groupsOf } from "../scenario/groups.js";
import { round, spread, toDegrees, wrapLongitudeDeg } from "../support/arithmetic.js";
import { formatNumber } from "../support/format.js";
import { axis, degrees, draw, INK, lineWidth, type Series, seriesOf, timeUnit } from "./draw.js";
import type { Figure, Panel } from "./page.js";
import { afford, gridCoverage, type Subject } from "./subject.js";

const MEASURES = [
  "meanRevisitS",
  "maxRevisitS",
  "maxDaylightRevisitS",
  "meanResponseS",
  "meanSystemResponseS",
  "meanDeliveryS",
] as const;
type Measure = (typeof MEASURES)[number];
type Line = Series & { readonly rows: readonly SiteCoverage[] };

const MOST_POINTS = 200;

export function latitude(subject: Subject): Figure {
  const heading = { id: "latitude", title: "Revisit and response by latitude" };
  const swept = subject.places.latitudes ? { coverage: subject.coverage, notes: [] } : sweep(subject);
  if (!swept) {
    const caption =
      "Left out, because there are too many satellites to follow quickly. Choose the latitudes to get it.";
    return { ...heading, caption, notes: [], panels: [] };
  }
  const { targets } = swept.coverage;
  const lines = seriesOf(subject, swept.coverage).map((line) => ({
    ...line,
    rows: spread(line.rows, MOST_POINTS),
  }));
  const measures = MEASURES.filter((measure) =>
    lines.some(({ rows }) => rows.some((row) => typeof row[measure] === "number")),
  );
  const meridian = `the ${degrees("E", "W")(round(targets[0]?.longitudeDeg ?? 0, 2))} meridian`;
  if (measures.length === 0)
    return {
      ...heading,
      caption: `No latitude tried on ${meridian} is ever covered.`,
      notes: [],
      panels: [],
    };

  const seen = targets.filter(({ maxRevisitS }) => maxRevisitS !== null);
  if (lines.every(({ rows }) => rows.every((row) => measures.every((measure) => !row[measure])))) {
    const [south, north] = [seen[0], seen.at(-1)].map((row) =>
      degrees("N", "S")(round(row?.latitudeDeg ?? 0, 1)),
    );
    const caption = `There is no wait to plot: along ${meridian}, from ${south} to ${north}, every latitude that is seen at all is always in view.`;
    return { ...heading, caption, notes: swept.notes, panels: [] };
  }

  const panels = measures.map((measure): Panel => ({ title: labelOf(measure), svg: plot(lines, measure) }));
  const [first, second] = lines;
  if (first && second && groupsOf(subject.scenario).length === 2) {
    const compared: Measure[] = measures.includes("meanSystemResponseS")
      ? ["meanRevisitS", "meanSystemResponseS"]
      : measures;
    panels.push(...compared.map((measure) => difference(first, second, measure)));
  }
  return {
    ...heading,
    caption: `Along ${meridian}; lower is better. A line breaks where a latitude is never covered, and is at zero where it always is.${subject.showsTogether ? " The dotted line is all together." : ""}`,
    notes:
      targets.length > MOST_POINTS
        ? [`${MOST_POINTS} of ${formatNumber(targets.length)} latitudes, evenly picked.`]
        : swept.notes,
    legend: lines.length > 1 ? lines : [],
    panels,
  };
}

/** The latitudes within reach, on the meridian of the first target or area. */
function sweep({
  scenario,
  places,
  coverage,
}: Subject): { coverage: Coverage; notes: readonly string[] } | undefined {
  const allowed = afford(scenario, 30, 60);
  if (!allowed) return undefined;
  const reaches = cohortsOf(groupsOf(scenario)).map((each) => {
    const { maxLatitude, radiusRange } = each.trajectory.envelope;
    return toDegrees(maxLatitude + footprintOf(each, radiusRange[1]).angle);
  });
  const reach = Math.min(90, Math.ceil(reaches.reduce((a, b) => Math.max(a, b))) + 1);
  const [west = 0, south = -reach, east = 0, north = reach] = places.grid?.region ?? [];
  const middle = (west + east) / 2 + (east < west ? 180 : 0);
  const longitude = wrapLongitudeDeg(
    places.grid?.region ? middle : ((scenario.targets[0] ?? coverage.areas[0]?.worst)?.longitudeDeg ?? 0),
  );
  const stepDeg = (north - south) / Math.min(allowed.sites, 121);
  // A grid one cell wide, because a grid skips the consistency figures, which cost more than these do.
  const region = [longitude - stepDeg / 2, south, longitude + stepDeg / 2, north] as const;
  return {
    coverage: gridCoverage(allowed.scenario, { stepDeg, region }, coverage.fold),
    notes: [
      `Latitudes are ${Number(stepDeg.toPrecision(2))}° apart, unless you choose your own.`,
      ...allowed.notes,
    ],
  };
}

function difference(first: Line, second: Line, measure: Measure): Panel {
  const rows = second.rows.map((row, index) => {
    const [from, to] = [first.rows[index]?.[measure] ?? null, row[measure] ?? null];
    return { ...row, [measure]: from === null || to === null ? null : to - from };
  });
  return {
    title: `${labelOf(measure)}: ${second.name} minus ${first.name}`,
    svg: plot([{ name: "", color: INK, rows }], measure, true),
  };
}

function plot(lines: readonly Line[], measure: Measure, isDifference = false): string {
  const values = lines.flatMap(({ rows }) => rows.flatMap((row) => row[measure] ?? []));
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const unit = timeUnit(Math.max(most, -least));
  const median = values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
  // Gaps soar at the edge of reach, which would flatten everything else.
  const isSteep = !isDifference && median > 0 && most > 8 * median;
  const y = (row: SiteCoverage): number => (row[measure] ?? Number.NaN) / unit.seconds;
  const latitudes = lines[0]?.rows.map((row) => row.latitudeDeg) ?? [];
  const [south, north] = [Math.min(...latitudes), Math.max(...latitudes)];
  return draw({
    height: 250,
    x: axis("Latitude", {
      domain: south < north ? [south, north] : [south - 1, north + 1],
      tickFormat: degrees("N", "S"),
    }),
    y: axis(isSteep ? `${unit.name}, on a square-root scale` : unit.name, {
      type: isSteep ? "sqrt" : "linear",
      domain: [least / unit.seconds, most === least ? 1 : most / unit.seconds],
      nice: true,
    }),
    marks: [
      Plot.ruleY([0]),
      lines.map(({ rows, color }, index) => [
        Plot.line(rows, {
          x: "latitudeDeg",
          y,
          stroke: color,
          strokeWidth: lineWidth(index, lines.length),
          strokeDasharray: color === INK && lines.length > 1 ? "2 4" : "none",
        }),
        Plot.dot(
          rows.filter((_, at) => (rows[at - 1]?.[measure] ?? rows[at + 1]?.[measure] ?? null) === null),
          { x: "latitudeDeg", y, fill: color, r: 2.5 },
        ),
      ]),
    ],
  });
}
