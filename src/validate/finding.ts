/** One thing that is wrong, or probably wrong, with a CZML document. */
export interface Finding {
  readonly severity: "error" | "warning";
  /** A stable name for the kind of mistake, such as `unknown-key`. */
  readonly code: string;
  /** Null for the document as a whole, and for a packet without an id. */
  readonly packetId: string | null;
  /** A JSON path, such as `$[3].point.color.rgba`. */
  readonly path: string;
  readonly message: string;
}

/** The JSON path of a key or an index within `parent`. */
export function childPath(parent: string, key: string | number): string {
  if (typeof key === "string" && /^[A-Za-z_]\w*$/.test(key)) return `${parent}.${key}`;
  return `${parent}[${JSON.stringify(key)}]`;
}

/** Whether a parsed value is a JSON object, as opposed to an array or null. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The id under which a packet's findings are reported. */
export function packetIdOf(packet: unknown): string | null {
  return isObject(packet) && typeof packet.id === "string" ? packet.id : null;
}
