import {
  Cartesian3,
  type Entity,
  PointGraphics,
  type PointPrimitive,
  PointPrimitiveCollection,
  type Scene,
} from "cesium";
import type { Satellite } from "../constellation/constellation.js";
import type { Orbit } from "../orbit/orbit.js";

export interface BulkPoint {
  readonly entity: Entity;
  readonly satellite: Satellite;
  /** The options of a `PointPrimitive`. */
  readonly look: object;
}

interface Mover {
  readonly entity: Entity;
  readonly point: PointPrimitive;
  readonly cosPhase: number;
  readonly sinPhase: number;
  readonly cosNode: number;
  readonly sinNode: number;
}

/** Draws many satellites as one primitive, skipping the work that CesiumJS does for each entity in each frame. */
export class BulkPoints {
  readonly #scene: Scene;
  readonly #collection = new PointPrimitiveCollection();
  readonly #byOrbit = new Map<Orbit, Mover[]>();
  readonly #place = new Cartesian3();
  readonly #looks = new Map<Entity, object>();
  #tracked: Entity | undefined;
  #time = NaN;

  constructor(scene: Scene, points: readonly BulkPoint[]) {
    this.#scene = scene;
    for (const { entity, satellite, look } of points) {
      this.#looks.set(entity, look);
      const movers = this.#byOrbit.get(satellite.orbit) ?? [];
      this.#byOrbit.set(satellite.orbit, movers);
      movers.push({
        entity,
        // With the entity as its id, a click selects it as usual.
        point: this.#collection.add({ ...look, id: entity }),
        cosPhase: Math.cos(satellite.phase),
        sinPhase: Math.sin(satellite.phase),
        cosNode: Math.cos(satellite.nodeLongitude),
        sinNode: Math.sin(satellite.nodeLongitude),
      });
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

  /** Eq. (33) by the addition formulae, which leaves no trigonometry for each satellite. */
  update(time: number): void {
    const hasMoved = time !== this.#time;
    const place = this.#place;
    this.#time = time;
    for (const [{ radius, inclination, phaseRate, earthRate }, movers] of this.#byOrbit) {
      const [cosAlong, sinAlong] = [Math.cos(phaseRate * time), Math.sin(phaseRate * time)];
      const [cosTurn, sinTurn] = [Math.cos(earthRate * time), Math.sin(earthRate * time)];
      const [across, up] = [radius * Math.cos(inclination), radius * Math.sin(inclination)];
      for (const { entity, point, cosPhase, sinPhase, cosNode, sinNode } of movers) {
        point.show = entity.isShowing;
        if (!hasMoved) continue;
        const cosU = cosPhase * cosAlong - sinPhase * sinAlong;
        const sinU = sinPhase * cosAlong + cosPhase * sinAlong;
        const cosλ = cosNode * cosTurn + sinNode * sinTurn;
        const sinλ = sinNode * cosTurn - cosNode * sinTurn;
        place.x = radius * cosU * cosλ - across * sinU * sinλ;
        place.y = radius * cosU * sinλ + across * sinU * cosλ;
        place.z = up * sinU;
        point.position = place;
      }
    }
  }

  destroy(): void {
    this.track(undefined);
    if (!this.#scene.isDestroyed()) this.#scene.primitives.remove(this.#collection);
    if (!this.#collection.isDestroyed()) this.#collection.destroy();
  }
}
