import { coastPath } from "../../report/coastline.js";
import { element } from "../page/dom.js";

/** Viridis, from the shortest wait to the longest. It reads in grey, and to colour-blind eyes. */
export const RAMP: readonly string[] = ["#fde725", "#7ad151", "#22a884", "#2a788e", "#414487", "#440154"];
const PIXELS_A_DEGREE = 8;

/** The cells in colour, under coastlines, as one picture of the globe. */
export function heatPicture(values: Float32Array, shareOf: (value: number) => number): HTMLCanvasElement {
  const canvas = element("canvas", { width: 360 * PIXELS_A_DEGREE, height: 180 * PIXELS_A_DEGREE });
  const pen = canvas.getContext("2d");
  if (!pen) return canvas;
  Object.assign(pen, { imageSmoothingEnabled: false, globalAlpha: 0.8 });
  pen.drawImage(cellPicture(values, shareOf), 0, 0, canvas.width, canvas.height);
  const coast = coastPath(
    [-180, -90, 180, 90],
    (longitude) => (longitude + 180) * PIXELS_A_DEGREE,
    (latitude) => (90 - latitude) * PIXELS_A_DEGREE,
  );
  Object.assign(pen, { strokeStyle: "#ffffff", lineWidth: 1.6, lineJoin: "round" });
  pen.stroke(new Path2D(coast));
  return canvas;
}

/** A pixel for each cell, clear where there is no value. */
function cellPicture(values: Float32Array, shareOf: (value: number) => number): HTMLCanvasElement {
  const height = Math.round(Math.sqrt(values.length / 2));
  const width = 2 * height;
  const canvas = element("canvas", { width, height });
  const image = new ImageData(width, height);
  const stops = RAMP.map((color) =>
    [1, 3, 5].map((start) => Number.parseInt(color.slice(start, start + 2), 16)),
  );
  for (const [index, value] of values.entries()) {
    if (Number.isNaN(value)) continue;
    const place = Math.max(0, Math.min(1, shareOf(value))) * (stops.length - 1);
    const [from = [], to = []] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
    const color = from.map((channel, which) => channel + ((to[which] ?? 0) - channel) * (place % 1));
    // Cells run from the south, and pictures from the top.
    const row = height - 1 - Math.floor(index / width);
    image.data.set([...color, 255], 4 * (row * width + (index % width)));
  }
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}
