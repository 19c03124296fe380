/**
 * Text that is made piece by piece as it is read, so that its size never matters. It can be read many times.
 *
 * @example
 * for (const piece of exportCsv(scenario)) process.stdout.write(piece);
 * const whole = exportCsv(scenario).toString();
 * const blob = new Blob([...exportCsv(scenario)]);
 */
export interface TextStream extends Iterable<string> {
  /** About how many characters there will be, for showing progress. */
  readonly expectedLength: number;
  toString(): string;
}

/** One file of an export that takes a folder. */
export interface OutputFile {
  /** Safe on any file system. */
  readonly name: string;
  readonly text: TextStream;
}

export function textStream(expectedLength: number, pieces: () => Iterable<string>): TextStream {
  return {
    expectedLength,
    [Symbol.iterator]: () => pieces()[Symbol.iterator](),
    toString: () => [...pieces()].join(""),
  };
}

export function wholeText(text: string): TextStream {
  return textStream(text.length, () => [text]);
}
