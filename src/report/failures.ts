import * as Plot from "@observablehq/plot";
import type { Fact } from "../budget/facts.js";
import { type Failures, whyNoWorstLoss } from "../coverage/failures.js";
import { labelOf } from "../coverage/figures.js";
import { groupsOf } from "../scenario/groups.js";
import { formatCount, formatDuration, formatNumber } from "../support/format.js";
import { axis, colorOf, draw, INK, label, timeUnit } from "./draw.js";
import type { Figure } from "./page.js";
import type { Subject } from "./subject.js";
import { factList } from "./table.js";

type GapKey = "maxRevisitS" | "maxDaylightRevisitS";

const MOST_BARS = 24;
const NEVER = "never covered";

const gapText = (seconds: number | null): string => (seconds === null ? NEVER : formatDuration(seconds));

export function failures(subject: Subject): Figure[] {
  const { failures: found, overall, designTargets, areas } = subject.coverage;
  if (!found) return [];
  const heading = { id: "failures", title: "The cost of failures" };
  const caption = whyNoWorstLoss(found);
  if (caption) return [{ ...heading, caption, notes: [], panels: [] }];

  // The night fills a camera's plain revisit, and would hide what most losses cost.
  const byDaylight = found.maxDaylightRevisitS !== undefined;
  const figure = byDaylight ? "maxDaylightRevisitS" : "maxRevisitS";
  const longest = (key: GapKey): number =>
    [overall, designTargets?.overall, ...areas.map((area) => area.whereSeen ?? area)].reduce(
      (most, each) => Math.max(most, each?.[key] ?? 0),
      0,
    );
  const healthy = longest(figure);
  const singles = found.each.map((each) => ({ ...each, maxRevisitS: each[figure] ?? null }));
  const worstFirst = singles.toSorted(
    (a, b) => (b.maxRevisitS ?? Number.MAX_VALUE) - (a.maxRevisitS ?? Number.MAX_VALUE),
  );
  // Those that tie for the least cost share one bar.
  const cheapest = worstFirst.at(-1);
  const dearer = worstFirst.filter(
    ({ maxRevisitS }) => gapText(maxRevisitS) !== gapText(cheapest?.maxRevisitS ?? null),
  );
  const rest =
    cheapest && dearer.length < worstFirst.length - 1
      ? [{ ...cheapest, id: "", name: dearer.length > 0 ? "Any other" : "Any one" }]
      : worstFirst.slice(-1);
  const losses = [...dearer, ...rest].slice(0, MOST_BARS);
  const colors = new Map(
    groupsOf(subject.whole).flatMap(({ satellites }, index) =>
      satellites.map(({ id }) => [id, colorOf(index)] as const),
    ),
  );
  const bars: Bar[] = [
    { name: "None", maxRevisitS: healthy, color: "#9aa3b0" },
    ...losses.map(({ id, name, maxRevisitS }) => ({ name, maxRevisitS, color: colors.get(id) ?? "#6b8cae" })),
    ...(found.lost.length > 1
      ? [{ name: `The worst ${found.lost.length}`, maxRevisitS: found[figure] ?? null, color: INK }]
      : []),
  ];
  return [
    {
      ...heading,
      caption: `The longest revisit at any site or point of an area once satellites are lost, with the rest left where they are.${byDaylight ? " The bars count only the hours of daylight." : ""}`,
      notes:
        dearer.length >= MOST_BARS
          ? [`The costliest ${MOST_BARS} of ${formatNumber(worstFirst.length)} satellites.`]
          : [],
      panels: [{ svg: barChart(bars, healthy, figure) }, { html: factList(factsOf(found, longest)) }],
    },
  ];
}

/** The figure that the bars show comes first, and each row names its figure. */
function factsOf(found: Failures, healthy: (key: GapKey) => number): Fact[] {
  const { lostNames, maxRevisitS, maxDaylightRevisitS, at, choices } = found;
  const lost = `${formatNumber(lostNames.length)} lost`;
  const [plain, lit] = [labelOf("maxRevisitS"), labelOf("maxDaylightRevisitS")];
  const byDaylight: Fact[] =
    maxDaylightRevisitS === undefined
      ? []
      : [
          [`${lit}, none lost`, formatDuration(healthy("maxDaylightRevisitS"))],
          [`${lit}, worst ${lost}`, gapText(maxDaylightRevisitS)],
        ];
  const name = byDaylight.length > 0 ? `${plain} with nights` : plain;
  return [
    ...byDaylight,
    [`${name}, none lost`, formatDuration(healthy("maxRevisitS"))],
    [
      `${name}, worst ${lost}`,
      maxRevisitS === null ? `${at} is ${NEVER}` : `${formatDuration(maxRevisitS)}, at ${at}`,
    ],
    [byDaylight.length > 0 ? "Worst to lose, with nights" : "Worst to lose", lostNames.join(", ")],
    ["Tried", `${formatCount(choices, "different choice")} of ${formatCount(lostNames.length, "satellite")}`],
  ];
}

interface Bar {
  readonly name: string;
  readonly maxRevisitS: number | null;
  readonly color: string;
}

function barChart(bars: readonly Bar[], healthy: number, figure: GapKey): string {
  const longest = Math.max(1, ...bars.map(({ maxRevisitS }) => maxRevisitS ?? 0));
  const unit = timeUnit(longest);
  // A gap that never ends runs past all the others.
  const end = (bars.some(({ maxRevisitS }) => maxRevisitS === null) ? 1.2 : 1) * longest;
  const x = ({ maxRevisitS }: Bar): number => (maxRevisitS ?? end) / unit.seconds;
  const y = (_: Bar, row: number): number => row;
  const names = bars.map(({ name }) => label(name, 14));
  return draw({
    height: 70 + bars.length * (bars.length > 10 ? 19 : 32),
    marginTop: 26,
    marginLeft: 16 + 8.5 * Math.max(...names.map((name) => name.length)),
    marginRight: 124,
    x: axis(`${labelOf(figure)} (${unit.name})`, {
      domain: [0, end / unit.seconds],
      ticks: 4,
      labelAnchor: "center",
    }),
    y: {
      type: "band",
      label: "Lost",
      labelAnchor: "top",
      tickFormat: (row: number) => names[row],
      tickSize: 0,
      padding: 0.25,
    },
    marks: [
      Plot.barX(bars, {
        x,
        y,
        fill: ({ color }: Bar) => color,
        fillOpacity: (bar: Bar) => (bar.maxRevisitS === null ? 0.4 : 1),
      }),
      Plot.ruleX([healthy / unit.seconds], { strokeDasharray: "3 3" }),
      Plot.text(bars, { x, y, text: (bar: Bar) => gapText(bar.maxRevisitS), dx: 6, textAnchor: "start" }),
    ],
  });
}
