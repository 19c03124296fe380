import type { Span } from "./iso-time.js";
import { Chains, Column, Names } from "./tables.js";

/** A set of facts, held as a step from a smaller set, so that entities with the same keys share it. */
interface Shape {
  readonly fact: string;
  readonly rest: Shape | undefined;
  readonly size: number;
  readonly next: Map<string, number>;
}

// Users choose the names of custom properties, so nothing else bounds how many sets those make.
const MOST_SHAPES = 20_000;
const MOST_FACTS = 2000;
/** Stands for custom names that there was no room to remember. */
export const ANY_NAME = "*";
/** The fact that a packet with this id exists. */
export const DECLARED = "id";

/** A span of time for each of many numbered things. */
export class Spans {
  readonly #ends = new Column(Float64Array);
  readonly #known = new Column(Uint8Array);

  get(index: number): Span | undefined {
    return this.#known.get(index)
      ? { start: this.#ends.get(2 * index), stop: this.#ends.get(2 * index + 1) }
      : undefined;
  }

  set(index: number, span: Span | undefined): void {
    if (!span && !this.#known.get(index)) return;
    this.#known.set(index, span ? 1 : 0);
    this.#ends.set(2 * index, span?.start ?? 0);
    this.#ends.set(2 * index + 1, span?.stop ?? 0);
  }
}

/**
 * What the packets so far have said about each entity, which is known by the number of its id.
 * A fact is a property that is set, such as `label.text`, or a rule's own note, which starts with `@`.
 */
export class Entities {
  readonly ids = new Names();
  /** From the first start to the last stop. */
  readonly availability = new Spans();
  /** A fingerprint of the constant position; 0 if there is none. */
  readonly place = new Column();
  readonly parents = new Chains();
  /** Properties that refer to others, or are referred to. */
  readonly referring = { names: new Names(), links: new Chains() };
  /** The samples of one property of one entity in one interval, across packets. */
  readonly tracks = {
    names: new Names(),
    span: new Spans(),
    flags: new Column(Uint8Array),
    first: new Column(),
    last: new Column(),
  };
  /** How many times each entity has been deleted, which keeps a new life apart from the old. */
  readonly #lives = new Column();
  readonly #shapeOf = new Column();
  readonly #shapes: Shape[] = [{ fact: "", rest: undefined, size: 0, next: new Map() }];

  has(entity: number, fact: string): boolean {
    for (let shape: Shape | undefined = this.#shape(entity); shape; shape = shape.rest)
      if (shape.fact === fact) return true;
    return false;
  }

  add(entity: number, fact: string, isCustom = false): void {
    const shape = this.#shape(entity);
    let next = shape.next.get(fact);
    if (next === undefined) {
      if (isCustom && (this.#shapes.length > MOST_SHAPES || shape.size > MOST_FACTS))
        return void this.add(entity, ANY_NAME);
      next = this.has(entity, fact)
        ? this.#shapeOf.get(entity)
        : this.#shapes.push({ fact, rest: shape, size: shape.size + 1, next: new Map() }) - 1;
      shape.next.set(fact, next);
    }
    this.#shapeOf.set(entity, next);
  }

  /** The number of an entity's track. */
  track(entity: number, property: number | string, interval: string): number {
    return this.tracks.names.numberOf(`${entity} ${this.#lives.get(entity)} ${property} ${interval}`);
  }

  /** Lets the entity take new values without conflict, as after `delete`. */
  reset(entity: number): void {
    this.#lives.set(entity, this.#lives.get(entity) + 1);
    this.place.set(entity, 0);
  }

  #shape(entity: number): Shape {
    return this.#shapes[this.#shapeOf.get(entity)] as Shape;
  }
}
