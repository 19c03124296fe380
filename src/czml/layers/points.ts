import { INK, planeColor, rgba, styled } from "../colors.js";
import type { Layer } from "../layer.js";

export const points: Layer = {
  suits: () => true,
  graphics(context, constellation, { plane }) {
    const count = context.scenario.satellites.length;
    const color = styled(context, planeColor(context, constellation, plane));
    const pixelSize = context.style.size ?? (count > 3000 ? 3 : count > 500 ? 5 : 9);
    return { point: { pixelSize, color, outlineWidth: count > 500 ? 1 : 1.5, outlineColor: rgba(INK) } };
  },
};
