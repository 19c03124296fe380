import { isObject } from "../support/json.js";
import type { Code } from "./codes.js";

/** Where in a document something is. */
export interface FindingPlace {
  /** Null for the document as a whole, and for a packet without an id. */
  readonly packetId: string | null;
  /** A JSON path, such as `$[3].point.color.rgba`. */
  readonly path: string;
  /** Counted from 1. Null when the document was given already parsed. */
  readonly line: number | null;
  readonly column: number | null;
}

/** One thing that is wrong, or probably wrong, with a CZML document. Its place is that of the first repeat. */
export interface Finding extends FindingPlace {
  readonly severity: "error" | "warning";
  /** A stable name for the kind of mistake, such as `unknown-key`. */
  readonly code: Code;
  readonly message: string;
  /** What CesiumJS does with it. */
  readonly effect: string;
  readonly fix: string;
  /** How many times the same mistake is made. */
  readonly count: number;
  /** The next few places where it is made. */
  readonly alsoAt: readonly FindingPlace[];
}

/** The keys and indexes that lead from a packet to one of its values. */
export type Route = readonly (string | number)[];

/** What a rule has to say. The table of codes supplies whatever is left out. */
export interface Problem {
  readonly code: Code;
  readonly message: string;
  readonly effect?: string;
  readonly fix?: string;
  readonly count?: number;
  /** Problems with one code and topic are repeats. The default is the route, without its indexes. */
  readonly topic?: string;
}

/** The JSON path of a route from `root`. */
export function pathOf(root: string, route: Route): string {
  return route.reduce<string>(childPath, root);
}

/** The JSON path of a key or an index within `parent`. */
export function childPath(parent: string, key: string | number): string {
  if (typeof key === "string" && /^[A-Za-z_]\w*$/.test(key)) return `${parent}.${key}`;
  return `${parent}[${JSON.stringify(key)}]`;
}

/** The id under which a packet's findings are reported. */
export function packetIdOf(packet: unknown): string | null {
  return isObject(packet) && typeof packet.id === "string" ? packet.id : null;
}
