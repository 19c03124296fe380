import type { Layer } from "../layer.js";

/** The attitude itself is sampled beside the position; this adds the model that shows it. */
export const orientation: Layer = {
  suits: ({ czml }) => czml.gltf !== undefined,
  graphics: ({ scenario: { czml }, style }) =>
    czml.gltf === undefined ? {} : { model: { gltf: czml.gltf, minimumPixelSize: style.size ?? 48 } },
};
