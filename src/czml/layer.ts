import type { Constellation, Satellite } from "../constellation/constellation.js";
import type { LayerName, LayerStyle } from "../scenario/design.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Packet } from "../validate/packet.js";

/** One entity of the scene, with its motion still symbolic: the writer samples it, and the plugin evaluates it. */
export interface Item {
  readonly packet: Packet;
  readonly follows?: { readonly satellite: Satellite; readonly how: Following };
}

/** How an entity follows a satellite. Give a whole constellation the same object, and they share one table. */
export interface Following {
  readonly frame: "fixed" | "inertial";
  readonly toleranceM: number;
  /** Its distance from the Earth's centre, if that is not the satellite's. */
  readonly radius?: number;
  /** How long before and after the span it must also exist. */
  readonly margin?: number;
  /** It points at the Earth, too. */
  readonly isOriented?: boolean;
}

/** What a layer is drawn with. */
export interface Context {
  readonly scenario: Scenario;
  readonly style: LayerStyle;
  has(name: LayerName): boolean;
}

/** One kind of thing in the scene. To add one, write a file in layers/, name it in the design, and list it in scene.ts. */
export interface Layer {
  /** Whether it is drawn when the design does not say: not where it would clutter or slow the scene. */
  suits(scenario: Scenario): boolean;
  /** Graphics for each satellite's own packet. */
  graphics?(context: Context, constellation: Constellation, satellite: Satellite): Packet;
  /** Entities of its own. */
  items?(context: Context): Iterable<Item>;
  /** About how many bytes those take, worked out without making them. */
  itemBytes?(context: Context): number;
}

export function folderId(constellation: Constellation): string {
  return `constellation/${constellation.number}`;
}

/** The id of something that belongs to one satellite, such as `cone/1/7`. */
export function idBeside(kind: string, { constellation, number }: Satellite): string {
  return `${kind}/${constellation}/${number}`;
}

export function sumOver<T>(items: readonly T[], amount: (item: T) => number): number {
  return items.reduce((sum, item) => sum + amount(item), 0);
}
