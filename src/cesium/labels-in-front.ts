import { CallbackProperty, type Entity, type Scene, SceneMode } from "@cesium/engine";
import { Cartesian3 } from "./core.js";

/**
 * Draws an entity's label over every line, unless the Earth hides the entity. CZML cannot say this, since it depends on
 * the camera. With no scene, the label is tested for depth as usual.
 */
export function keepLabelInFront(entity: Entity, sceneOf: () => Scene | undefined): void {
  if (!entity.label || entity.label.disableDepthTestDistance) return;
  entity.label.disableDepthTestDistance = new CallbackProperty((time) => {
    const scene = sceneOf();
    const position = scene && entity.position?.getValue(time);
    if (!position) return undefined;
    return scene.mode !== SceneMode.SCENE3D || isOverHorizon(scene, position) ? Infinity : undefined;
  }, false);
}

/** Where the Earth is a unit sphere, two points see each other while they are nearer than their horizons add up to. */
function isOverHorizon({ ellipsoid, camera }: Scene, position: Cartesian3): boolean {
  const eye = ellipsoid.transformPositionToScaledSpace(camera.positionWC);
  const place = ellipsoid.transformPositionToScaledSpace(position);
  const toHorizon = (point: Cartesian3): number =>
    Math.sqrt(Math.max(0, Cartesian3.magnitudeSquared(point) - 1));
  return Cartesian3.distance(eye, place) < toHorizon(eye) + toHorizon(place);
}
