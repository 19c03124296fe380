import { GROUPS } from "./vocabulary-groups.js";
import { PROPERTIES, VALUES } from "./vocabulary-values.js";

/** The table with its literal types, from which `Packet` is derived. */
export type Table = typeof VALUES & typeof PROPERTIES & typeof GROUPS;
export type TermName = keyof Table;
export type Keys = Readonly<Record<string, TermName>>;
export type Syntax = "time" | "interval" | "reference";

/** A value that can change with time: one object, or an array of them, one for each interval. */
export interface PropertyTerm {
  readonly kind: "property";
  /** The keys that can hold the value. One is needed, unless the property is being deleted. */
  readonly forms: Keys;
  /** The keys that say when the value holds and how to interpolate it. */
  readonly options: Keys;
  /** What may be written with no object around it, as in `"width": 2`. */
  readonly bare?: readonly TermName[];
  /** An object with no form, `interval` or `delete` is the user's own data. */
  readonly open?: boolean;
}

/** A packet, graphic or material. */
export interface GroupTerm {
  readonly kind: "group";
  readonly keys: Keys;
  /** Keys without which nothing is drawn. They may come in another packet, so no schema can ask for them. */
  readonly needs: readonly string[];
  /** What keys of the user's own choosing hold, where they are allowed. */
  readonly rest?: TermName;
  /** May be an array of objects, one for each interval. */
  readonly repeats?: boolean;
}

/** One entry of the vocabulary. `single` is what may stand in place of the array. */
export type Term =
  | { readonly kind: "anything" }
  | { readonly kind: "boolean" }
  | { readonly kind: "number"; readonly integer?: boolean; readonly minimum?: number }
  | { readonly kind: "string"; readonly syntax?: Syntax }
  | { readonly kind: "enum"; readonly values: readonly string[] }
  // The components once, or samples of a time followed by the components.
  | { readonly kind: "tuple"; readonly components: readonly string[]; readonly single?: TermName }
  // The components over and over, with no times.
  | { readonly kind: "list"; readonly components: readonly string[] }
  | { readonly kind: "array"; readonly item: TermName; readonly single?: TermName }
  | PropertyTerm
  | GroupTerm;

/**
 * All of CZML 1.0, with what CesiumJS reads beyond it. The schema, the types and the messages come from here.
 * Start at `Packet` and follow {@link termOfKey}.
 */
export const VOCABULARY: Readonly<Record<TermName, Term>> = { ...VALUES, ...PROPERTIES, ...GROUPS };

/** Every key that the vocabulary defines for an object. */
export function keysOf(term: Term): Keys {
  if (term.kind === "property") return { ...term.forms, ...term.options };
  return term.kind === "group" ? term.keys : {};
}

/** What `key` holds in an object, or undefined if it is unknown there. */
export function termOfKey(term: Term, key: string): TermName | undefined {
  if (term.kind === "property") return ownKey(term.forms, key) ?? ownKey(term.options, key);
  return term.kind === "group" ? (ownKey(term.keys, key) ?? term.rest) : undefined;
}

// A document's keys include such words as "constructor".
function ownKey(keys: Keys, key: string): TermName | undefined {
  return Object.hasOwn(keys, key) ? keys[key] : undefined;
}
