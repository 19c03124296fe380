import { ImageryLayer, SingleTileImageryProvider, type Viewer } from "cesium";
import { element } from "../page/dom.js";

/** A veil over the half of the globe where the Sun is down. CesiumJS's own night is too dark to read the map in. */
export function addNight({ scene, imageryLayers }: Viewer): ImageryLayer {
  // A layer has a night side only with lighting on. The lighting's own shading fades in from too far off to show.
  Object.assign(scene.globe, {
    enableLighting: true,
    lightingFadeOutDistance: 1e12,
    lightingFadeInDistance: 2e12,
  });
  const canvas = element("canvas", { width: 1, height: 1 });
  canvas.getContext("2d")?.putImageData(new ImageData(Uint8ClampedArray.of(4, 12, 44, 255), 1, 1), 0, 0);
  const tile = new SingleTileImageryProvider({ url: canvas.toDataURL(), tileWidth: 1, tileHeight: 1 });
  const veil = new ImageryLayer(tile, { dayAlpha: 0, nightAlpha: 0.62 });
  imageryLayers.add(veil);
  return veil;
}
