import type { Constellation, Satellite } from "../constellation/constellation.js";
import type { State, Vector } from "../earth/vector.js";
import type { Rgb } from "../input/color.js";
import type { Quaternion } from "../orbit/attitude.js";
import type { LayerName, LayerStyle } from "../scenario/design.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Packet } from "../validate/packet.js";

/** One entity of the scene, with its motion still symbolic: the writer samples it, and the plugin evaluates it. */
export interface Item {
  readonly packet: Packet;
  /** The rest of its packet, where many entities have the same. It is checked and written out once for them all. */
  readonly shared?: Packet;
  /** Its `description`, where that holds no user's text and nothing that JSON escapes, so it is written as it is. */
  readonly plainDescription?: string;
  readonly follows?: { readonly satellite: Satellite; readonly how: Following };
}

/** All of an item's packet but its samples. */
export function packetOf({ packet, plainDescription, shared }: Item): Packet {
  return { ...packet, ...(plainDescription !== undefined && { description: plainDescription }), ...shared };
}

/** How an entity follows a satellite. Give a whole constellation the same object, and they share one table. */
export interface Following {
  readonly frame: "fixed" | "inertial";
  readonly toleranceM: number;
  /** How long before and after the span it must also exist. */
  readonly margin?: number;
  /** Whole seconds between samples, for something slow enough to be followed by straight lines. */
  readonly linearStep?: number;
  /** Where it is, if that is not where the satellite is. */
  readonly place?: (state: State<"fixed">) => Vector<"fixed">;
  readonly attitude?: (state: State<"fixed">) => Quaternion;
  /** The numbers of its graphics that change with the satellite's height. */
  readonly sizes?: {
    readonly graphics: "cylinder" | "ellipse";
    readonly of: (state: State<"fixed">) => Readonly<Record<string, number>>;
  };
}

/** What a layer is drawn with. */
export interface LayerContext {
  readonly scenario: Scenario;
  readonly style: LayerStyle;
  has(name: LayerName): boolean;
}

/** One kind of thing in the scene. To add one, write a file in layers/, name it in the design, and list it in scene.ts. */
export interface Layer {
  /** Whether it is drawn when the design does not say: not where it would clutter or slow the scene. */
  suits(scenario: Scenario): boolean;
  /** Graphics for the packets of all the satellites that have one colour. */
  sharedGraphics?(context: LayerContext, color: Rgb): Packet;
  /** Graphics that differ from one satellite's packet to the next. */
  ownGraphics?(context: LayerContext, color: Rgb, satellite: Satellite): Packet;
  /** Entities of its own. */
  items?(context: LayerContext): Iterable<Item>;
  /** About how many bytes those take, worked out without making them. */
  itemBytes?(context: LayerContext, sampleBytes: SampleBytes): number;
}

/** About how many bytes one follower's samples take. The writer passes it in, so that the plugin loads no sampler. */
export type SampleBytes = (scenario: Scenario, constellation: Constellation, how: Following) => number;

export function folderId(constellation: Constellation): string {
  return `constellation/${constellation.number}`;
}

/** The id of something that belongs to one satellite, such as `cone/1/7`. */
export function idBeside(kind: string, { constellation, number }: Satellite): string {
  return `${kind}/${constellation}/${number}`;
}
