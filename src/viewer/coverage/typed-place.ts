import { placeName } from "../../coverage/places.js";
import { parseAreaText } from "../../input/area-text.js";
import { loadCountry } from "../../input/country.js";
import type { Places } from "../../input/places.js";
import { looksLikePosition, parsePosition } from "../../input/position.js";
import type { SiteDesign } from "../../input/site.js";
import { quote, RgtwError, withDetails } from "../../support/errors.js";

/** Reads a position, a name and then a position, a box, `world` or a country. */
export async function readTypedPlace(typed: string): Promise<Places> {
  const text = typed.trim().normalize("NFC");
  const area = /^world$|^([^,]+,){3}[^,]+$/i.test(text) && !isPosition(text) && parseAreaText(text);
  if (area) return { sites: [], areas: [area] };
  if (!/\d/.test(text)) return { sites: [], areas: [await countryNamed(text)] };
  return { sites: [readTypedSite(text)], areas: [] };
}

/** A name may hold digits, so every place where it could end is tried. Text with two readings is refused. */
export function readTypedSite(typed: string): SiteDesign {
  const text = typed.trim().normalize("NFC");
  const [, marked, rest = ""] = /^(.*\S)\s*:\s+(.*)$/.exec(text) ?? [];
  if (marked && isPosition(rest)) return { name: marked, ...parsePosition(rest) };

  const splits = splitsOf(text).filter(({ position }) => isPosition(position));
  // People write both coordinates alike, so 1 35.68, 139.69 is not degrees and minutes beside plain degrees.
  const alike = splits.filter(({ position }) => isBalanced(position));
  const likely = alike.length > 0 ? alike : splits.filter(({ position }) => /[°º]/.test(position));
  const [first, ...others] = likely.map(({ name, position }) => ({
    ...(name && { name }),
    ...parsePosition(position),
  }));
  // In Paris 48 2,35 the comma may be a decimal one.
  const isDoubtful = likely.some(({ name, position }) => /\s\d+$/.test(name) && /^\d+,\d+$/.test(position));
  if (first && !isDoubtful && others.every((other) => placeName(other) === placeName(first))) return first;

  // What is wrong with the likeliest position, such as its range, says more than that there is none.
  const tail = splitsOf(text).findLast(({ position }) => numbersIn(position).length >= 2);
  if (splits.length === 0 && tail) withDetails({ value: text }, () => parsePosition(tail.position));
  const problem = splits.length > 0 ? "can be read in more than one way." : "has no latitude and longitude.";
  throw new RgtwError(`${quote(text)} ${problem}`, {
    remedy:
      "Put a colon after the name, and a comma and a space between the two, as in Site 1: 35.68, 139.69.",
  });
}

/** Each way to part text into a name, which may be empty, and what follows it. */
function splitsOf(text: string): { name: string; position: string }[] {
  const splits = [...text.matchAll(/\s*[,;:]\s*|\s+/g)].map(({ 0: gap, index }) => ({
    name: text.slice(0, index),
    position: text.slice(index + gap.length),
  }));
  const isName = ({ name, position }: (typeof splits)[number]): boolean => {
    const endsInCoordinate = /\d[.,:]\d+$|\d[°º'"′″][NSEW]?$/.test(name);
    // The letter of N 48.85 E 2.35 belongs to the latitude.
    const endsInSide = /(^|\s)[NSEW]$/.test(name) && (position.match(/[NSEW]/gi)?.length ?? 0) < 2;
    return /\p{L}/u.test(name) && !looksLikePosition(name) && !endsInCoordinate && !endsInSide;
  };
  return [{ name: "", position: text }, ...splits.filter(isName)];
}

/** Whether there are as many numbers before the mark that parts the coordinates as after it. */
function isBalanced(position: string): boolean {
  const gaps = position.split(/\d+(?:\.\d+)?/).slice(1, -1);
  const mark = gaps.findIndex((gap) => /[NEW;]|\bS|,\s/.test(gap));
  return gaps.length % 2 === 1 && (mark < 0 || mark === (gaps.length - 1) / 2);
}

function numbersIn(text: string): string[] {
  return text.match(/\d+(\.\d+)?/g) ?? [];
}

function isPosition(text: string): boolean {
  try {
    parsePosition(text);
    return true;
  } catch {
    return false;
  }
}

async function countryNamed(name: string): Promise<Places["areas"][number]> {
  try {
    return await loadCountry(name);
  } catch (error) {
    if (!(error instanceof RgtwError)) throw error;
    const { remedy = "" } = error.details;
    // A town is the likelier slip, and the page has no list of those.
    const town =
      error.problem === "is not a country."
        ? `For a town, add its position, as in ${name} 37.57, 126.98.`
        : remedy;
    throw new RgtwError(`${quote(name)} ${error.problem}`, {
      remedy: remedy.startsWith("Did") ? remedy : town,
    });
  }
}
