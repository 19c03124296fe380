import {
  Cartesian3,
  type Entity,
  PointGraphics,
  type PointPrimitive,
  PointPrimitiveCollection,
  type Scene,
} from "cesium";
import type { Satellite } from "../constellation/constellation.js";
import { MutableState } from "../earth/vector.js";
import { type Trajectory, trajectoryOf } from "../orbit/trajectory.js";

export interface BulkPoint {
  readonly entity: Entity;
  readonly satellite: Satellite;
  /** The options of a `PointPrimitive`. */
  readonly look: object;
}

interface Mover {
  readonly entity: Entity;
  readonly point: PointPrimitive;
  readonly trajectory: Trajectory;
}

/** Draws many satellites as one primitive, skipping the work that CesiumJS does for each entity in each frame. */
export class BulkPoints {
  readonly #scene: Scene;
  readonly #collection = new PointPrimitiveCollection();
  readonly #movers: Mover[] = [];
  readonly #state = new MutableState();
  readonly #place = new Cartesian3();
  readonly #looks = new Map<Entity, object>();
  #tracked: Entity | undefined;
  #time = NaN;

  constructor(scene: Scene, points: readonly BulkPoint[]) {
    this.#scene = scene;
    for (const { entity, satellite, look } of points) {
      this.#looks.set(entity, look);
      // With the entity as its id, a click selects it as usual.
      const point = this.#collection.add({ ...look, id: entity });
      this.#movers.push({ entity, point, trajectory: trajectoryOf(satellite) });
    }
    scene.primitives.add(this.#collection);
  }

  /** CesiumJS follows only an entity that draws something, so the tracked one is lent a point of its own. */
  track(entity: Entity | undefined): void {
    const look = entity && this.#looks.get(entity);
    if (entity === this.#tracked) return;
    if (this.#tracked) this.#tracked.point = undefined;
    this.#tracked = look && entity;
    if (entity && look) entity.point = new PointGraphics(look);
  }

  update(time: number): void {
    const hasMoved = time !== this.#time;
    const { position } = this.#state;
    this.#time = time;
    for (const { entity, point, trajectory } of this.#movers) {
      point.show = entity.isShowing;
      if (!hasMoved) continue;
      trajectory.stateInto(time, this.#state);
      point.position = Cartesian3.fromElements(position.x, position.y, position.z, this.#place);
    }
  }

  destroy(): void {
    this.track(undefined);
    if (!this.#scene.isDestroyed()) this.#scene.primitives.remove(this.#collection);
    if (!this.#collection.isDestroyed()) this.#collection.destroy();
  }
}
