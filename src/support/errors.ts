/** Where a mistake is, and how to put it right. */
export interface ErrorDetails {
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  /** A path such as `constellations[0].days`, a column name or a flag. */
  readonly field?: string | undefined;
  readonly value?: unknown;
  readonly remedy?: string | undefined;
}

/**
 * Bad input, as opposed to a bug. The message is complete and fit to show to a user.
 *
 * @example
 * try {
 *   createScenario("43:24,88,6");
 * } catch (error) {
 *   if (error instanceof RgtwError) console.log(error.details.remedy);
 * }
 */
export class RgtwError extends Error {
  override readonly name = "RgtwError";
  /** What is wrong, without the place or the remedy. */
  readonly problem: string;
  readonly details: ErrorDetails;

  constructor(problem: string, details: ErrorDetails = {}) {
    const { file, line, field, value, remedy } = details;
    const place = line === undefined ? file : file === undefined ? `line ${line}` : `${file}:${line}`;
    const subject = [field, value === undefined ? undefined : quote(value)].filter(Boolean).join(" = ");
    super([place, subject, remedy ? `${problem} ${remedy}` : problem].filter(Boolean).join(": "));
    this.problem = problem;
    this.details = details;
  }
}

/** Runs `action`, adding to any {@link RgtwError} the details that only the caller knows. */
export function withDetails<T>(
  details: ErrorDetails | ((known: ErrorDetails) => ErrorDetails),
  action: () => T,
): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof RgtwError)) throw error;
    const added = typeof details === "function" ? details(error.details) : details;
    throw new RgtwError(error.problem, { ...error.details, ...added });
  }
}

/** The line, counted from 1, on which an offset falls. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** A user's value, short and with control characters escaped, for use in a message. */
export function quote(value: unknown): string {
  const text = typeof value === "string" || typeof value === "object" ? toJson(value) : String(value);
  return text.length > 80 ? `${text.slice(0, 76)}...${typeof value === "string" ? '"' : ""}` : text;
}

function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    return "(a circular or very deep value)";
  }
}
