// Each source is loaded when a file first needs it, so a page that draws only designs loads no SGP4.
import { ephemerisFormatOf } from "../ephemeris/format.js";
import { readerNotLoaded, type TrajectorySource } from "./source.js";

interface Listing {
  recognises(text: string): boolean;
  load(): Promise<{ source: TrajectorySource }>;
}

/** Line 1 of a TLE, or the key that every form of OMM has. */
const ELEMENTS = /(?<![\w.+-])1\s+\w{1,9}\s.{0,12}\d\d[ \d]{2}\d\.\d{4}|MEAN.MOTION|CCSDS_OMM_VERS/i;

/** It is also given any file that no source recognises, and says what is wrong with it. */
const ELEMENT_SETS: Listing = {
  recognises: (text) => ELEMENTS.test(text),
  load: () => import("./element-sets.js"),
};

const SOURCES: readonly Listing[] = [
  { recognises: (text) => ephemerisFormatOf(text) !== undefined, load: () => import("./ephemerides.js") },
  ELEMENT_SETS,
];

const loaded = new Map<Listing, TrajectorySource>();

function listingFor(text: string): Listing {
  return SOURCES.find(({ recognises }) => recognises(text)) ?? ELEMENT_SETS;
}

/** Whether text holds real satellites, as opposed to a design or a CZML document that quotes some. */
export function looksLikeFleet(text: string): boolean {
  const isOther = /\b(constellations|fleets)["']?\s*:|"id"\s*:\s*"document"/.test(text);
  return !isOther && SOURCES.some(({ recognises }) => recognises(text));
}

export async function loadSourceFor(text: string): Promise<void> {
  const listing = listingFor(text);
  loaded.set(listing, (await listing.load()).source);
}

export function sourceFor(text: string): TrajectorySource {
  const source = loaded.get(listingFor(text));
  if (source) return source;
  throw readerNotLoaded("texts");
}
