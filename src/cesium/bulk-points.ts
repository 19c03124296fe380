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
import { Cartesian3 } from "./core.js";

export interface BulkPoint {
  readonly entity: Entity;
  readonly satellite: Member;
  /** The options of a `PointPrimitive`. */
  readonly look: object;
}

/** Draws many satellites as one primitive, skipping the work that CesiumJS does for each entity in each frame. */
export class BulkPoints {
  readonly #scene: Scene;
  readonly #collection = new PointPrimitiveCollection();
  /** In the order of the positions. */
  readonly #points = new Map<Entity, PointPrimitive>();
  readonly #positions: BulkPositions;
  readonly #place = new Cartesian3();
  readonly #looks = new Map<Entity, object>();
  readonly #stopListening: () => void;
  #lent = new Set<Entity>();
  #time = NaN;

  constructor(scene: Scene, entities: EntityCollection, points: readonly BulkPoint[]) {
    this.#scene = scene;
    this.#positions = new BulkPositions(points.map(({ satellite }) => satellite));
    for (const { entity, look } of points) {
      this.#looks.set(entity, look);
      // With the entity as its id, a click selects it as usual.
      this.#points.set(entity, this.#collection.add({ ...look, id: entity }));
    }
    scene.primitives.add(this.#collection);
    const showAsEntities = (changed: Iterable<Entity>): void => {
      for (const entity of changed) {
        const point = this.#points.get(entity);
        if (point) point.show = entities.contains(entity) && entity.isShowing;
      }
    };
    showAsEntities(this.#points.keys());
    // Hiding a parent, or the whole collection, counts as a change to each entity that it hides.
    this.#stopListening = entities.collectionChanged.addEventListener((_, added, removed, changed) =>
      showAsEntities([...added, ...removed, ...changed]),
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

  destroy(): void {
    this.#stopListening();
    this.lendTo([]);
    if (!this.#scene.isDestroyed()) this.#scene.primitives.remove(this.#collection);
    if (!this.#collection.isDestroyed()) this.#collection.destroy();
  }
}
