// Compact stores. A document can hold millions of entities, and objects in a Map would take five times the room.

const PAGE_BITS = 14;
const PAGE_MASK = (1 << PAGE_BITS) - 1;
type Page = Uint8Array | Uint32Array | Float64Array;

/** A growing array of numbers that start at 0. Pages are made when first written, and never copied. */
export class Column {
  readonly #pages: (Page | undefined)[] = [];
  readonly #Page: new (
    length: number,
  ) => Page;

  constructor(page: new (length: number) => Page = Uint32Array) {
    this.#Page = page;
  }

  get(index: number): number {
    return this.#pages[index >>> PAGE_BITS]?.[index & PAGE_MASK] ?? 0;
  }

  set(index: number, value: number): void {
    if (value === 0 && !this.#pages[index >>> PAGE_BITS]) return;
    this.#pages[index >>> PAGE_BITS] ??= new this.#Page(PAGE_MASK + 1);
    (this.#pages[index >>> PAGE_BITS] as Page)[index & PAGE_MASK] = value;
  }
}

/**
 * Rows of up to eight whole numbers, read back in order. Each is held as its steps from the row before, and a
 * step that repeats is left out, so a row from a regular document takes a few bytes.
 */
export class Rows {
  readonly #bytes = new Column(Uint8Array);
  readonly #steps: number[] = [];
  #last: readonly number[] = [];
  #length = 0;

  /** Every row must have the same length. */
  push(row: readonly number[]): void {
    const head = this.#length++;
    let changed = 0;
    for (let field = 0; field < row.length; field++) {
      const step = (row[field] as number) - (this.#last[field] ?? 0);
      if (step === this.#steps[field]) continue;
      this.#steps[field] = step;
      changed |= 1 << field;
      let rest = step < 0 ? -2 * step - 1 : 2 * step;
      for (; rest >= 128; rest = Math.floor(rest / 128)) this.#bytes.set(this.#length++, 128 + (rest % 128));
      this.#bytes.set(this.#length++, rest);
    }
    this.#bytes.set(head, changed);
    this.#last = row;
  }

  *[Symbol.iterator](): Generator<readonly number[]> {
    const steps: number[] = [];
    let at = 0;
    let row = this.#last.map(() => 0);
    while (at < this.#length) {
      const changed = this.#bytes.get(at++);
      row = row.map((before, field) => {
        if (changed & (1 << field)) {
          let coded = 0;
          for (let scale = 1, byte = 128; byte >= 128; scale *= 128) {
            byte = this.#bytes.get(at++);
            coded += (byte % 128) * scale;
          }
          steps[field] = coded % 2 ? -(coded + 1) / 2 : coded / 2;
        }
        return before + (steps[field] as number);
      });
      yield row;
    }
  }
}

/** Marks a character that takes two more bytes. */
const WIDE = 255;

/** How many names in a row may borrow their start from the first of them. */
const BLOCK = 64;

/**
 * Gives each distinct text a number, from 1. Neighbouring ids mostly start alike, so a name is held as a byte
 * that says how much it shares with the first of its block, and then the rest of it.
 */
export class Names {
  readonly #bytes = new Column(Uint8Array);
  readonly #ends = new Column();
  readonly #hashes = new Column();
  #slots = new Uint32Array(1024);
  #count = 0;
  #firstOfBlock = "";

  /** The highest number given so far. */
  get count(): number {
    return this.#count;
  }

  numberOf(text: string): number {
    let hash = 0x811c9dc5;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    hash = (hash ^ (hash >>> 15)) >>> 0;
    const mask = this.#slots.length - 1;
    let slot = hash & mask;
    for (let name = this.#slots[slot]; name; name = this.#slots[slot]) {
      if (this.#hashes.get(name) === hash && this.#matches(name, text)) return name;
      slot = (slot + 1) & mask;
    }
    let end = this.#ends.get(this.#count);
    const name = ++this.#count;
    let shared = 0;
    if (name % BLOCK === 0) this.#firstOfBlock = text;
    else {
      const first = this.#firstOfBlock;
      const most = Math.min(text.length, first.length, 255);
      while (shared < most && text[shared] === first[shared] && text.charCodeAt(shared) < WIDE) shared++;
    }
    this.#bytes.set(end++, shared);
    for (let i = shared; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit >= WIDE) {
        this.#bytes.set(end++, WIDE);
        this.#bytes.set(end++, unit >>> 8);
      }
      this.#bytes.set(end++, unit & 255);
    }
    this.#ends.set(name, end);
    this.#hashes.set(name, hash);
    this.#slots[slot] = name;
    if (name > 0.8 * mask) this.#grow();
    return name;
  }

  textOf(name: number): string {
    let text = "";
    const start = this.#ends.get(name - 1);
    for (let at = this.#blockStart(name), end = at + this.#bytes.get(start); at < end; at++)
      text += String.fromCharCode(this.#bytes.get(at));
    for (let at = start + 1, end = this.#ends.get(name); at < end; ) {
      const byte = this.#bytes.get(at++);
      text += String.fromCharCode(
        byte === WIDE ? (this.#bytes.get(at++) << 8) | this.#bytes.get(at++) : byte,
      );
    }
    return text;
  }

  #matches(name: number, text: string): boolean {
    const start = this.#ends.get(name - 1);
    const shared = this.#bytes.get(start);
    // Most texts have one byte a character, and can be compared without being rebuilt.
    if (this.#ends.get(name) - start - 1 + shared !== text.length) return this.textOf(name) === text;
    const block = this.#blockStart(name);
    for (let i = 0; i < text.length; i++) {
      const byte = this.#bytes.get(i < shared ? block + i : start + 1 + i - shared);
      if (byte === WIDE || byte !== text.charCodeAt(i)) return false;
    }
    return true;
  }

  /** Where the text of the first name of a block starts. The first block has no name 0, and shares nothing. */
  #blockStart(name: number): number {
    return name < BLOCK ? 0 : this.#ends.get(name - (name % BLOCK) - 1) + 1;
  }

  #grow(): void {
    this.#slots = new Uint32Array(2 * this.#slots.length);
    const mask = this.#slots.length - 1;
    for (let name = 1; name <= this.#count; name++) {
      let slot = this.#hashes.get(name) & mask;
      while (this.#slots[slot]) slot = (slot + 1) & mask;
      this.#slots[slot] = name;
    }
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
