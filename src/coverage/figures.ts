// Each figure of merit, defined once for the JSON, the terminal, the report and the viewer.
import { formatCount, formatDuration, formatNumber, formatShare } from "../support/format.js";
import type { Consistency } from "./consistency.js";
import type { Figures } from "./survey.js";

/** The figures of a site, of an area or of many sites. Each kind of row has only some of them. */
export type FigureRow = Partial<Figures & Consistency>;

/** Figures that answer one question, and so share a table. */
export type Topic = "revisit" | "daylight" | "downlink" | "consistency";

export interface Figure {
  /** In the JSON. */
  readonly key: NumberKey | "worstMonth";
  readonly label: string;
  readonly topic: Topic;
  /** How many sites' values become one. A figure without it has no such value, or has a rule of its own. */
  readonly overall?: "mean" | "max" | "min";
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
  figure("daylight", "maxDaylightRevisitS", "Max by daylight", TIME, "max"),
  {
    key: "worstMonth",
    label: "Worst month",
    topic: "daylight",
    decimals: 0,
    text: ({ worstMonth }) =>
      worstMonth ? `${worstMonth.month}: ${formatCount(worstMonth.passes, "pass", "passes")}` : undefined,
  },
  figure("downlink", "meanSystemResponseS", "System response", TIME, "mean"),
  figure("downlink", "meanDeliveryS", "Mean delivery", TIME, "mean"),
  figure("consistency", "distinctPeakElevations", "Distinct peaks", COUNT),
  figure("consistency", "recurringFraction", "Recurring", SHARE),
];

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
