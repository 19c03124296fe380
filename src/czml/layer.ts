import type { Constellation, Satellite } from "../constellation/constellation.js";
import type { Scenario } from "../design/scenario.js";
import type { Packet } from "../validate/packet.js";

/** One entity of the scene, with its motion still symbolic. */
export interface Item {
  readonly packet: Packet;
  /** The entity is wherever this satellite is. */
  readonly follows?: Satellite;
}

/** One kind of thing in the scene. To add one, write a file in layers/ and list it in scene.ts. */
export interface Layer {
  /** Whether it is drawn when the design does not say: not where it would clutter or slow the scene. */
  suits(scenario: Scenario): boolean;
  /** Graphics for each satellite's own packet. */
  graphics?(satellite: Satellite, constellation: Constellation, scenario: Scenario): Packet;
  /** Entities of its own. */
  items?(scenario: Scenario): Iterable<Item>;
  /** About how many bytes those take, worked out without making them. */
  itemBytes?(scenario: Scenario): number;
}

export function folderId(constellation: Constellation): string {
  return `constellation/${constellation.number}`;
}
