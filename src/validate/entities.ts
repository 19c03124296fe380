import { IntervalCollections } from "./interval-collections.js";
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
/** The fact that a packet has deleted the entity. A later one may have declared it again. */
export const DELETED = "@deleted";

/**
 * What the packets so far have said about each entity, which is known by the number of its id.
 * A fact is a property that is set, such as `label.text`, or a rule's own note, which starts with `@`.
 */
export class Entities {
  readonly ids = new Names();
  readonly availability = new IntervalCollections();
  /** When a sampled position has a value, from its first sample to its last. */
  readonly moving = new Map<number, Span>();
  /** The keys of the document's clock, from all its packets. */
  clock: Readonly<Record<string, unknown>> | undefined;
  /** A fingerprint of the constant position; 0 if there is none. */
  readonly place = new Column();
  /** The lengths of a wall's lists; 0 if unknown. */
  readonly wall = { positions: new Column(), minimumHeights: new Column(), maximumHeights: new Column() };
  /** How many times each entity has been deleted. */
  readonly deletions = new Column();
  readonly parents = new Chains();
  /** Properties that refer to others, or are referred to. */
  readonly referring = { names: new Names(), links: new Chains() };
  /** The samples of one property of one entity in one interval, across packets. */
  readonly tracks = {
    names: new Names(),
    span: new Map<number, Span>(),
    flags: new Column(),
    first: new Column(),
    last: new Column(),
    /** These two stop at 255. */
    samples: new Column(),
    degree: new Column(),
    /** Seconds for which a value is extrapolated each way; 0 is without end. */
    forward: new Column(),
    backward: new Column(),
    /** For the track that stands for all of a property's intervals. */
    intervals: new IntervalCollections(),
  };
  /** How many times each entity or one of its values has been deleted, which keeps new tracks apart from old. */
  readonly #lives = new Column();
  readonly #shapeOf = new Column();
  readonly #shapes: Shape[] = [{ fact: "", rest: undefined, size: 0, next: new Map() }];

  /** How many ids, tracks and referring properties are remembered. */
  get count(): number {
    return this.ids.count + this.tracks.names.count + this.referring.names.count;
  }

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

  /** The outer ends of an entity's availability or, if it has none, of the document's clock. */
  shownSpan(entity: number): Span | undefined {
    return this.availability.get(entity) ?? this.availability.get(this.ids.numberOf("document"));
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

  /** Forgets all that was said of the entity. */
  delete(entity: number): void {
    this.reset(entity);
    this.deletions.set(entity, this.deletions.get(entity) + 1);
    this.parents.link(entity, 0);
    this.availability.set(entity, []);
    this.moving.delete(entity);
    for (const lengths of Object.values(this.wall)) lengths.set(entity, 0);
    this.#shapeOf.set(entity, 0);
    this.add(entity, DELETED);
  }

  #shape(entity: number): Shape {
    return this.#shapes[this.#shapeOf.get(entity)] as Shape;
  }
}
