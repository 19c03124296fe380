import { quote } from "../../support/errors.js";
import { ArraySummary } from "../array-summary.js";
import type { Checker } from "../checker.js";
import { type Problem, packetIdOf, type Route } from "../finding.js";
import { type KeyPath, PACKET } from "../key-path.js";
import type { Fields, Position, Source } from "../validation.js";
import { VOCABULARY } from "../vocabulary.js";
import { Positions } from "./positions.js";

/** How many items of an array of numbers are kept. The rest are summarised in blocks of this size, which every stride divides. */
const BLOCK = 840 * 4;

/** An object or array that is still open. */
interface Frame {
  readonly value: Fields | unknown[];
  readonly mark: number;
  /** Where an array's next items go: the array itself, or a block once it is long. */
  items: unknown[] | undefined;
  key: string;
  long: { readonly summary: ArraySummary; readonly firstMark: number } | undefined;
}

/** Builds one packet at a time from JSON's tokens, and hands it to the checker. */
export class PacketBuilder implements Source {
  /** The packet being read; -1 outside the document's array. */
  index = -1;
  readonly #checker: Checker;
  readonly #positions = new Positions();
  readonly #frames: Frame[] = [];
  #top: Frame | undefined;
  readonly #summaries = new Map<unknown[], ArraySummary>();
  /** Problems with the text wait for the end of the packet, since its id may come last. */
  #waiting: { problem: Problem; position: Position; route: Route }[] = [];

  constructor(checker: Checker) {
    this.#checker = checker;
  }

  open(isArray: boolean, line: number, column: number): void {
    if (!this.#top || this.#top.items) this.#positions.mark(line, column);
    const items = isArray ? [] : undefined;
    this.#top = { value: items ?? {}, mark: this.#positions.count - 1, items, key: "", long: undefined };
    this.#frames.push(this.#top);
  }

  key(key: string, line: number, column: number): void {
    const top = this.#top as Frame;
    top.key = key;
    this.#positions.markKey(key, line, column);
    if (Object.hasOwn(top.value, key))
      this.report(
        { code: "duplicate-key", message: `${quote(key)} is given twice in one object.` },
        { line, column },
      );
  }

  value(value: unknown, line: number, column: number): void {
    if (!this.#top || this.#top.items) this.#positions.mark(line, column);
    this.#store(value);
  }

  close(): void {
    const frame = this.#top as Frame;
    if (frame.long) this.#summarise(frame);
    this.#positions.close(frame.mark);
    this.#frames.pop();
    this.#top = this.#frames[this.#frames.length - 1];
    this.#store(frame.value);
  }

  /** Reports a problem with the text at the value being read. */
  report(problem: Problem, position: Position): void {
    // A path into absurd nesting is cut short, to stay readable.
    this.#waiting.push({ problem, position, route: this.#route().slice(0, 12) });
    if (!this.#top || this.#waiting.length >= 1000) this.flush();
  }

  flush(packet: unknown = this.#frames[0]?.value): void {
    const index = packet === undefined ? -1 : this.index;
    for (const { problem, position, route } of this.#waiting)
      this.#checker.report(problem, position, packetIdOf(packet), index, route);
    this.#waiting = [];
  }

  locate(route: Route): Position {
    return this.#positions.locate(route);
  }

  summaryOf(array: unknown[]): ArraySummary | undefined {
    return array.length === BLOCK ? this.#summaries.get(array) : undefined;
  }

  #route(): Route {
    return this.#frames.flatMap<string | number>(({ items, key, long }) =>
      items ? items.length + (long?.summary.length ?? 0) : key || [],
    );
  }

  #store(value: unknown): void {
    const top = this.#top;
    if (!top) {
      if (this.#waiting.length > 0) this.flush(value);
      this.#checker.check(value, this.index++, this);
      this.#positions.clear();
      if (this.#summaries.size > 0) this.#summaries.clear();
    } else if (top.items) {
      if (top.items.push(value) === BLOCK) this.#summarise(top);
    } else if (top.key === "__proto__") {
      Object.defineProperty(top.value, top.key, { value, enumerable: true, configurable: true });
    } else (top.value as Fields)[top.key] = value;
  }

  #summarise(frame: Frame): void {
    const { items = [], long } = frame;
    const summary = long?.summary ?? this.#newSummary();
    if (!summary) return;
    const start = summary.length;
    summary.add(items);
    frame.items = [];
    if (!long) {
      frame.long = { summary, firstMark: this.#positions.count };
      this.#summaries.set(items, summary);
      return;
    }
    for (const { index } of Object.values(summary.faults)) {
      if (index >= start) this.#positions.keep(frame.mark, index, long.firstMark, index - start);
    }
    this.#positions.count = long.firstMark;
  }

  /** A summary for the open array, if the vocabulary says that it holds numbers. */
  #newSummary(): ArraySummary | undefined {
    let keyPath: KeyPath | undefined = PACKET;
    let term = keyPath.term;
    for (const step of this.#route().slice(0, -1)) {
      if (typeof step === "string") {
        keyPath = keyPath.child(step);
        if (!keyPath) return undefined;
        term = keyPath.term;
      } else if (term.kind === "array") term = VOCABULARY[term.item];
    }
    return term.kind === "tuple" || term.kind === "list"
      ? new ArraySummary(keyPath.key, term, BLOCK)
      : undefined;
  }
}
