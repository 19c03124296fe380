import { isObject } from "../../support/json.js";
import type { KeyPath } from "../key-path.js";
import type { Validation } from "../validation.js";

/** Reports a second key that holds the value of one property. */
export function checkOneForm(validation: Validation, first: string, second: string): void {
  validation.report(
    { code: "ambiguous-value", message: `Both "${first}" and "${second}" give the value.` },
    second,
  );
}

/** An array directly under a custom name is a list of intervals, however much it looks like data. */
export function checkCustomArray(validation: Validation, { term }: KeyPath, items: unknown[]): void {
  if (term.kind !== "property" || !term.open || items.length < 2) return;
  // Samples add up, and a first item may be the default under the intervals that follow.
  const isTimed = (item: unknown): boolean => isObject(item) && ("interval" in item || "epoch" in item);
  if (!items.slice(1).every(isTimed))
    validation.report({
      code: "custom-array",
      message: "This custom property is an array whose items have no intervals.",
    });
}
