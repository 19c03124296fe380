// CesiumJS 1.146 moved these from @cesium/engine to @cesium/core, and 1.150 drops the old exports. No import finds them
// in every version: an older app has no @cesium/core, an app may have no `cesium`, and bundlers refuse a missing package.
// So each class is taken from a value that the engine's public API returns, which also makes it the app's own copy.
// The values are marked internal to keep `cesium` out of the published types.
import {
  type CallbackPositionProperty,
  EntityCollection,
  GridMaterialProperty,
  NodeTransformationProperty,
  PointPrimitiveCollection,
  PolygonGraphics,
  TimeIntervalCollectionProperty,
  Transforms,
} from "@cesium/engine";
import type * as Cesium from "cesium";

export type Cartesian3 = NonNullable<ReturnType<CallbackPositionProperty["getValue"]>>;
export type JulianDate = ReturnType<EntityCollection["computeAvailability"]>["start"];
export type ReferenceFrame = CallbackPositionProperty["referenceFrame"];

/** CesiumJS's `Event`. It is spelt out because a generic type cannot be taken from a member. */
export interface Event<Listener extends (...values: never[]) => void> {
  readonly numberOfListeners: number;
  addEventListener(listener: Listener, scope?: unknown): () => void;
  removeEventListener(listener: Listener, scope?: unknown): boolean;
  raiseEvent(...values: Parameters<Listener>): void;
}

const entities = new EntityCollection();
const interval = entities.computeAvailability();
const time = interval.start;
const grid = new GridMaterialProperty().getValue(time);
const transformation = new NodeTransformationProperty().getValue(time);
// A polygon wraps an array of positions in a hierarchy.
const hierarchy = new PolygonGraphics({ hierarchy: [] }).hierarchy?.getValue(time);

/** @internal */
export const Cartesian2: typeof Cesium.Cartesian2 = grid.lineCount.constructor;
/** @internal */
export const Cartesian3 = transformation.translation.constructor as typeof Cesium.Cartesian3;
/** @internal */
export const Color: typeof Cesium.Color = grid.color.constructor;
/** @internal */
export const Event = entities.collectionChanged.constructor as typeof Cesium.Event;
/** @internal */
export const JulianDate = time.constructor as typeof Cesium.JulianDate;
/** @internal */
export const Matrix3 = Transforms.computeTemeToPseudoFixedMatrix(time).constructor as typeof Cesium.Matrix3;
/** @internal */
export const Matrix4 = new PointPrimitiveCollection().modelMatrix.constructor as typeof Cesium.Matrix4;
/** @internal */
export const PolygonHierarchy: typeof Cesium.PolygonHierarchy = hierarchy.constructor;
/** @internal */
export const Quaternion = transformation.rotation.constructor as typeof Cesium.Quaternion;
/** @internal */
export const TimeInterval = interval.constructor as typeof Cesium.TimeInterval;
/** @internal */
export const TimeIntervalCollection = new TimeIntervalCollectionProperty().intervals
  .constructor as typeof Cesium.TimeIntervalCollection;

// An enumeration's members are plain numbers, which lead back to nothing. The package check compares these with CesiumJS's.
/** @internal */
export const ArcType = { NONE: 0, GEODESIC: 1, RHUMB: 2 } as const;
/** @internal */
export const ClockRange = { LOOP_STOP: 2 } as const;
/** @internal */
export const ClockStep = { SYSTEM_CLOCK_MULTIPLIER: 1 } as const;
/** @internal */
export const ReferenceFrame = { FIXED: 0, INERTIAL: 1 } as const;
