import type { Table } from "./vocabulary.js";

/**
 * One CZML packet. Sample times are typed as seconds from `epoch`; the schema also takes ISO 8601 text.
 *
 * @example
 * const packet: Packet = {
 *   id: "Kiruna",
 *   position: { cartographicDegrees: [20.96, 67.86, 400] },
 *   point: { pixelSize: 6, color: { rgba: [255, 200, 0, 255] } },
 * };
 */
export interface Packet extends Fields<Table["Packet"]["keys"]> {}

/** The type of any part of a packet, by its name in the vocabulary. */
type Czml<Name extends keyof Table> = TypeOf<Table[Name]>;

type Named<Name> = Name extends keyof Table ? Czml<Name> : never;

// `undefined` is allowed because JSON leaves it out, which makes optional parts easy to write.
type Fields<Keys> = { -readonly [Key in keyof Keys]?: Named<Keys[Key]> | undefined };

type OneOrMany<Value> = Value | Value[];
type Single<Term> = Term extends { single: infer Name } ? Named<Name> : never;
type Bare<Term> = Term extends { bare: readonly (infer Name)[] } ? Named<Name> : never;

type Group<Term, Keys> = Term extends { rest: infer Name }
  ? { [key: string]: Named<Name> | Fields<Keys>[keyof Keys] | undefined }
  : Fields<Keys>;

interface Scalars {
  anything: unknown;
  boolean: boolean;
  number: number;
  string: string;
}

type TypeOf<Term> = Term extends { kind: infer Kind extends keyof Scalars }
  ? Scalars[Kind]
  : Term extends { values: readonly (infer Value)[] }
    ? Value
    : Term extends { kind: "tuple" | "list" }
      ? number[] | Single<Term>
      : Term extends { item: infer Item }
        ? Named<Item>[] | Single<Term>
        : Term extends { forms: infer Forms; options: infer Options }
          ? OneOrMany<Fields<Forms & Options>> | Bare<Term>
          : Term extends { keys: infer Keys; repeats: true }
            ? OneOrMany<Group<Term, Keys>>
            : Term extends { keys: infer Keys }
              ? Group<Term, Keys>
              : never;
