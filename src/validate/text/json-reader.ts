import { quote } from "../../support/errors.js";
import type { Checker } from "../checker.js";
import type { Finding, Problem } from "../finding.js";
import type { Position } from "../validation.js";
import { PacketBuilder } from "./packet-builder.js";
import { INCOMPLETE, Scanner } from "./scanner.js";

const MOST_DEPTH = 200;
const LITERALS = new Map<string, unknown>([
  ["true", true],
  ["false", false],
  ["null", null],
]);
const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, COMMA, MINUS, SLASH, ZERO, NINE, COLON] = [
  9, 10, 13, 32, 34, 44, 45, 47, 48, 57, 58,
];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT, BYTE_ORDER_MARK] = [91, 93, 123, 125, 0xfeff];

const startsNumber = (code: number): boolean => (code >= ZERO && code <= NINE) || code === MINUS;

type Expected = "document" | "value" | "key" | "colon" | "comma" | "end";

/**
 * Reads a CZML document as its text arrives. `JSON.parse` cannot, and gives no positions or duplicate keys.
 * Comments, trailing commas and NaN are reported and stepped over; any other slip ends the reading.
 */
export class JsonReader {
  /** Whether the text has proved unreadable, so that the rest need not be sent. */
  stopped = false;
  readonly #checker: Checker;
  readonly #builder: PacketBuilder;
  readonly #scanner = new Scanner();
  readonly #allowsLonePacket: boolean;
  /** The character that closes each open container. */
  readonly #closers: number[] = [];
  #expected: Expected = "document";
  /** Where the last token was, if it was a comma; otherwise line 0. */
  readonly #comma = { line: 0, column: 0 };
  /** 1 if the packets are inside an array, 0 for a lone packet. */
  #packetDepth = 1;
  #line = 1;
  /** Where the line starts, relative to the unread text. */
  #lineStart = 0;
  #unread: string[] = [];
  #unreadLength = 0;
  #retryAt = 0;

  constructor(checker: Checker, allowsLonePacket: boolean) {
    this.#checker = checker;
    this.#builder = new PacketBuilder(checker);
    this.#allowsLonePacket = allowsLonePacket;
  }

  write(text: string): void {
    this.#unread.push(text);
    this.#unreadLength += text.length;
    if (this.#unreadLength >= this.#retryAt) this.#readUnread(false);
  }

  end(): Finding[] {
    this.#readUnread(true);
    if (!this.stopped && this.#expected === "document")
      this.#stop({ code: "empty-file", message: "The file holds no JSON." }, 0);
    else if (!this.stopped && (this.#expected !== "end" || this.#unreadLength > 0)) {
      this.#stop(
        { code: "truncated", message: "The text ends before the document does." },
        this.#unreadLength,
      );
    }
    return this.#checker.finish(!this.stopped, { line: 1, column: 1 });
  }

  #readUnread(isLast: boolean): void {
    const text = this.#unread.join("");
    const used = this.#read(text, isLast);
    this.#unread = [text.slice(used)];
    this.#unreadLength = text.length - used;
    this.#lineStart -= used;
    // Waiting for twice as much keeps the time linear when one token spans many pieces.
    this.#retryAt = 2 * this.#unreadLength;
  }

  /** Returns how much of the text it has used. */
  #read(text: string, isLast: boolean): number {
    let at = 0;
    while (at < text.length && !this.stopped) {
      const code = text.charCodeAt(at);
      if (code === COMMA && this.#expected === "comma") {
        this.#expected = this.#closers[this.#closers.length - 1] === CLOSE_ARRAY ? "value" : "key";
        this.#comma.line = this.#line;
        this.#comma.column = ++at - this.#lineStart;
      } else if (code === SPACE || code === TAB) at++;
      else if (code === LINE_FEED || code === RETURN) {
        if (code === RETURN && at + 1 === text.length && !isLast) break;
        at += code === RETURN && text.charCodeAt(at + 1) === LINE_FEED ? 2 : 1;
        this.#line++;
        this.#lineStart = at;
      } else if (code === COLON && this.#expected === "colon") {
        this.#expected = "value";
        at++;
      } else {
        const end = code === SLASH ? this.#comment(text, at, isLast) : this.#token(text, at, code);
        if (end === INCOMPLETE) break;
        if (code !== SLASH) this.#comma.line = 0;
        at = end;
      }
    }
    return at;
  }

  #token(text: string, at: number, code: number): number {
    const expected = this.#expected;
    const column = at - this.#lineStart + 1;
    if (expected === "value" && startsNumber(code)) return this.#numbers(text, at);
    if (code === QUOTE && (expected === "key" || expected === "value"))
      return this.#string(text, at, expected === "key");
    if (expected === "document") return this.#start(text, at, code);
    if (
      code === this.#closers[this.#closers.length - 1] &&
      (expected === "comma" || expected === (code === CLOSE_ARRAY ? "value" : "key"))
    ) {
      if (this.#comma.line)
        this.#builder.report(
          { code: "trailing-comma", message: "JSON allows no comma after the last item.", topic: "" },
          { ...this.#comma },
        );
      if (this.#closers.length > this.#packetDepth) this.#builder.close();
      this.#closers.pop();
      this.#expected = this.#closers.length > 0 ? "comma" : "end";
      return at + 1;
    }
    if (expected !== "value") return this.#unexpected(text, at);
    if (code !== OPEN_ARRAY && code !== OPEN_OBJECT) return this.#word(text, at);
    if (this.#closers.length >= MOST_DEPTH)
      return this.#stop({ code: "too-deep", message: `Values are nested more than ${MOST_DEPTH} deep.` }, at);
    this.#builder.open(code === OPEN_ARRAY, this.#line, column);
    this.#closers.push(code === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT);
    this.#expected = code === OPEN_ARRAY ? "value" : "key";
    return at + 1;
  }

  /** Reads a number and, in an array, those that follow it with only a comma between. They are most of a document. */
  #numbers(text: string, start: number): number {
    const [scanner, builder] = [this.#scanner, this.#builder];
    const isInArray = this.#closers[this.#closers.length - 1] === CLOSE_ARRAY;
    for (let at = start; ; ) {
      const end = scanner.readNumber(text, at);
      if (end === text.length || Number.isNaN(scanner.number)) {
        if (at > start) return at - 1;
        return end === text.length ? INCOMPLETE : this.#word(text, at);
      }
      builder.value(scanner.number, this.#line, at - this.#lineStart + 1);
      this.#expected = "comma";
      at = end + 1;
      if (
        !isInArray ||
        at === text.length ||
        text.charCodeAt(end) !== COMMA ||
        !startsNumber(text.charCodeAt(at))
      )
        return end;
    }
  }

  #start(text: string, at: number, code: number): number {
    // Browsers drop a UTF-8 byte-order mark before Cesium sees it.
    if (code === BYTE_ORDER_MARK && this.#line === 1 && at === this.#lineStart) return ++this.#lineStart;
    if (code === OPEN_ARRAY) {
      this.#closers.push(CLOSE_ARRAY);
      this.#builder.index = 0;
      this.#expected = "value";
      return at + 1;
    }
    if (code === OPEN_OBJECT && this.#allowsLonePacket) {
      this.#packetDepth = 0;
      this.#expected = "value";
      return at;
    }
    if (code === OPEN_OBJECT)
      return this.#stop(
        { code: "not-an-array", message: "A CZML document is an array of packets, but this is an object." },
        at,
      );
    if (/[^\P{Cc}\s]|\uFFFD/u.test(text.slice(at, at + 200)))
      return this.#stop({ code: "not-text", message: "This is binary data, not text." }, at);
    return this.#unexpected(text, at);
  }

  #string(text: string, at: number, isKey: boolean): number {
    const end = this.#scanner.readString(text, at, isKey);
    if (end === INCOMPLETE) return end;
    const { string, isDamaged } = this.#scanner;
    if (string === undefined) {
      const message = "This string is not closed on its line, or has a control character or a bad escape.";
      return this.#stop(
        {
          code: "json-syntax",
          message,
          fix: "Write a line break as \\n, a tab as \\t and a backslash as \\\\.",
        },
        at,
      );
    }
    if (isDamaged)
      this.#builder.report(
        { code: "damaged-text", message: `${quote(string)} has bytes that are not UTF-8.`, topic: "" },
        this.#position(at),
      );
    const column = at - this.#lineStart + 1;
    if (isKey) this.#builder.key(string, this.#line, column);
    else this.#builder.value(string, this.#line, column);
    this.#expected = isKey ? "colon" : "comma";
    return end;
  }

  #word(text: string, at: number): number {
    const end = this.#scanner.wordEnd(text, at);
    if (end === text.length) return INCOMPLETE;
    const word = text.slice(at, end);
    const isNonFinite = !LITERALS.has(word) && /^[+-]?(?:nan|inf|infinity)$/i.test(word);
    if (isNonFinite)
      this.#builder.report({ code: "non-finite", message: `JSON has no ${word}.` }, this.#position(at));
    else if (!LITERALS.has(word)) return this.#unexpected(text, at);
    this.#builder.value(isNonFinite ? Number.NaN : LITERALS.get(word), this.#line, at - this.#lineStart + 1);
    this.#expected = "comma";
    return end;
  }

  #comment(text: string, at: number, isLast: boolean): number {
    if (at + 1 === text.length && !isLast) return INCOMPLETE;
    const isBlock = text[at + 1] === "*";
    if (!isBlock && text[at + 1] !== "/") return this.#unexpected(text, at);
    const closer = isBlock ? /\*\//g : /(?=[\r\n])/g;
    closer.lastIndex = at + 2;
    const isClosed = closer.test(text);
    if (!isClosed && (isBlock || !isLast)) return INCOMPLETE;
    const end = isClosed ? closer.lastIndex : text.length;
    this.#builder.report(
      { code: "json-comment", message: "JSON allows no comments.", topic: "" },
      this.#position(at),
    );
    for (const { index, 0: lineBreak } of text.slice(at, end).matchAll(/\r\n?|\n/g)) {
      this.#line++;
      this.#lineStart = at + index + lineBreak.length;
    }
    return end;
  }

  #unexpected(text: string, at: number): number {
    const wanted: Record<Expected, string> = {
      document: "[ to open the document",
      value: "a value",
      key: "a key in double quotes",
      colon: "a colon",
      comma: `a comma or ${String.fromCharCode(this.#closers.at(-1) ?? CLOSE_ARRAY)}`,
      end: "nothing after the document",
    };
    const found = text.slice(at, Math.max(at + 1, this.#scanner.wordEnd(text, at)));
    const name = /^[ -~]/.test(found)
      ? quote(found)
      : `the character U+${text.charCodeAt(at).toString(16).toUpperCase().padStart(4, "0")}`;
    return this.#stop(
      { code: "json-syntax", message: `Expected ${wanted[this.#expected]}, but found ${name}.` },
      at,
    );
  }

  #stop(problem: Problem, at: number): number {
    this.#builder.report(problem, this.#position(at));
    this.#builder.flush();
    this.stopped = true;
    return INCOMPLETE;
  }

  #position(at: number): Position {
    return { line: this.#line, column: at - this.#lineStart + 1 };
  }
}
