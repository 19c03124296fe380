import { RgtwError } from "../support/errors.js";
import { type Axis, parseCoordinate } from "./coordinate.js";
import type { SiteDesign } from "./site.js";

/** Where two coordinates may part, surest first. One is used only if it gives exactly two. */
const SEPARATORS = [/[;/|]/, /,\s/, /,/, /(?<=^[^NSEW]*\d[^NSEW]*[NSEW])/i, /(?<=^[NSEW].*\d.*)(?=[NSEW])/i];

/** Whether text that could name a file is a latitude and a longitude instead. */
export function looksLikePosition(text: string): boolean {
  return /^[-+−\d\s.,;:°º'"′″NSEW]+$/i.test(text) && /\d.*[,; ].*\d/.test(text);
}

/**
 * Reads both coordinates from one text: `37.57, 126.98`, `37°34'N 126°59'E` or `POINT (126.98 37.57)`. Latitude comes
 * first, unless the letters or `first` say otherwise.
 */
export function parsePosition(value: string, first?: Axis): SiteDesign {
  const wellKnown = /^(?:SRID=4326;)?POINT ?Z? ?\( ?(\S+) +([^\s)]+)(?: +(-?[\d.]+))? ?\)$/i.exec(value);
  if (wellKnown) {
    const [, longitude = "", latitude = "", height] = wellKnown;
    return { ...toSite(latitude, longitude), ...(Number(height) ? { heightM: Number(height) } : {}) };
  }
  if (value.startsWith("[") && !first) {
    const remedy = "Call it latlon or lonlat, to say which comes first.";
    throw new RgtwError("could be in either order.", { value, remedy });
  }
  const [one, other] = halves(value.length > 120 ? "" : value.replace(/^[([]|[)\]]$/g, "").trim());
  if (one === undefined || other === undefined) {
    const remedy = "Write them as 37.57,126.98.";
    throw new RgtwError("is not a latitude and a longitude.", { value, remedy });
  }
  const side = /^[NSEW]|[NEW]$/i.exec(one.trim())?.[0];
  const isLongitudeFirst = side ? /[EW]/i.test(side) : first === "longitude";
  return isLongitudeFirst ? toSite(other, one) : toSite(one, other);
}

function halves(text: string): string[] {
  const pair = SEPARATORS.map((separator) => text.split(separator)).find((parts) => parts.length === 2);
  if (pair) return pair;
  const words = text.split(/\s+/);
  return words.length % 2 === 0 ? [words.splice(0, words.length / 2).join(" "), words.join(" ")] : [];
}

function toSite(latitude: string, longitude: string): SiteDesign {
  return {
    latitudeDeg: parseCoordinate(latitude, "latitude"),
    longitudeDeg: parseCoordinate(longitude, "longitude"),
  };
}
