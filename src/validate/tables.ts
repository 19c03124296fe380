/** A number for each of many numbered things, which is 0 until it is set. */
export class Column {
  readonly #values: number[] = [];

  get(index: number): number {
    return this.#values[index] ?? 0;
  }

  set(index: number, value: number): void {
    this.#values[index] = value;
  }
}

/** Gives each distinct text a number, from 1. */
export class Names {
  readonly #numbers = new Map<string, number>();
  readonly #texts: string[] = [];

  /** The highest number given so far. */
  get count(): number {
    return this.#texts.length;
  }

  numberOf(text: string): number {
    const known = this.#numbers.get(text);
    if (known) return known;
    // A string that was cut from the file would keep the whole of its chunk in memory.
    const copy: string = JSON.parse(JSON.stringify(text));
    this.#texts.push(copy);
    this.#numbers.set(copy, this.count);
    return this.count;
  }

  textOf(name: number): string {
    return this.#texts[name - 1] ?? "";
  }
}

/** Links from one numbered thing to another, such as from child to parent. */
export class Chains {
  readonly #next = new Column();
  readonly #visitedFrom = new Column();

  /** Returns whether the link could be the one that closes a loop. */
  link(from: number, to: number): boolean {
    this.#next.set(from, to);
    return to !== 0 && this.#next.get(to) !== 0;
  }

  /** Whether the chain from `start` runs into a loop that no earlier call found. Each link is followed once. */
  findsLoop(start: number): boolean {
    if (this.#visitedFrom.get(start)) return false;
    let at = start;
    for (; at !== 0 && !this.#visitedFrom.get(at); at = this.#next.get(at)) this.#visitedFrom.set(at, start);
    return at !== 0 && this.#visitedFrom.get(at) === start;
  }
}
