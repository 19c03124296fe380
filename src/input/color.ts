import names from "color-name";
import { RgtwError } from "../support/errors.js";

export type Rgb = readonly [number, number, number];

/** Reads `#f80`, `#ff8800` or a CSS colour name. */
export function parseColor(value: string): Rgb {
  const text = value.trim().toLowerCase();
  if (Object.hasOwn(names, text)) return names[text as keyof typeof names];
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(text)?.[1];
  if (!digits)
    throw new RgtwError("is not a colour.", {
      value,
      remedy: 'Write a name such as orange, or "#ff8800" in quotes.',
    });
  const number = Number.parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
  return [number >> 16, (number >> 8) & 255, number & 255];
}
