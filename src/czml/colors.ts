import { type Constellation, isDesigned } from "../constellation/constellation.js";
import type { Group, Member } from "../constellation/group.js";
import { parseColor, type Rgb } from "../input/color.js";
import { modulo } from "../support/arithmetic.js";
import type { LayerContext } from "./layer.js";

type CzmlColor = { rgba: number[] };

export const INK: Rgb = [8, 12, 24];
const PALE: Rgb = [235, 240, 250];
/** The eye tells no more apart, and planes of one shade share their graphics. */
const MOST_SHADES = 72;

/** Which of its constellation's colours a plane has, from 0. */
export function shadeOf({ planes }: Constellation, plane: number): number {
  return Math.floor(((plane - 1) * Math.min(planes, MOST_SHADES)) / planes);
}

/** The colour of a satellite's plane. A fleet has one colour. */
export function planeColor(context: Pick<LayerContext, "scenario">, group: Group, satellite: Member): Rgb {
  const shade = isDesigned(group) && "plane" in satellite ? shadeOf(group, Number(satellite.plane)) : 0;
  return shadeColor(context, group, shade);
}

/** The design's entries for its constellations and then its fleets, in the order of their numbers. */
function entriesOf({ scenario: { design } }: Pick<LayerContext, "scenario">): { color?: string }[] {
  return [...design.constellations, ...(design.fleets ?? [])];
}

/**
 * One constellation's planes go once round the wheel of hues. Several each keep to a narrow band of it, so that they
 * can be told apart. All stay light enough to read against space and sea.
 */
export function shadeColor(context: Pick<LayerContext, "scenario">, group: Group, shade: number): Rgb {
  const [{ number }, entries] = [group, entriesOf(context)];
  const own = entries[number - 1]?.color;
  if (own !== undefined) return parseColor(own);
  const count = entries.length;
  const band = count > 1 ? 80 / count : 360;
  const shades = isDesigned(group) ? Math.min(group.planes, MOST_SHADES) : 1;
  const hue = 45 + (360 * (number - 1)) / count + (band * shade) / shades;
  // A fleet is paler, since its one hue may be the blue of the sea.
  const least = isDesigned(group) ? 115 : 165;
  const channel = (centre: number): number => {
    const distance = Math.abs(modulo(hue - centre + 180, 360) - 180);
    return Math.round(least + (255 - least) * Math.max(0, Math.min(1, 2 - distance / 60)));
  };
  return [channel(0), channel(120), channel(240)];
}

/** A track belongs to no one plane, so it is nearly white. It takes a tint where the colour names its constellation. */
export function trackColor(context: Pick<LayerContext, "scenario">, group: Group): Rgb {
  const entries = entriesOf(context);
  if (entries.length === 1 && entries[0]?.color === undefined) return PALE;
  const tint = shadeColor(context, group, 0);
  const mixed = (channel: 0 | 1 | 2): number => Math.round((PALE[channel] + tint[channel]) / 2);
  return [mixed(0), mixed(1), mixed(2)];
}

export function rgba([red, green, blue]: Rgb, opacity = 1): CzmlColor {
  return { rgba: [red, green, blue, Math.round(255 * opacity)] };
}

/** The layer's own colour and opacity, unless its style says otherwise. */
export function styled({ style }: LayerContext, color: Rgb, opacity = 1): CzmlColor {
  return rgba(style.color === undefined ? color : parseColor(style.color), style.opacity ?? opacity);
}

export function solid(color: CzmlColor): { solidColor: { color: CzmlColor } } {
  return { solidColor: { color } };
}
