// CCSDS Orbit Ephemeris Messages: what a segment means, and its KVN form.
import { formatInstant, type Instant, secondsBetween } from "../earth/time.js";
import { RgtwError } from "../support/errors.js";
import {
  type Block,
  type Field,
  frameNamed,
  linesOf,
  parseNumber,
  requireEarth,
  type Warn,
} from "./block.js";
import { dateReader } from "./time-systems.js";

/** A segment as text, from either form. */
export interface OemSegment {
  readonly line: number;
  readonly metadata: Map<string, Field>;
  /** Each state is in metres and metres a second. */
  readonly rows: { readonly date: string; readonly state: number[]; readonly line: number }[];
}

export function oemBlock({ line, metadata, rows: written }: OemSegment, warn: Warn): Block {
  const optional = (key: string): Field | undefined =>
    metadata.get(key)?.value ? metadata.get(key) : undefined;
  const required = (key: string, example: string): Field => {
    const field = optional(key);
    if (field) return field;
    throw new RgtwError(`This segment has no ${key}.`, { line, remedy: `Add it, such as ${example}.` });
  };
  requireEarth(required("CENTER_NAME", "EARTH"));
  const readDate = dateReader(required("TIME_SYSTEM", "UTC"));
  const frame = frameNamed(required("REF_FRAME", "EME2000"));
  const dateAt = (key: string): Instant | undefined => {
    const field = optional(key);
    return field && readDate(field);
  };
  const rows = written.map(({ date, state, line }) => ({
    line,
    state,
    time: readDate({ field: "EPOCH", value: date, line }),
  }));

  const frameEpoch = optional("REF_FRAME_EPOCH");
  if (frameEpoch && (frame === "tod" || frame === "teme"))
    warn("REF_FRAME_EPOCH is ignored: the frame is taken to be that of each row's date.", frameEpoch.line);
  const [last, stop] = [rows.at(-1), dateAt("STOP_TIME")];
  if (last && stop && secondsBetween(last.time, stop) > 1) {
    const end = formatInstant(last.time);
    warn(`The rows end at ${end}, before STOP_TIME, so the file may have been cut short.`, last.line);
  }
  return {
    line,
    name: optional("OBJECT_NAME")?.value,
    objectId: optional("OBJECT_ID")?.value,
    frame,
    useableStart: dateAt("USEABLE_START_TIME"),
    useableStop: dateAt("USEABLE_STOP_TIME"),
    rows,
  };
}

/** Messages may be joined end to end. Covariances and accelerations are passed over. */
export function readOemKvn(text: string): OemSegment[] {
  const segments: OemSegment[] = [];
  let part: "header" | "metadata" | "data" | "covariance" = "header";
  for (const [content, line] of linesOf(text)) {
    if (/^(COMMENT\b|#)/i.test(content)) continue;
    const [, key = "", value] = /^([a-z_]+)\s*(?:=\s*(.*))?$/i.exec(content) ?? [];
    const field = key.toUpperCase();
    const segment = segments.at(-1);
    if (field === "META_START") {
      segments.push({ line, metadata: new Map(), rows: [] });
      part = "metadata";
    } else if (field === "CCSDS_OEM_VERS") part = "header";
    else if (field === "COVARIANCE_START") part = "covariance";
    else if (field === "META_STOP" || field === "COVARIANCE_STOP") part = "data";
    else if (part === "data" && segment) segment.rows.push(readRow(content, line));
    else if (part === "metadata" && value !== undefined) segment?.metadata.set(field, { field, value, line });
    else if (part === "metadata" || part === "data" || /^\d{4}-\S+(\s+[-+.\d]\S*){6}/.test(content)) {
      throw new RgtwError("is out of place.", {
        line,
        value: content,
        remedy: "A segment is META_START, lines of KEY = value, META_STOP, and then the rows.",
      });
    }
  }
  return segments;
}

function readRow(content: string, line: number): OemSegment["rows"][number] {
  const [date = "", ...numbers] = content.replace(/^(\d{4}-[-\d]+) (?=\d\d?:)/, "$1T").split(/\s+/);
  if (numbers.length !== 6 && numbers.length !== 9) {
    throw new RgtwError("is not a date and 6 or 9 numbers, with spaces between them.", {
      line,
      value: content,
      remedy: "Correct or delete the line. If it is the last, the file may have been cut short.",
    });
  }
  return { date, line, state: numbers.slice(0, 6).map((number) => 1000 * parseNumber(number, line)) };
}
