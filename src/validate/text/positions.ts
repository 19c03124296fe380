import type { Route } from "../finding.js";
import type { Position } from "../validation.js";

type Step = string | number;

/** Where each value of one packet starts. A mark is the number of a value, in the order of the text. */
export class Positions {
  count = 0;
  /** For each mark: its line, its column, and the first mark after all that is inside it. */
  #numbers = new Uint32Array(3 * 1024);
  readonly #keys: string[] = [];
  /** The marks inside containers that have been asked about. */
  readonly #children = new Map<number, Map<Step, number>>();
  /** The few items of long arrays whose places outlive their marks. */
  readonly #kept = new Map<string, Position>();

  clear(): void {
    this.count = 0;
    if (this.#children.size > 0) this.#children.clear();
    if (this.#kept.size > 0) this.#kept.clear();
  }

  mark(line: number, column: number): void {
    const at = 3 * this.count++;
    if (at === this.#numbers.length) {
      const larger = new Uint32Array(2 * at);
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    this.#numbers[at] = line;
    this.#numbers[at + 1] = column;
    this.#numbers[at + 2] = this.count;
  }

  markKey(key: string, line: number, column: number): void {
    this.#keys[this.count] = key;
    this.mark(line, column);
  }

  close(mark: number): void {
    this.#numbers[3 * mark + 2] = this.count;
  }

  /** Keeps the place of item `index` of an array, which is `skip` items after the mark `from`. */
  keep(array: number, index: number, from: number, skip: number): void {
    let mark = from;
    for (let i = 0; i < skip; i++) mark = this.#after(mark);
    this.#kept.set(`${array} ${index}`, this.#at(mark));
  }

  locate(route: Route): Position {
    let mark = 0;
    for (const step of route) {
      const child = this.#child(mark, step);
      if (child === undefined) return this.#kept.get(`${mark} ${step}`) ?? this.#at(mark);
      mark = child;
    }
    return this.#at(mark);
  }

  #child(parent: number, step: Step): number | undefined {
    let children = this.#children.get(parent);
    if (!children) {
      children = new Map();
      for (let mark = parent + 1, index = 0; mark < this.#after(parent); mark = this.#after(mark)) {
        children.set(typeof step === "number" ? index++ : (this.#keys[mark] ?? ""), mark);
      }
      this.#children.set(parent, children);
    }
    return children.get(step);
  }

  #after(mark: number): number {
    return this.#numbers[3 * mark + 2] ?? Infinity;
  }

  #at(mark: number): Position {
    return { line: this.#numbers[3 * mark] ?? 1, column: this.#numbers[3 * mark + 1] ?? 1 };
  }
}
