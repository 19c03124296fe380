// Areas that a few characters spell out, with no file and no map.
import { RgtwError } from "../support/errors.js";
import type { AreaDesign } from "./area.js";
import { DECIMAL } from "./coordinate.js";

const BOX_USAGE = "Write west,south,east,north in degrees, as in 5.5,45.5,10.5,48.";

/** The area that `world` or a box such as `5.5,45.5,10.5,48` stands for. Any other text gives nothing. */
export function parseAreaText(text: string): AreaDesign | undefined {
  if (/^\s*world\s*$/i.test(text)) return { name: "World", ...boxArea([-180, -90, 180, 90]) };
  const parts = text
    .replaceAll("−", "-")
    .replace(/^\s*[[(]|[\])]\s*$/g, "")
    .trim()
    .split(/\s*,\s*|\s+/);
  if (parts.length < 2 || !parts.every((part) => DECIMAL.test(part))) return undefined;
  const box = parts.map(Number);
  return { ...boxArea(box), name: `Box ${box.join(", ")}` };
}

/** A box as in RFC 7946 section 5: west, south, east and north. It crosses 180° if its west is east of its east. */
export function boxArea(box: readonly number[]): AreaDesign {
  const refuse = (problem: string): RgtwError => new RgtwError(problem, { value: box, remedy: BOX_USAGE });
  const [west = 0, south = 0, east = 0, north = 0] = box;
  if (box.length !== 4) throw refuse(`is not a box, which has four numbers.`);
  if (Math.max(Math.abs(south), Math.abs(north)) > 90) throw refuse("has a latitude past the pole.");
  if (south >= north) throw refuse("has its south at or above its north.");
  const end = east < west ? east + 360 : east;
  if (Math.max(Math.abs(west), Math.abs(east)) > 360 || !(end > west && end - west <= 360))
    throw refuse("must be wider than 0° and at most 360°, with longitudes from -360° to 360°.");
  // An edge of over 180° would be taken the short way round, so a wide box has corners along its sides.
  const steps = Math.ceil((end - west) / 90);
  const longitudes = Array.from({ length: steps }, (_, step) => west + ((end - west) * step) / steps);
  const eastwards = [...longitudes, end].map((longitude) => (end > 360 ? longitude - 360 : longitude));
  const ring = [
    ...eastwards.map((longitude) => [longitude, south]),
    ...eastwards.toReversed().map((longitude) => [longitude, north]),
  ];
  return { geometry: { type: "Polygon", coordinates: [[...ring, ring[0]]] } };
}
