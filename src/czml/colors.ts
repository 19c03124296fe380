import type { Constellation } from "../constellation/constellation.js";
import { modulo } from "../orbit/arithmetic.js";

export type Rgb = readonly [number, number, number];

/** Hues go once round the wheel with the planes, and stay light enough to read against space and sea. */
export function planeColor({ number, planes }: Constellation, plane: number): Rgb {
  // The golden angle keeps each constellation's first hue far from the others'.
  const hue = 45 + 137.5 * (number - 1) + (360 * (plane - 1)) / planes;
  const channel = (centre: number): number => {
    const distance = Math.abs(modulo(hue - centre + 180, 360) - 180);
    return Math.round(115 + 140 * Math.max(0, Math.min(1, 2 - distance / 60)));
  };
  return [channel(0), channel(120), channel(240)];
}

export function rgba([red, green, blue]: Rgb, opacity = 1): { rgba: number[] } {
  return { rgba: [red, green, blue, Math.round(255 * opacity)] };
}

export function solid(color: Rgb, opacity = 1): { solidColor: { color: { rgba: number[] } } } {
  return { solidColor: { color: rgba(color, opacity) } };
}
