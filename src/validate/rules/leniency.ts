import { quote } from "../../support/errors.js";
import { isObject } from "../../support/json.js";
import { isQuotedNumber } from "../array-summary.js";
import type { Mistake } from "../check-schema.js";
import type { Problem, Route } from "../finding.js";
import { type KeyPath, PACKET } from "../key-path.js";

const UNQUOTE = "Remove the quotes.";

export function valueAt(packet: unknown, route: Route): unknown {
  return route.reduce(
    (value, step) => (value as Record<string | number, unknown> | undefined)?.[step],
    packet,
  );
}

export function quotedNumber(text: unknown): Problem {
  return {
    code: "nonstandard-value",
    message: `The number ${quote(text)} is written as text.`,
    fix: UNQUOTE,
  };
}

/** Whether the mistake is a component of `rgba` in quotes, which the rule for arrays reports. */
export function isQuotedColour(packet: unknown, { route }: Mistake): boolean {
  const index = route.at(-1);
  if (route.at(-2) !== "rgba" || typeof index !== "number") return false;
  const items = valueAt(packet, route.slice(0, -1)) as unknown[];
  return isQuotedNumber(items[index]) && items.length >= 4 && (items.length === 4 || index % 5 > 0);
}

/** The warning for a departure from the schema that CesiumJS reads as it was meant; undefined for any other. */
export function tolerated(packet: unknown, { code, route }: Mistake): Problem | undefined {
  if (code !== "wrong-type" || typeof route.at(-1) !== "string") return undefined;
  const value = valueAt(packet, route);
  const keyPath = route.reduce<KeyPath | undefined>(
    (outer, step) => (typeof step === "string" ? outer?.child(step) : outer),
    PACKET,
  );
  if (!keyPath || keyPath.isCustom) return undefined;
  const { key, name, parent } = keyPath;
  const warning = (message: string, fix: string): Problem => ({ code: "nonstandard-value", message, fix });

  if (value === null && !keyPath.isForm && !parent?.termName.endsWith("Material") && name !== "version")
    return { ...warning(`"${key}" is null.`, "Leave the key out."), effect: "Takes the key to be absent." };
  if (Number.isFinite(value) && parent === PACKET && ["id", "parent", "name"].includes(key))
    return warning(`The ${key} ${value} is a number, where CZML has text.`, `Write "${value}", in quotes.`);
  if ((value === 0 || value === 1) && key === "show")
    return warning(`"show" is the number ${value}.`, `Write ${value === 1}.`);
  // A tick adds the multiplier to the time, which would join them as text.
  const isTicked = isObject(packet) && valueAt(packet, ["clock", "step"]) === "TICK_DEPENDENT";
  const isOnlyMultiplied = name === "point.pixelSize" || (name === "clock.multiplier" && !isTicked);
  return isOnlyMultiplied && isQuotedNumber(value) ? quotedNumber(value) : undefined;
}

/** What there is to add about any other number in quotes. */
export function unquoting(value: unknown): Pick<Problem, "effect" | "fix"> {
  if (!isQuotedNumber(value)) return {};
  const effect =
    "Keeps it as text. Some uses of it work, but others join it to a number, or throw an exception.";
  return { effect, fix: UNQUOTE };
}
