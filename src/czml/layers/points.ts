import { planeColor, rgba } from "../colors.js";
import type { Layer } from "../layer.js";

export const points: Layer = {
  suits: () => true,
  graphics: ({ plane }, constellation, { satellites: { length } }) => ({
    point:
      length > 500
        ? { pixelSize: length > 3000 ? 3 : 5, color: rgba(planeColor(constellation, plane)) }
        : {
            pixelSize: 9,
            color: rgba(planeColor(constellation, plane)),
            outlineWidth: 1.5,
            outlineColor: rgba([8, 12, 24]),
          },
  }),
};
