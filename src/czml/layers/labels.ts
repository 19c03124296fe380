import type { Packet } from "../../validate/packet.js";
import { planeColor, type Rgb, rgba } from "../colors.js";
import type { Layer } from "../layer.js";

export function label(text: string, color: Rgb): Packet["label"] {
  return {
    text,
    font: "13px sans-serif",
    fillColor: rgba(color),
    // An outline is too thin to read over bright imagery.
    showBackground: true,
    backgroundColor: rgba([8, 12, 24], 0.8),
    backgroundPadding: { cartesian2: [4, 3] },
    horizontalOrigin: "LEFT",
    verticalOrigin: "CENTER",
    pixelOffset: { cartesian2: [9, 0] },
  };
}

export const labels: Layer = {
  suits: ({ satellites }) => satellites.length <= 72,
  graphics: ({ name, plane }, constellation) => ({ label: label(name, planeColor(constellation, plane)) }),
};
