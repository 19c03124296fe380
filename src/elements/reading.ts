import { formatCount } from "../support/format.js";

export interface ElementOptions {
  /** Read TLE lines whose checksum is wrong, with a warning. Some generators write 0 there. */
  readonly ignoreChecksums?: boolean | undefined;
  /** Told of text that was passed over, and of anything that could not be checked. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

const DOUBTS = {
  strayText: ["line", "held no elements and went unread"],
  strayRecord: ["record", "held no elements and went unread"],
  noChecksum: ["TLE line", "had no checksum, so damage would go unnoticed"],
  wrongChecksum: ["TLE line", "had a wrong checksum, which was ignored"],
  roundedEpoch: ["epoch", "had no seconds, as when a spreadsheet rounds them; a second is 7 km in low orbit"],
} as const;

/** The reading of one file. Its doubts are counted, so that a catalogue of 25,000 sets gives one warning of a kind. */
export class Reading {
  readonly ignoreChecksums: boolean;
  readonly #doubts = new Map<keyof typeof DOUBTS, { count: number; first: string }>();

  constructor({ ignoreChecksums = false }: ElementOptions) {
    this.ignoreChecksums = ignoreChecksums;
  }

  doubt(kind: keyof typeof DOUBTS, place: Place): void {
    const known = this.#doubts.get(kind);
    if (known) known.count++;
    else this.#doubts.set(kind, { count: 1, first: describePlace(place) });
  }

  warnings(): string[] {
    return Array.from(this.#doubts, ([kind, { count, first }]) => {
      const [noun, trouble] = DOUBTS[kind];
      return `${formatCount(count, noun)} (${count > 1 ? "from " : ""}${first}) ${trouble}.`;
    });
  }
}

/** Counted from 1. JSON and XML have records where other files have lines. */
export type Place = { readonly line: number } | { readonly record: number };

export function describePlace(place: Place): string {
  return "line" in place ? `line ${place.line}` : `record ${place.record}`;
}

/** Undoes what web pages and word processors do to spaces and minus signs. */
export function plainCharacters(text: string): string {
  if (!/[\u00A0-\uFEFF]/.test(text)) return text;
  return text
    .replace(/[\u200B\u2060\uFEFF]/g, "")
    .replace(/[\u00A0\u2000-\u200A\u202F\u205F\u3000]/g, " ")
    .replace(/[\u2010-\u2013\u2212](?=[\d.,])/g, "-");
}
