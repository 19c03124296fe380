import { membersOf } from "../../scenario/groups.js";
import { INK, rgba, styled } from "../colors.js";
import type { Layer } from "../layer.js";

export const points: Layer = {
  suits: () => true,
  graphics(context, planeColor) {
    const count = membersOf(context.scenario).length;
    const color = styled(context, planeColor);
    // Outlines would swamp the colour of dots that overlap.
    if (count > 3000) return { point: { pixelSize: context.style.size ?? 3, color } };
    const pixelSize = context.style.size ?? (count > 500 ? 5 : 9);
    return { point: { pixelSize, color, outlineWidth: count > 500 ? 1 : 1.5, outlineColor: rgba(INK) } };
  },
};
