import { quote } from "../../support/errors.js";
import { formatCount } from "../../support/format.js";
import { type ArraySummary, type Fault, limitsOf } from "../array-summary.js";
import type { Problem } from "../finding.js";
import type { Validation } from "../validation.js";
import { quotedNumber, unquoting } from "./leniency.js";
import { badTime, noZone } from "./times.js";

/** Checks the stride, items and order of an array of numbers. Returns whether other rules can trust it. */
export function checkArray(validation: Validation, summary: ArraySummary): boolean {
  if (validation.isFaulted()) return false;
  const { length, stride, term, form, faults } = summary;
  if (length % stride !== 0) {
    const parts = term.components.join(", ");
    const expected =
      term.kind === "list"
        ? `a multiple of ${stride} for [${parts}, ...]`
        : `${term.single ? "" : `${stride - 1} for [${parts}] or `}a multiple of ${stride} for [time, ${parts}, ...]`;
    validation.report({
      code: "array-length",
      message: `The array has ${formatCount(length, "item")}; expected ${expected}.`,
    });
    return false;
  }
  const report = ({ index, count }: Fault, problem: Problem): void =>
    validation.report({ count, ...problem }, index);
  const { notNumber, quoted, badTime: time, noZone: zone, order, range } = faults;
  // The reader has reported a NaN in the text already.
  if (validation.source && Number.isNaN(notNumber?.value)) return false;
  if (notNumber)
    report(notNumber, {
      code: "not-a-number",
      message: `Expected a finite number, but found ${quote(notNumber.value)}.`,
      ...unquoting(notNumber.value),
    });
  else if (time) report(time, badTime("time", time.value));
  if (notNumber || time) return false;

  if (quoted) report(quoted, quotedNumber(quoted.value));
  if (zone) report(zone, noZone(zone.value));
  if (order)
    report(order, {
      code: "sample-order",
      message: `The time ${quote(order.value)} is not later than the one before it.`,
    });
  if (range) {
    const component = term.components[(range.index % stride) - (summary.timed ? 1 : 0)] ?? "value";
    const message = `The ${component} value ${range.value} is outside ${limitsOf(form, component).join(" to ")}.`;
    const fix = form.endsWith("Degrees")
      ? "Put longitude before latitude."
      : "Give radians, longitude first, or use the key that ends in Degrees.";
    // Up to half a turn in radians is a real place, and CesiumJS's own samples have one.
    if (form === "cartographicRadians" && Math.abs(Number(range.value)) <= Math.PI)
      report(range, { code: "past-the-pole", message });
    else if (form.startsWith("rgba")) report(range, { code: "colour-range", message });
    else report(range, { code: "out-of-range", message, fix });
  }
  return !range;
}
