// Turns our own scene items into entities. CzmlDataSource would do it only asynchronously, and only in a browser.
import {
  CallbackPositionProperty,
  CallbackProperty,
  ConstantPositionProperty,
  type Entity,
  type EntityCollection,
  HorizontalOrigin,
  PolylineGraphics,
  PositionPropertyArray,
  ReferenceProperty,
  VerticalOrigin,
} from "@cesium/engine";
import type { Follower, Item } from "../czml/layer.js";
import type { State } from "../earth/vector.js";
import { stateOf, trajectoryOf } from "../orbit/trajectory.js";
import type { Scenario } from "../scenario/scenario.js";
import { isObject } from "../support/json.js";
import type { Packet } from "../validate/packet.js";
import {
  ArcType,
  Cartesian2,
  Cartesian3,
  Color,
  JulianDate,
  PolygonHierarchy,
  Quaternion,
  ReferenceFrame,
  TimeInterval,
  TimeIntervalCollection,
} from "./core.js";
import { epochOf, RgtwPositionProperty, stateAtDate } from "./position-property.js";

const GRAPHICS = ["point", "label", "path", "polyline", "polygon", "cylinder", "ellipse", "model"] as const;
const ENUMS: Readonly<Record<string, object>> = {
  arcType: ArcType,
  horizontalOrigin: HorizontalOrigin,
  verticalOrigin: VerticalOrigin,
};

/** The value that CesiumJS takes for one CZML value. */
export function toValue(value: unknown, key: string, entities: EntityCollection): unknown {
  if (!isObject(value)) return (ENUMS[key] as Record<string, unknown> | undefined)?.[`${value}`] ?? value;
  if (key === "polygon") return toPolygon(value, entities);
  const [[form, inner] = []] = Object.entries(value);
  const numbers = inner as number[];
  switch (form) {
    case "rgba":
      return Color.fromBytes(...numbers);
    case "solidColor":
      return toValue((inner as { color: unknown }).color, "color", entities);
    case "cartesian2":
      return Cartesian2.fromArray(numbers);
    case "cartesian":
      return Cartesian3.unpackArray(numbers);
    case "cartographicDegrees": {
      const places = Cartesian3.fromDegreesArrayHeights(numbers);
      return key === "position" ? new ConstantPositionProperty(places[0]) : places;
    }
    case "reference":
      return ReferenceProperty.fromString(entities, `${inner}`);
    case "references":
      return new PositionPropertyArray(
        (inner as string[]).map((each) => ReferenceProperty.fromString(entities, each)),
      );
  }
  const given = Object.entries(value).filter(([, each]) => each !== undefined);
  return Object.fromEntries(
    given.map(([name, each]) => [name === "gltf" ? "uri" : name, toValue(each, name, entities)]),
  );
}

/** CZML's positions and holes are one property in CesiumJS. */
function toPolygon(
  { positions, holes, ...look }: Record<string, unknown>,
  entities: EntityCollection,
): object {
  const toRing = (ring: unknown): Cartesian3[] => toValue(ring, "positions", entities) as Cartesian3[];
  const inner = (holes as { cartographicDegrees: number[][] } | undefined)?.cartographicDegrees ?? [];
  const hierarchy = new PolygonHierarchy(
    toRing(positions),
    inner.map((cartographicDegrees) => new PolygonHierarchy(toRing({ cartographicDegrees }))),
  );
  return { ...(toValue(look, "", entities) as object), hierarchy };
}

/** Makes `entity` what `item` describes. What is the same as in `before` is left alone, so it does not flicker. */
export function applyItem(
  entity: Entity,
  { packet, follows }: Item,
  { packet: before, follows: followed }: Item,
  scenario: Scenario,
  entities: EntityCollection,
): void {
  const settable = entity as unknown as Record<string, unknown>;
  const hasChanged = (key: keyof Packet): boolean =>
    packet[key] !== before[key] && JSON.stringify(packet[key]) !== JSON.stringify(before[key]);
  if (before.polyline && !packet.polyline) stillPolyline(entity);
  for (const key of ["name", "description", "position", ...GRAPHICS] as const) {
    // What followed a satellite is not in the packet, so no comparison would show that it has gone.
    const hasFollowed = followed && (key === "position" ? !follows : key === followed.how.sizes?.graphics);
    if (hasFollowed || hasChanged(key)) settable[key] = toValue(packet[key], key, entities);
  }
  if (hasChanged("polyline")) hideWithEnds(entity, packet, entities);
  if (packet.parent ?? before.parent) entity.parent = entities.getById(`${packet.parent}`);
  // A footprint that borrows its satellite's position lasts as long as the satellite does.
  const borrows = isObject(packet.position) && "reference" in packet.position;
  // The life of a real satellite is longer than the span in its packet, so it can change unseen.
  if (hasChanged("availability") || borrows || isReal(follows) || isReal(followed)) {
    // One interval is only the span, which a trajectory need not keep to. A list is passes, or a link's windows.
    if (Array.isArray(packet.availability))
      entity.availability = new TimeIntervalCollection(
        packet.availability.map((iso8601) => TimeInterval.fromIso8601({ iso8601 })),
      );
    else entity.availability = borrows ? entity.parent?.availability : follows && lifeOf(follows, scenario);
  }
  if (follows) follow(entity, follows, scenario);
  else if (followed?.how.attitude) entity.orientation = undefined;
}

function isReal(follower: Follower | undefined): boolean {
  return follower !== undefined && "trajectory" in follower.satellite;
}

/** When a real satellite exists. A designed one always does, which CesiumJS takes no availability to mean. */
function lifeOf({ satellite }: Follower, scenario: Scenario): Entity["availability"] {
  if (!("trajectory" in satellite)) return undefined;
  const { start, end } = satellite.trajectory.valid;
  const dateOf = (seconds: number): JulianDate =>
    JulianDate.addSeconds(epochOf(scenario), seconds, new JulianDate());
  return new TimeIntervalCollection([new TimeInterval({ start: dateOf(start), stop: dateOf(end) })]);
}

/** CesiumJS goes on drawing a moving polyline that is taken off its entity, and crashes. It lets go of a still one. */
function stillPolyline(entity: Entity): void {
  entity.polyline = new PolylineGraphics({ positions: [Cartesian3.UNIT_X, Cartesian3.UNIT_Y] });
}

/** A line of sight or a link has two ends and only one parent, so it asks whether both are shown. */
function hideWithEnds({ polyline }: Entity, packet: Packet, entities: EntityCollection): void {
  const { references } = Object(packet.polyline?.positions) as { references?: string[] };
  if (!polyline || references?.length !== 2) return;
  const ids = references.map((reference) => reference.replace("#position", ""));
  polyline.show = new CallbackProperty(() => ids.every((id) => entities.getById(id)?.isShowing), false);
}

/** Gives an entity the properties that CZML would sample, as functions of time. */
function follow(entity: Entity, { satellite, how }: Follower, scenario: Scenario): void {
  const { place, attitude, sizes } = how;
  const trajectory = trajectoryOf(satellite);
  const stateAt = (time = JulianDate.now()): State<"fixed"> =>
    stateOf(trajectory, JulianDate.secondsDifference(time, epochOf(scenario)));

  entity.position = place
    ? new CallbackPositionProperty((time, result) => {
        const state = stateAtDate(trajectory, epochOf(scenario), time ?? JulianDate.now());
        if (!state) return undefined;
        const { x, y, z } = place(state);
        return Cartesian3.fromElements(x, y, z, result);
      }, false)
    : new RgtwPositionProperty(
        scenario,
        satellite,
        how.frame === "fixed" ? ReferenceFrame.FIXED : ReferenceFrame.INERTIAL,
      );
  if (attitude || entity.orientation)
    entity.orientation =
      attitude &&
      new CallbackProperty((time, result) => Quaternion.unpack(attitude(stateAt(time)), 0, result), false);
  if (!sizes) return;
  const graphics = entity[sizes.graphics] as unknown as Record<string, unknown>;
  for (const name of Object.keys(sizes.of(stateOf(trajectory, 0))))
    graphics[name] = new CallbackProperty((time) => sizes.of(stateAt(time))[name], false);
}
