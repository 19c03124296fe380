import {
  type Entity,
  type EntityCollection,
  PointGraphics,
  type PointPrimitive,
  PointPrimitiveCollection,
  type Scene,
} from "@cesium/engine";
import type { Member } from "../constellation/group.js";
import { BulkPositions } from "../orbit/bulk-positions.js";
import type { Trajectory } from "../orbit/trajectory.js";
import { Cartesian3 } from "./core.js";
import { existsAt } from "./position-property.js";

export interface BulkPoint {
  readonly entity: Entity;
  readonly satellite: Member;
  /** The options of a `PointPrimitive`. */
  readonly look: object;
}

/** A real satellite's point is hidden while the satellite does not exist. */
interface Life extends Pick<Trajectory, "valid"> {
  readonly entity: Entity;
  exists: boolean;
}

/** Draws many satellites as one primitive, skipping the work that CesiumJS does for each entity in each frame. */
export class BulkPoints {
  readonly #scene: Scene;
  readonly #entities: EntityCollection;
  readonly #collection = new PointPrimitiveCollection();
  /** In the order of the positions. */
  readonly #points = new Map<Entity, PointPrimitive>();
  readonly #positions: BulkPositions;
  readonly #place = new Cartesian3();
  readonly #looks = new Map<Entity, object>();
  readonly #lives = new Map<Entity, Life>();
  readonly #stopListening: () => void;
  #lent = new Set<Entity>();
  #time = NaN;

  constructor(scene: Scene, entities: EntityCollection, points: readonly BulkPoint[]) {
    this.#scene = scene;
    this.#entities = entities;
    this.#positions = new BulkPositions(points.map(({ satellite }) => satellite));
    for (const { entity, satellite, look } of points) {
      if ("trajectory" in satellite)
        this.#lives.set(entity, { entity, valid: satellite.trajectory.valid, exists: true });
      this.#looks.set(entity, look);
      // With the entity as its id, a click selects it as usual.
      this.#points.set(entity, this.#collection.add({ ...look, id: entity }));
    }
    scene.primitives.add(this.#collection);
    this.#showAsEntities(this.#points.keys());
    // Hiding a parent, or the whole collection, counts as a change to each entity that it hides.
    this.#stopListening = entities.collectionChanged.addEventListener((_, added, removed, changed) =>
      this.#showAsEntities([...added, ...removed, ...changed]),
    );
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
    if (time === this.#time) return;
    this.#time = time;
    for (const life of this.#lives.values()) {
      if (life.exists === existsAt(life, time)) continue;
      life.exists = !life.exists;
      this.#showAsEntities([life.entity]);
    }
    this.#positions.moveTo(time);
    const { positions } = this.#positions;
    const place = this.#place;
    let at = 0;
    for (const point of this.#points.values()) {
      place.x = positions[at++] as number;
      place.y = positions[at++] as number;
      place.z = positions[at++] as number;
      point.position = place;
    }
  }

  #showAsEntities(changed: Iterable<Entity>): void {
    for (const entity of changed) {
      const point = this.#points.get(entity);
      const exists = this.#lives.get(entity)?.exists ?? true;
      if (point) point.show = exists && this.#entities.contains(entity) && entity.isShowing;
    }
  }

  destroy(): void {
    this.#stopListening();
    this.lendTo([]);
    if (!this.#scene.isDestroyed()) this.#scene.primitives.remove(this.#collection);
    if (!this.#collection.isDestroyed()) this.#collection.destroy();
  }
}
