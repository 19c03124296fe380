// Each figure of merit, defined once for the JSON, the terminal, the report and the viewer.
import { formatCount, formatDuration, formatNumber, formatShare } from "../support/format.js";
import type { Consistency } from "./consistency.js";
import type { StationLoad } from "./downlink.js";
import type { SameView } from "./same-view.js";
import type { Figures } from "./survey.js";

/** The figures of a site, of an area or of many sites. Each kind of row has only some of them. */
export type FigureRow = Partial<Figures & Consistency & SameView>;

/** Figures that answer one question, and so share a table. */
export type Topic = "revisit" | "daylight" | "downlink" | "navigation" | "consistency";

export interface Figure {
  /** In the JSON. */
  readonly key: NumberKey | "worstMonth";
  readonly label: string;
  readonly topic: Topic;
  /** How many sites' values become one. A figure without it has no such value, or has a rule of its own. */
  readonly overall?: "mean" | "max" | "min";
  /** Whether this row's `null` stands for a value without bound, which leaves many sites with none either. */
  isUnbounded?(row: FigureRow): boolean;
  /** That the JSON keeps of a mean. */
  readonly decimals: number;
  /** In words, or `undefined` where the row has no such figure. */
  text(row: FigureRow): string | undefined;
}

type NumberKey = {
  [Key in keyof FigureRow]-?: NonNullable<FigureRow[Key]> extends number ? Key : never;
}[keyof FigureRow];

interface Unit {
  readonly decimals: number;
  format(value: number): string;
}

const TIME: Unit = { decimals: 3, format: formatDuration };
const COUNT: Unit = { decimals: 3, format: formatNumber };
const SHARE: Unit = { decimals: 9, format: formatShare };
const FACTOR: Unit = { decimals: 3, format: (value) => formatNumber(value, value < 100 ? 2 : 0) };

function figure(
  topic: Topic,
  key: NumberKey,
  label: string,
  unit: Unit,
  overall?: Figure["overall"],
): Figure {
  const text = (row: FigureRow): string | undefined => {
    const value = row[key];
    return typeof value === "number" ? unit.format(value) : undefined;
  };
  return { key, label, topic, ...(overall && { overall }), decimals: unit.decimals, text };
}

/** A figure that is `null`, and reads as `word`, where it has no bound. */
function unbounded(plain: Figure, word: string, isUnbounded: (row: FigureRow) => boolean): Figure {
  return { ...plain, isUnbounded, text: (row) => (isUnbounded(row) ? word : plain.text(row)) };
}

/** Some images get down, but not those of a satellite that no station sees. */
const isStranded = (row: FigureRow): boolean =>
  row.maxLatencyS === null && typeof row.meanDeliveryS === "number";
const hasNoFix = (row: FigureRow): boolean => row.maxGdop === null;

/** In the order in which they are shown. */
export const FIGURES: readonly Figure[] = [
  figure("revisit", "passes", "Passes", COUNT, "mean"),
  figure("revisit", "meanRevisitS", "Mean revisit", TIME, "mean"),
  {
    ...figure("revisit", "maxRevisitS", "Max revisit", TIME, "max"),
    text: ({ passes, maxRevisitS }) => {
      if (typeof maxRevisitS === "number") return TIME.format(maxRevisitS);
      return passes === 0 ? "never seen" : "never covered";
    },
  },
  figure("revisit", "meanResponseS", "Mean response", TIME, "mean"),
  figure("revisit", "responseP95S", "95% response", TIME, "max"),
  figure("revisit", "coveredFraction", "Covered", SHARE, "mean"),
  figure("revisit", "sameViewRevisitS", "Same view", TIME, "max"),
  figure("daylight", "maxDaylightRevisitS", "Max by daylight", TIME, "max"),
  {
    key: "worstMonth",
    label: "Worst month",
    topic: "daylight",
    decimals: 0,
    text: ({ worstMonth }) =>
      worstMonth ? `${worstMonth.month}: ${formatCount(worstMonth.passes, "pass", "passes")}` : undefined,
  },
  unbounded(figure("downlink", "meanLatencyS", "Mean latency", TIME, "mean"), "no limit", isStranded),
  unbounded(figure("downlink", "maxLatencyS", "Max latency", TIME, "max"), "no limit", isStranded),
  figure("downlink", "meanSystemResponseS", "System response", TIME, "mean"),
  figure("downlink", "meanDeliveryS", "Mean delivery", TIME, "mean"),
  figure("downlink", "maxDeliveryS", "Max delivery", TIME, "max"),
  figure("navigation", "minInView", "Fewest in view", COUNT, "min"),
  unbounded(figure("navigation", "meanPdop", "Mean PDOP", FACTOR, "mean"), "no fix", hasNoFix),
  unbounded(figure("navigation", "maxPdop", "Max PDOP", FACTOR, "max"), "no fix", hasNoFix),
  unbounded(figure("navigation", "maxGdop", "Max GDOP", FACTOR, "max"), "no fix", hasNoFix),
  figure("consistency", "distinctPeakElevations", "Distinct peaks", COUNT),
  figure("consistency", "recurringFraction", "Recurring", SHARE),
];

/** The figures of a station, by their labels. */
export const STATION_FIGURES: Readonly<Record<string, (station: StationLoad) => string>> = {
  "Contacts a day": ({ contactsPerDay }) => formatNumber(contactsPerDay, 1),
  "Satellite-minutes a day": ({ minutesPerDay }) => formatNumber(minutesPerDay, 1),
};

export function blackoutText(maxBlackoutS: number | null): string {
  return maxBlackoutS === null
    ? "Some satellite never sees a station."
    : `The longest that a satellite sees no station is ${formatDuration(maxBlackoutS)}.`;
}

export function labelOf(key: Figure["key"]): string {
  return FIGURES.find((each) => each.key === key)?.label ?? key;
}

/** The figures that some row has, as a list for each topic. */
export function figuresByTopic(rows: readonly FigureRow[]): Figure[][] {
  const used = FIGURES.filter(({ text }) => rows.some((row) => text(row) !== undefined));
  return [...new Set(used.map(({ topic }) => topic))].map((topic) =>
    used.filter((each) => each.topic === topic),
  );
}

/** The label and the text of each figure that one row has. */
export function figureTexts(row: FigureRow): (Figure & { readonly value: string })[] {
  return FIGURES.flatMap((each) => {
    const value = each.text(row);
    return value === undefined ? [] : { ...each, value };
  });
}

/** When every point of an area has been seen once. */
export function allSeenText(timeToCoverS: number | null): string {
  if (timeToCoverS === null) return "never";
  return timeToCoverS === 0 ? "at the start" : `${formatDuration(timeToCoverS)} after the start`;
}
