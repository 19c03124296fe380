import { looksLikeFleet } from "../fleet/sources.js";
import { type Path, parseData } from "../input/parse-data.js";
import { tooManySites } from "../input/site.js";
import { requireString } from "../support/arguments.js";
import { type ErrorDetails, RgtwError, withDetails } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { checkShape } from "./check-shape.js";
import type { Design } from "./design.js";
import { looksLikeNotation, parseNotation } from "./notation.js";
import { embeddedProvenance, looksLikeCzml } from "./provenance.js";
import { tidy } from "./tidy.js";

export interface ParseDesignOptions {
  /** The name of the file that the text came from. Messages quote it, and its ending tells JSON from YAML. */
  readonly file?: string | undefined;
}

export interface ParsedDesign {
  readonly design: Design;
  /** Adds the file and line to an error that names a field of this design. */
  locate(details: ErrorDetails): ErrorDetails;
}

/**
 * Reads a design from JSON, YAML, the paper's notation or CZML that rgtw generated. Elements or an ephemeris give a
 * design with that one fleet. `file` is for messages.
 *
 * @throws {RgtwError} with the line at fault.
 * @example
 * const scenario = createScenario(parseDesign(await file.text(), { file: file.name }));
 */
export function parseDesign(text: string, { file }: ParseDesignOptions = {}): Design {
  requireString(text, "text");
  return parseLocatedDesign(text, file).design;
}

export function parseLocatedDesign(source: string, file?: string): ParsedDesign {
  const text = source.replace(/^\uFEFF/, "");
  return withDetails({ file }, () => {
    if (text.trim() === "") {
      throw new RgtwError("The design is empty.", {
        remedy: "Start from one of the samples, or 43:24,44,3.",
      });
    }
    if (looksLikeNotation(text)) return { design: parseNotation(text), locate: () => ({ file }) };
    if (looksLikeFleet(text)) {
      const fleets = [{ texts: [{ file: file?.replace(/^.*[\\/]/, "") ?? "text", text }] }];
      return { design: { constellations: [], fleets }, locate: () => ({}) };
    }
    refuseSites(text.slice(0, 1000));
    refuseStateVector(text.slice(0, 1000));
    if (looksLikeCzml(text)) return { design: embeddedDesign(text), locate: () => ({ file }) };
    // Parsing so many would take longer than a refusal may.
    const sites = text.match(/latitudeDeg/g)?.length ?? 0;
    if (sites > LIMITS.sites) throw tooManySites("targets");

    const { value, lineOf } = parseData(text, file);
    // An error in a fleet's file has its own place.
    const locate = ({ field = "", file: other }: ErrorDetails): ErrorDetails =>
      other === undefined ? { file, line: lineOf(toPath(field)) } : {};
    return withDetails(locate, () => {
      return { design: checkShape(tidy(value)), locate };
    });
  });
}

/** YAML would read a table of sites as one long string. */
function refuseSites(start: string): void {
  if (/^(?:[^:#{\n]*[,;\t] *)?"?lat[^:{\n]*[,;\t] *"?l(?:on|ng)[^:{\n]*\n/i.test(start))
    throw new RgtwError("This is a table of sites, not a design.", { remedy: "Give it as `targets`." });
}

function refuseStateVector(start: string): void {
  if (/^\s*CCSDS_OPM_VERS|<opm\b/.test(start))
    throw new RgtwError("This is a CCSDS OPM, which holds one state and not a path.", {
      remedy: "Give the satellite as an OEM, an STK .e file, a TLE or an OMM.",
    });
}

function embeddedDesign(czml: string): Design {
  const design = embeddedProvenance(czml)?.design;
  if (design === undefined) {
    const remedy = "Give a design, which starts with constellations, or CZML from rgtw generate.";
    throw new RgtwError("This is a list, such as CZML, with no rgtw design in it.", { remedy });
  }
  return checkShape(design);
}

function toPath(field: string): Path {
  return [...field.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([key, index]) => (index ? Number(index) : key));
}
