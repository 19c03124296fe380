// The design in the address: the paper's notation where that says everything, and otherwise compressed JSON.

import { withCountriesNamed, withoutDefaults } from "../../scenario/brief-design.js";
import type { Design } from "../../scenario/design.js";
import { looksLikeNotation } from "../../scenario/notation.js";
import { createScenario } from "../../scenario/scenario.js";
import { RgtwError } from "../../support/errors.js";
import { withPlacesInlined } from "./inline-places.js";

const PREFIX = "design=";
/** Browsers take more, but little else does. */
const LONGEST = 100_000;

/** `undefined` if the design is too large for an address. */
export async function toHash(design: Design): Promise<string | undefined> {
  const notation = notationFor(design);
  if (notation) return notation;
  const text = JSON.stringify(await withCountriesNamed(withoutDefaults(design)));
  const bytes = new Uint8Array(await through(text, new CompressionStream("deflate")).arrayBuffer());
  if (bytes.length > 0.75 * LONGEST) return undefined;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** The design may still be impossible. */
export async function fromHash(hash: string): Promise<Design | string> {
  const design = await decode(hash);
  return typeof design === "string" ? design : withPlacesInlined(design);
}

async function decode(hash: string): Promise<Design | string> {
  try {
    const text = decodeURIComponent(hash.replace(/^#/, ""));
    if (looksLikeNotation(text)) return text;
    const binary = atob(text.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    return await through(bytes, new DecompressionStream("deflate")).json();
  } catch {
    throw new RgtwError("The design in this link cannot be read.", {
      remedy: "Check that the whole link was copied.",
    });
  }
}

function notationFor(design: Design): string | undefined {
  const notation = design.name?.match(/^RGT-W (\S+)$/)?.[1];
  try {
    return notation && JSON.stringify(createScenario(notation).design) === JSON.stringify(design)
      ? notation
      : undefined;
  } catch {
    // Only a name that looks like the notation.
    return undefined;
  }
}

function through(contents: BlobPart, stream: GenericTransformStream): Response {
  return new Response(new Blob([contents]).stream().pipeThrough(stream));
}
