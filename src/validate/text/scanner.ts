const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const WORD = /[\w.+-]*/y;
const [QUOTE, MINUS, POINT, ZERO, NINE, BACKSLASH] = [34, 45, 46, 48, 57, 92];

/** A token runs past the end of the text so far. */
export const INCOMPLETE = -1;

/** Reads single JSON tokens. Each method returns where the token ends, and leaves its value in a field. */
export class Scanner {
  /** NaN if the token is not a JSON number. */
  number = 0;
  /** Undefined if the token is not a JSON string. */
  string: string | undefined;
  /** Whether the string has a character that could not be decoded. */
  isDamaged = false;
  /** Recent keys by hash. An engine looks up a string that it has seen as a key much faster than a new one. */
  readonly #keys: string[] = Array(1024).fill("");

  readNumber(text: string, start: number): number {
    const isNegative = text.charCodeAt(start) === MINUS;
    const first = isNegative ? start + 1 : start;
    let digits = 0;
    let point = -1;
    let at = first;
    let code = 0;
    for (; at < text.length; at++) {
      code = text.charCodeAt(at);
      if (code >= ZERO && code <= NINE) digits = 10 * digits + (code - ZERO);
      else if (code === POINT && point < 0) point = at;
      else break;
    }
    const whole = (point < 0 ? at : point) - first;
    const isPlain = whole > 0 && point !== at - 1 && (whole === 1 || text.charCodeAt(first) !== ZERO);
    // Up to 15 digits are exact, and so is one division by an exact power of ten.
    if (isPlain && at < text.length && (code === 44 || code === 93 || code === 125 || code <= 32)) {
      const size =
        at - first > 15
          ? Number(text.slice(first, at))
          : point < 0
            ? digits
            : digits / (POWERS_OF_TEN[at - point - 1] as number);
      this.number = isNegative ? -size : size;
      return at;
    }
    const end = this.wordEnd(text, start);
    const word = text.slice(start, end);
    this.number = NUMBER.test(word) ? Number(word) : Number.NaN;
    return end;
  }

  wordEnd(text: string, start: number): number {
    WORD.lastIndex = start;
    WORD.test(text);
    return WORD.lastIndex;
  }

  /** A bad string ends at its first control character, if it has one. */
  readString(text: string, start: number, isKey: boolean): number {
    let hasEscape = false;
    let hash = 0;
    this.isDamaged = false;
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        if (hasEscape) this.string = unescaped(text.slice(start, at + 1));
        else if (isKey) this.string = this.#key(text.slice(start + 1, at), hash & 1023);
        else this.string = text.slice(start + 1, at);
        return at + 1;
      }
      hash = (31 * hash + code) | 0;
      if (code === BACKSLASH) {
        hasEscape = true;
        at++;
      } else if (code < 32) {
        this.string = undefined;
        return at;
      } else if (code === 0xfffd) this.isDamaged = true;
    }
    return INCOMPLETE;
  }

  #key(key: string, slot: number): string {
    if (this.#keys[slot] !== key) this.#keys[slot] = Object.keys({ [key]: 0 })[0] ?? key;
    return this.#keys[slot] as string;
  }
}

function unescaped(literal: string): string | undefined {
  try {
    return JSON.parse(literal);
  } catch {
    return undefined;
  }
}
