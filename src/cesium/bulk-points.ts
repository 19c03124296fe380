import {
  Cartesian3,
  type Entity,
  type EntityCollection,
  PointGraphics,
  type PointPrimitive,
  PointPrimitiveCollection,
  type Scene,
} from "@cesium/engine";
import type { Satellite } from "../constellation/constellation.js";
import { MutableState } from "../earth/vector.js";
import { Fleet } from "../orbit/trajectory.js";

export interface BulkPoint {
  readonly entity: Entity;
  readonly satellite: Satellite;
  /** The options of a `PointPrimitive`. */
  readonly look: object;
}

interface Mover {
  readonly entity: Entity;
  readonly point: PointPrimitive;
  readonly index: number;
  isPresent: boolean;
}

/** Draws many satellites as one primitive, skipping the work that CesiumJS does for each entity in each frame. */
export class BulkPoints {
  readonly #scene: Scene;
  readonly #collection = new PointPrimitiveCollection();
  readonly #movers: Mover[] = [];
  readonly #fleet: Fleet;
  readonly #state = new MutableState();
  readonly #place = new Cartesian3();
  readonly #looks = new Map<Entity, object>();
  readonly #stopListening: () => void;
  #lent = new Set<Entity>();
  #time = NaN;

  constructor(scene: Scene, entities: EntityCollection, points: readonly BulkPoint[]) {
    this.#scene = scene;
    this.#fleet = new Fleet(points.map(({ satellite }) => satellite));
    for (const [index, { entity, look }] of points.entries()) {
      this.#looks.set(entity, look);
      // With the entity as its id, a click selects it as usual.
      const point = this.#collection.add({ ...look, id: entity });
      this.#movers.push({
        entity,
        point,
        index,
        isPresent: entities.contains(entity),
      });
    }
    scene.primitives.add(this.#collection);
    this.#stopListening = entities.collectionChanged.addEventListener((_, added, removed) => {
      if (added.length + removed.length === 0) return;
      for (const mover of this.#movers) mover.isPresent = entities.contains(mover.entity);
    });
  }

  /** CesiumJS frames and follows only an entity that draws something, so these are lent a point of their own. */
  lendTo(entities: readonly (Entity | undefined)[]): void {
    const lent = new Set<Entity>();
    for (const entity of entities) {
      const look = entity && this.#looks.get(entity);
      // A point that the user gave it is theirs.
      if (!look || (entity.point && !this.#lent.has(entity))) continue;
      entity.point ??= new PointGraphics(look);
      lent.add(entity);
    }
    for (const entity of this.#lent) if (!lent.has(entity)) entity.point = undefined;
    this.#lent = lent;
  }

  update(time: number): void {
    const hasMoved = time !== this.#time;
    const { position } = this.#state;
    const place = this.#place;
    this.#time = time;
    for (const { entity, point, index, isPresent } of this.#movers) {
      point.show = isPresent && entity.isShowing;
      if (!hasMoved) continue;
      this.#fleet.stateInto(index, time, this.#state);
      place.x = position.x;
      place.y = position.y;
      place.z = position.z;
      point.position = place;
    }
  }

  destroy(): void {
    this.#stopListening();
    this.lendTo([]);
    if (!this.#scene.isDestroyed()) this.#scene.primitives.remove(this.#collection);
    if (!this.#collection.isDestroyed()) this.#collection.destroy();
  }
}
