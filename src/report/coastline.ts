import { wrapLongitudeDeg } from "../support/arithmetic.js";
import { lines, unitsADegree } from "./coastline.generated.js";
import type { Box, ToPixel } from "./draw.js";

/** The coast within a map, as SVG path data no finer than the map can show. `east` may be past 180°. */
export function coastPath([west, south, east, north]: Box, x: ToPixel, y: ToPixel): string {
  const middle = (west + east) / 2;
  const pieces: string[] = [];
  for (const steps of lines) {
    let [eastward, northward, lastLongitude, lastX, lastY] = [0, 0, 0, 0, 0];
    let piece: string[] = [];
    const finish = (): void => {
      if (piece.length > 2) pieces.push(`M${piece[0]}l${piece.slice(1).join(" ").replaceAll(" -", "-")}`);
      piece = [];
    };
    for (let index = 0; index < steps.length; index += 2) {
      eastward += steps[index] ?? 0;
      northward += steps[index + 1] ?? 0;
      const longitude = middle + wrapLongitudeDeg(eastward / unitsADegree - middle);
      const latitude = northward / unitsADegree;
      const isInside = longitude >= west && longitude <= east && latitude >= south && latitude <= north;
      if (!isInside || Math.abs(longitude - lastLongitude) > 180) finish();
      lastLongitude = longitude;
      if (!isInside) continue;
      // Halves of a pixel add up exactly.
      const [nextX, nextY] = [Math.round(2 * x(longitude)) / 2, Math.round(2 * y(latitude)) / 2];
      const isLast = index === steps.length - 2;
      if (piece.length > 0 && !isLast && Math.hypot(nextX - lastX, nextY - lastY) < 2) continue;
      piece.push(piece.length > 0 ? `${nextX - lastX} ${nextY - lastY}` : `${nextX} ${nextY}`);
      [lastX, lastY] = [nextX, nextY];
    }
    finish();
  }
  return pieces.join("");
}
