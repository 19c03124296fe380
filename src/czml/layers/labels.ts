import { membersOf } from "../../scenario/groups.js";
import type { Packet } from "../../validate/packet.js";
import { INK, rgba, styled } from "../colors.js";
import type { Layer } from "../layer.js";

export function label(text: string, fillColor: { rgba: number[] }, size = 13): Packet["label"] {
  return {
    text,
    font: `${size}px sans-serif`,
    fillColor,
    // An outline is too thin to read over bright imagery, and lines would show through a translucent background.
    showBackground: true,
    backgroundColor: rgba(INK),
    backgroundPadding: { cartesian2: [4, 3] },
    horizontalOrigin: "LEFT",
    verticalOrigin: "CENTER",
    pixelOffset: { cartesian2: [9, 0] },
  };
}

export const labels: Layer = {
  suits: (scenario) => membersOf(scenario).length <= 72,
  graphics: (context, color, name) => ({
    label: label(name, styled(context, color), context.style.size),
  }),
};
