import { type Term, type TermName, termOfKey, VOCABULARY } from "./vocabulary.js";

let keyPathCount = 0;

/** A place in the vocabulary's tree, such as `point.color`. Key paths are made once and shared by all packets. */
export class KeyPath {
  readonly key: string;
  readonly name: string;
  readonly termName: TermName;
  readonly term: Term;
  readonly parent: KeyPath | undefined;
  /** At or under a key of the user's own choosing. */
  readonly isCustom: boolean;
  /** A short stand-in for the name. */
  readonly tag: number | string;
  /** Whether this key holds the value of a property, as `rgba` does. */
  readonly isForm: boolean;
  readonly #children = new Map<string, KeyPath>();

  constructor(key: string, termName: TermName, parent?: KeyPath) {
    const above = parent?.term;
    this.key = key;
    this.name = parent?.name ? `${parent.name}.${key}` : key;
    this.termName = termName;
    this.term = VOCABULARY[termName];
    this.parent = parent;
    this.isCustom = parent?.isCustom || (above?.kind === "group" && !Object.hasOwn(above.keys, key));
    this.tag = this.isCustom ? this.name : keyPathCount++;
    this.isForm = above?.kind === "property" && Object.hasOwn(above.forms, key);
  }

  /** Undefined for a key that CZML does not have here. */
  child(key: string): KeyPath | undefined {
    let keyPath = this.#children.get(key);
    if (keyPath) return keyPath;
    const termName = termOfKey(this.term, key);
    if (termName === undefined) return undefined;
    keyPath = new KeyPath(key, termName, this);
    if (this.#children.size < 256) this.#children.set(key, keyPath);
    return keyPath;
  }
}

export const PACKET = new KeyPath("", "Packet");
