import { parseAreaText } from "../../input/area-text.js";
import { loadCountry } from "../../input/country.js";
import type { Places } from "../../input/places.js";
import { parsePosition } from "../../input/position.js";
import { quote, RgtwError } from "../../support/errors.js";

/** Reads a position, a name and then a position, a box, `world` or a country. */
export async function readTypedPlace(typed: string): Promise<Places> {
  const text = typed.trim().normalize("NFC");
  const area = /^world$|^([^,]+,){3}[^,]+$/i.test(text) && !isPosition(text) && parseAreaText(text);
  if (area) return { sites: [], areas: [area] };
  if (!/\d/.test(text)) return { sites: [], areas: [await countryNamed(text)] };
  const [, name, position = text] = isPosition(text) ? [] : splitName(text);
  return { sites: [{ ...(name && { name }), ...parsePosition(position) }], areas: [] };
}

/** A name ends at a comma or colon that a whole position follows, or else where the numbers start. */
function splitName(text: string): readonly string[] {
  const marked = /^(\p{L}.*?)\s*[,;:]\s*([-+−NS]?\s*\d.*)$/u.exec(text);
  if (marked && isPosition(marked[2] ?? "")) return marked;
  return /^(\p{L}.*?)\s+([-+−NS]?\d.*)$/u.exec(text) ?? [];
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
