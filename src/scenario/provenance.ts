import { sumOver } from "../support/arithmetic.js";
import { arithmeticLabel, VERSION } from "../support/version.js";
import type { Design } from "./design.js";
import { originOf } from "./fleet-texts.js";

/** Which code, on which kind of engine, wrote a file. When both match ours, so must every byte. */
export interface Maker {
  readonly version: string;
  readonly arithmetic: string;
}

/** What generated CZML carries in its document packet, under `properties.rgtw.value`. */
export interface Provenance extends Maker {
  readonly design: Design;
}

export function currentMaker(): Maker {
  return { version: VERSION, arithmetic: arithmeticLabel() };
}

/** Characters. The elements of the whole catalogue fit, but a month's tables for a fleet would dwarf the scene. */
const LONGEST_EMBEDDED_FLEET = 10_000_000;

/** A fleet whose texts are too long to carry names its file instead. */
export function designToEmbed(design: Design): Design {
  const fleets = design.fleets?.map((fleet) => {
    const { texts = [], ...rest } = fleet;
    const isLong = sumOver(texts, ({ text }) => text.length) > LONGEST_EMBEDDED_FLEET;
    return isLong ? { ...rest, file: originOf(texts) } : fleet;
  });
  return { ...design, ...(fleets && { fleets }) };
}

/** Whether text is a list of objects, as CZML is and a design never is. */
export function looksLikeCzml(text: string): boolean {
  return /^\s*\[\s*\{/.test(text);
}

/** What rgtw left in CZML text, if it wrote it. Only the first packet is parsed, and the design is still unchecked. */
export function embeddedProvenance(text: string): Provenance | undefined {
  if (!looksLikeCzml(text)) return undefined;
  let depth = 0;
  let isInString = false;
  for (const { 0: token, index } of text.matchAll(/\\.|["{}]/g)) {
    if (token === '"') isInString = !isInString;
    else if (!isInString && token === "{") depth++;
    else if (!isInString && token === "}" && --depth === 0)
      return provenanceOf(text.slice(text.indexOf("{"), index + 1));
  }
  return undefined;
}

function provenanceOf(packet: string): Provenance | undefined {
  try {
    const found = JSON.parse(packet).properties?.rgtw?.value;
    return typeof found?.design === "object" ? found : undefined;
  } catch {
    return undefined;
  }
}
