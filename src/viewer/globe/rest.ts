import { type JulianDate, Matrix4, type Viewer } from "cesium";

/** A change in the view matrix that is too small to see. */
const ROUNDING = 1e-3;

/**
 * CesiumJS builds moving shapes, such as cones, anew at each tick, and each new one asks for another frame, so a paused
 * scene would be drawn for ever. This skips the entities' update until the time, the camera or an entity changes.
 * Returns the function that forces the next update.
 */
export function restWhilePaused(viewer: Viewer): () => void {
  const { dataSourceDisplay: display, camera } = viewer;
  const update = display.update.bind(display);
  let drawn: { time: JulianDate; view: Matrix4 } | undefined;
  display.update = (time) => {
    if (drawn?.time.equals(time) && Matrix4.equalsEpsilon(drawn.view, camera.viewMatrix, ROUNDING))
      return true;
    const isReady = update(time);
    drawn = isReady ? { time: time.clone(), view: camera.viewMatrix.clone() } : undefined;
    return isReady;
  };
  const endRest = (): void => {
    drawn = undefined;
  };
  viewer.scene.morphComplete.addEventListener(endRest);
  viewer.entities.collectionChanged.addEventListener(endRest);
  viewer.dataSources.dataSourceAdded.addEventListener((_all, added) => {
    added.entities.collectionChanged.addEventListener(endRest);
    endRest();
  });
  return endRest;
}
