import type { Cohort, Group, Member } from "../constellation/group.js";
import type { State, Vector } from "../earth/vector.js";
import type { Rgb } from "../input/color.js";
import type { Quaternion } from "../orbit/attitude.js";
import type { LayerName, LayerStyle } from "../scenario/design.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Packet } from "../validate/packet.js";

/** One entity of the scene, with its motion still symbolic: the writer samples it, and the plugin evaluates it. */
export interface Item {
  readonly packet: Packet;
  readonly follows?: Follower;
}

export interface Follower {
  readonly satellite: Member;
  readonly how: Following;
}

/** Makes the packets of many entities that differ only in a few texts. It must copy the texts in without reading them. */
export type Form = (texts: readonly string[]) => Packet;

/** An entity for each of these satellites, whose packet is one of a few forms with the satellite's own texts in it. */
export interface Batch<Kind extends Member = Member> {
  readonly satellites: readonly [Kind, ...Kind[]];
  readonly how: Following;
  formOf(satellite: Kind): Form;
  textsOf(satellite: Kind): readonly string[];
}

export function itemOf({ how, formOf, textsOf }: Batch, satellite: Member): Item {
  return { packet: formOf(satellite)(textsOf(satellite)), follows: { satellite, how } };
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
  /** What it adds to a satellite's own packet. The name is only to be copied in, as for a {@link Form}. */
  graphics?(context: LayerContext, color: Rgb, name: string): Packet;
  /** Entities of its own. */
  items?(context: LayerContext): Iterable<Item>;
  /** About how many bytes those take, worked out without making them. */
  itemBytes?(context: LayerContext, sampleBytes: SampleBytes): number;
}

export interface ActiveLayer {
  readonly name: LayerName;
  readonly layer: Layer;
  readonly context: LayerContext;
}

/** About how many bytes one follower's samples take. The writer passes it in, so that the plugin loads no sampler. */
export type SampleBytes = (scenario: Scenario, cohort: Cohort, how: Following) => number;

export function folderId(group: Group): string {
  return `constellation/${group.number}`;
}

/** The id of something that belongs to one satellite, such as `cone/1/7`. */
export function idBeside(kind: string, { constellation, number }: Member): string {
  return `${kind}/${constellation}/${number}`;
}
