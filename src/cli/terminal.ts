import { errorCode, withFile } from "../files/file-errors.js";
import { saveFile } from "../files/save.js";
import { writeStream } from "../files/write.js";
import type { Contents, WriteOptions } from "../files/write-options.js";
import { RgtwError } from "../support/errors.js";
import { formatBytes, printable } from "../support/format.js";
import type { TextStream } from "../support/text-stream.js";
import { inFlagTerms } from "./flag-terms.js";

const WARNING = "warning: ";
/** Those told so far in this run. */
const warnings: string[] = [];

/** Everything but the result goes to standard error. */
export function tell(line: string): void {
  const text = inFlagTerms(line);
  if (text.startsWith(WARNING)) warnings.push(text.slice(WARNING.length));
  process.stderr.write(`${printable(text)}\n`);
}

export function warn(warning: string): void {
  tell(WARNING + warning);
}

export async function print(lines: readonly string[]): Promise<void> {
  await toStandardOutput(lines.map((line) => `${printable(line)}\n`));
}

/** Prints a result with `warnings`: its own, and every one told before it. A script may never see standard error. */
export async function printJson(result: object): Promise<void> {
  const own = "warnings" in result && Array.isArray(result.warnings) ? result.warnings : [];
  const all = new Set([...warnings, ...own.map(inFlagTerms)]);
  await toStandardOutput([JSON.stringify({ ...result, warnings: [...all] }, null, 2), "\n"]);
}

function toStandardOutput(text: Contents, options?: WriteOptions): Promise<number | undefined> {
  return withFile("standard output", "write", () => writeStream(process.stdout, text, options)).catch(
    ignoreClosedPipe,
  );
}

/** `saveFile` for a command. It gives no size if the path is a pipe whose reader has left. */
export function save(path: string, text: Contents, options?: WriteOptions): Promise<number | undefined> {
  return saveFile(path, text, options).catch(ignoreClosedPipe);
}

/** A reader that has seen enough, such as `head`, ends that one output. The command goes on to its others. */
function ignoreClosedPipe(error: unknown): undefined {
  if (errorCode(error) !== "EPIPE") throw error;
}

/** Lines with aligned columns: the first `leftColumns` to the left and the rest, being numbers, to the right. */
export function table(rows: readonly (readonly string[])[], leftColumns = 1): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < leftColumns ? cell.padEnd(widths[column] ?? 0) : cell.padStart(widths[column] ?? 0);
  return rows.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}

/** Runs `action`, showing how far it has got once it has taken a second, and only on a terminal. */
export async function withProgress<T>(
  label: string,
  action: (report: (fraction: number, note?: string) => void) => T | Promise<T>,
): Promise<T> {
  let due = performance.now() + 1000;
  let shown = false;
  const report = (fraction: number, note?: string): void => {
    if (!process.stderr.isTTY || performance.now() < due) return;
    due = performance.now() + 100;
    shown = true;
    const percent = Math.min(99, Math.floor(100 * fraction));
    process.stderr.write(`\r${printable(label)} ${percent}%${note ? `, ${note}` : ""}\x1b[K`);
  };
  try {
    return await action(report);
  } finally {
    if (shown) process.stderr.write("\r\x1b[K");
  }
}

/** Writes to the file and says so, or to standard output when there is no file or it is `-`. */
export async function deliver(
  text: TextStream | Uint8Array,
  path: string | undefined,
  contents: string,
): Promise<void> {
  const toFile = path !== undefined && path !== "-";
  const isBinary = text instanceof Uint8Array;
  if (!toFile && process.stdout.isTTY) {
    if (isBinary) throw new RgtwError("A terminal cannot show a zip.", { remedy: "Name a file with -o." });
    return void (await toStandardOutput(text));
  }
  const bytes = await withProgress("Writing", (report) => {
    const onBytes = (written: number): void =>
      report(written / (isBinary ? text.length : text.expectedLength));
    return toFile ? save(path, text, { onBytes }) : toStandardOutput(text, { onBytes });
  });
  if (toFile && bytes !== undefined) tell(`Wrote ${path}: ${contents}, ${formatBytes(bytes)}.`);
}
