import { arithmeticLabel, VERSION } from "../version.js";
import type { Design } from "./design.js";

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

/** The provenance in a document packet, if rgtw wrote it. Its design is still to be checked. */
export function provenanceOf(packet: unknown): Provenance | undefined {
  const found = (packet as { properties?: { rgtw?: { value?: Provenance } } } | null)?.properties?.rgtw
    ?.value;
  return typeof found?.design === "object" ? found : undefined;
}
