// Files that were dropped on the page, or picked.
import { looksLikeFleet } from "../../fleet/sources.js";
import { decodeText } from "../../input/decode.js";
import type { Places } from "../../input/places.js";
import { readPlaces } from "../../input/read-places.js";
import type { FleetDesign, FleetText } from "../../scenario/design.js";
import { gatherFleets } from "../../scenario/gather-fleets.js";
import { looksLikeNotation } from "../../scenario/notation.js";
import { parseLocatedDesign } from "../../scenario/parse-design.js";
import { embeddedProvenance, looksLikeCzml } from "../../scenario/provenance.js";
import { createScenario } from "../../scenario/scenario.js";
import { isEditedCzml } from "../../server/edited-czml.js";
import type { Opening } from "../../server/site-opening.js";
import { RgtwError, withDetails } from "../../support/errors.js";
import { formatList } from "../../support/format.js";
import { withPlacesInlined } from "../state/inline-places.js";

export interface GivenFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Reading {
  /** To show in place of the last. */
  readonly scene?: { opening: Opening; czml?: string; warnings?: readonly string[] } | undefined;
  /** The rest are to add to the scene: the files that its design does not name. */
  readonly fleets: readonly FleetDesign[];
  readonly places?: (Places & { from: string; warnings: readonly string[] }) | undefined;
}

export async function read(files: readonly GivenFile[]): Promise<Reading> {
  const kinds = new Map(
    files.filter((file) => !files.some((shp) => isSidecar(file, shp))).map((file) => [file, kindOf(file)]),
  );
  const ofKind = (kind: Kind): GivenFile[] => [...kinds.keys()].filter((file) => kinds.get(file) === kind);
  const [main, ...others] = ofKind("scene");
  if (others.length > 0) {
    const names = formatList(ofKind("scene").map(({ name }) => name));
    throw new RgtwError(`Each of these is a design or a scene: ${names}.`, { remedy: "Open one at a time." });
  }
  const scene = main && (await readScene(main, files, (used) => kinds.delete(used)));

  const warnings: string[] = [];
  const lists: Places[] = [];
  for (const file of ofKind("places")) lists.push(await placesIn(file, files, warnings));
  const places = {
    sites: lists.flatMap(({ sites }) => sites),
    areas: lists.flatMap(({ areas }) => areas),
    from: formatList(
      ofKind("places").map(({ name }) => name),
      3,
    ),
    warnings,
  };
  // An export has a file for each satellite, so files that come together make one fleet.
  const texts = ofKind("fleet").map(textOf);
  const fleets = texts.length > 0 ? [{ ...(texts.length > 1 && { name: "Real satellites" }), texts }] : [];
  return { scene, fleets, places: lists.length > 0 ? places : undefined };
}

async function readScene(
  main: GivenFile,
  files: readonly GivenFile[],
  onUse: (file: GivenFile) => void,
): Promise<Reading["scene"]> {
  const { file, text } = textOf(main);
  const isCzml = looksLikeCzml(text) || /\.czml$/i.test(file);
  const findings = isCzml ? (await import("../../validate/validate.js")).validateCzml(text) : undefined;
  if (findings && !embeddedProvenance(text))
    return { opening: { file, findings, isForeign: true }, czml: text };

  // A page is told no folders, so a file is known by its last name alone.
  const named = (path: string): GivenFile => {
    const found = files.find(({ name }) => name === path.replace(/^.*[\\/]/, ""));
    if (!found) {
      const remedy = "Open or drop them together, or give the design to rgtw view on the command line.";
      throw new RgtwError(`The design names ${path}, which did not come with it.`, { file, remedy });
    }
    onUse(found);
    return found;
  };
  const warnings: string[] = [];
  const { design: given, locate } = parseLocatedDesign(text, file);
  const placed = await withPlacesInlined(given, {
    read: (path) => placesIn(named(path), files, warnings),
    warn: (warning) => warnings.push(warning),
  });
  const whole = await gatherFleets(placed, async (path) => [textOf(named(path))]);
  const { design } = withDetails(locate, () => createScenario(whole));
  const isEdited = isCzml && (await isEditedCzml(text));
  return { opening: { file, findings, design, isEdited }, warnings, ...(isEdited && { czml: text }) };
}

function textOf({ name: file, bytes }: GivenFile): FleetText {
  return { file, text: withDetails({ file }, () => decodeText(bytes)).text };
}

function placesIn(file: GivenFile, files: readonly GivenFile[], warnings: string[]): Promise<Places> {
  return readPlaces(file.bytes, {
    file: file.name,
    sidecar: (ending) =>
      files.find((each) => isSidecar(each, file) && each.name.toLowerCase().endsWith(ending))?.bytes,
    onWarning: (warning) => warnings.push(warning),
  });
}

/** Whether a file is one of those that go with a shapefile's .shp. */
function isSidecar({ name }: GivenFile, shp: GivenFile): boolean {
  const stem = /^(.*)\.(dbf|prj|cpg|shx|sb[nx]|qix|qmd|qpj|shp\.xml)$/i.exec(name)?.[1];
  return stem !== undefined && `${stem}.shp`.toLowerCase() === shp.name.toLowerCase();
}

type Kind = "scene" | "fleet" | "places";

/** JSON, CSV and XML can each hold more than one kind, so where the name does not settle it, the contents do. */
function kindOf({ name, bytes }: GivenFile): Kind {
  if (/\.(ya?ml|czml)$/i.test(name)) return "scene";
  if (/\.(xlsx?|geojson|km[lz]|gpx|zip|shp|wkt|topojson|gpkg)$/i.test(name)) return "places";
  // Without its zeros, UTF-16 shows its keys too.
  const text = new TextDecoder()
    .decode(bytes)
    .replaceAll("\0", "")
    .replace(/^\uFFFD+/, "");
  if (looksLikeFleet(text) || /\.([23]le|tle|tce|omm|oem|e)$/i.test(name)) return "fleet";
  if (/\.[ct]sv$/i.test(name) || /"type"\s*:\s*"Topology"|^\s*\[\s*-?\d/.test(text)) return "places";
  if (
    text.trim() === "" ||
    /(constellations|fleets|inclinationDeg)["']?\s*:|"id"\s*:\s*"document"/.test(text)
  )
    return "scene";
  const holdsPlaces = looksLikeCzml(text) ? /"(lat\w*|geometry)"\s*:/i.test(text) : !looksLikeNotation(text);
  return holdsPlaces ? "places" : "scene";
}
