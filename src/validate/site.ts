import { type Term, type TermName, termOfKey, VOCABULARY } from "./vocabulary.js";

let siteCount = 0;

/** A place in the vocabulary's tree, such as `point.color`. Sites are made once and shared by all packets. */
export class Site {
  readonly key: string;
  readonly name: string;
  readonly termName: TermName;
  readonly term: Term;
  readonly parent: Site | undefined;
  /** At or under a key of the user's own choosing. */
  readonly isCustom: boolean;
  /** A short stand-in for the name. */
  readonly tag: number | string;
  /** Whether this key holds the value of a property, as `rgba` does. */
  readonly isForm: boolean;
  readonly #children = new Map<string, Site>();

  constructor(key: string, termName: TermName, parent?: Site) {
    const above = parent?.term;
    this.key = key;
    this.name = parent?.name ? `${parent.name}.${key}` : key;
    this.termName = termName;
    this.term = VOCABULARY[termName];
    this.parent = parent;
    this.isCustom = parent?.isCustom || (above?.kind === "group" && !Object.hasOwn(above.keys, key));
    this.tag = this.isCustom ? this.name : siteCount++;
    this.isForm = above?.kind === "property" && Object.hasOwn(above.forms, key);
  }

  /** Undefined for a key that CZML does not have here. */
  child(key: string): Site | undefined {
    let site = this.#children.get(key);
    if (site) return site;
    const termName = termOfKey(this.term, key);
    if (termName === undefined) return undefined;
    site = new Site(key, termName, this);
    if (this.#children.size < 256) this.#children.set(key, site);
    return site;
  }
}

export const PACKET = new Site("", "Packet");
