import { decodeText } from "../../input/decode.js";
import type { Places } from "../../input/places.js";
import { readPlaces } from "../../input/read-places.js";
import { looksLikeNotation } from "../../scenario/notation.js";
import { parseLocatedDesign } from "../../scenario/parse-design.js";
import { embeddedProvenance, looksLikeCzml } from "../../scenario/provenance.js";
import { createScenario } from "../../scenario/scenario.js";
import type { Opening } from "../../server/site-opening.js";
import { withDetails } from "../../support/errors.js";
import { withPlacesInlined } from "../state/inline-places.js";

export interface ReadPlaces extends Places {
  readonly warnings: readonly string[];
}

/** A file that was dropped on the page, or picked: a scene to show, or places to add to the one on show. */
export async function read({
  file,
  bytes,
  sidecars = {},
}: {
  file: string;
  bytes: Uint8Array;
  /** The files that came with a shapefile, by their endings. */
  sidecars?: Readonly<Record<string, Uint8Array>>;
}): Promise<{ opening: Opening; czml?: string } | ReadPlaces> {
  if (holdsPlaces(file, bytes)) {
    const warnings: string[] = [];
    const places = await readPlaces(bytes, {
      file,
      sidecar: (ending) => sidecars[ending],
      onWarning: (warning) => warnings.push(warning),
    });
    return { ...places, warnings };
  }
  const { text } = withDetails({ file }, () => decodeText(bytes));
  const isCzml = looksLikeCzml(text) || /\.czml$/i.test(file);
  const findings = isCzml ? (await import("../../validate/validate.js")).validateCzml(text) : undefined;
  if (findings && !embeddedProvenance(text))
    return { opening: { file, findings, isForeign: true }, czml: text };
  const { design, locate } = parseLocatedDesign(text, file);
  const inlined = await withPlacesInlined(design);
  return { opening: { file, findings, design: withDetails(locate, () => createScenario(inlined)).design } };
}

/** JSON can be any of the three, so where the name does not settle it, the contents do. */
function holdsPlaces(file: string, bytes: Uint8Array): boolean {
  if (/\.(ya?ml|czml)$/i.test(file)) return false;
  if (/\.(csv|tsv|xlsx?|geojson|km[lz]|gpx|zip|shp|wkt|topojson|gpkg)$/i.test(file)) return true;
  // Without its zeros, UTF-16 shows its keys too.
  const text = new TextDecoder("latin1").decode(bytes).replaceAll("\0", "");
  if (/"type"\s*:\s*"Topology"|^\s*\[\s*-?\d/.test(text)) return true;
  if (text.trim() === "" || /(constellations|inclinationDeg)["']?\s*:|"id"\s*:\s*"document"/.test(text))
    return false;
  return looksLikeCzml(text) ? /"(lat\w*|geometry)"\s*:/i.test(text) : !looksLikeNotation(text);
}
