// Horizon masks by azimuth, as pairs of angles.
import type { Mask } from "../earth/horizon.js";
import { RgtwError } from "../support/errors.js";
import { DECIMAL } from "./coordinate.js";

const RANGES = {
  azimuth: {
    holds: (degrees: number) => degrees >= -180 && degrees <= 360,
    words: "from -180 to 360, clockwise from north",
  },
  // From a summit the horizon is below the horizontal.
  elevation: { holds: (degrees: number) => Math.abs(degrees) <= 90, words: "from -90 to 90" },
};

/** One angle of a mask, from a number or from text. */
export function readMaskAngle(value: unknown, kind: keyof typeof RANGES, field: string): number {
  const text = `${value}`
    .trim()
    .replace(",", ".")
    .replace("−", "-")
    .replace(/ ?(°|deg)$/i, "");
  const degrees = typeof value === "number" ? value : DECIMAL.test(text) ? Number(text) : NaN;
  if (RANGES[kind].holds(degrees)) return degrees;
  throw new RgtwError(`is not an ${kind}.`, {
    field,
    value: value ?? null,
    remedy: `Use degrees ${RANGES[kind].words}.`,
  });
}

export function readMaskPairs(entries: readonly unknown[], key: string): [number, number][] {
  return entries.map((pair, index) => {
    const field = `${key}[${index}]`;
    if (Array.isArray(pair) && pair.length === 2)
      return [readMaskAngle(pair[0], "azimuth", field), readMaskAngle(pair[1], "elevation", field)];
    throw new RgtwError("is not an azimuth and an elevation.", {
      field,
      value: pair,
      remedy: "Write a pair of degrees, such as [90, 35].",
    });
  });
}

/** In order of azimuth. Pairs at one azimuth are a wall, and keep their order, unless the list runs anticlockwise. */
export function checkedMask(entries: readonly unknown[], field: string): Mask {
  const pairs = readMaskPairs(entries, field);
  const steps = pairs.slice(1).map(([azimuth], index) => Math.sign(azimuth - (pairs[index]?.[0] ?? 0)));
  if (steps.includes(-1) && !steps.includes(1)) pairs.reverse();
  // An azimuth of -180° follows the 180° that ends the same list.
  const [west, east] = [pairs.filter(([azimuth]) => azimuth < 0), pairs.filter(([azimuth]) => azimuth >= 0)];
  return [...east, ...west.map(([azimuth, elevation]): [number, number] => [azimuth + 360, elevation])].sort(
    (a, b) => a[0] - b[0],
  );
}
