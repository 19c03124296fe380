import { linkWindows, neighbourPairs } from "../../constellation/links.js";
import { nodalPeriod } from "../../orbit/orbit.js";
import { solid, styled } from "../colors.js";
import { folderId, idBeside, type Layer, sumOver } from "../layer.js";
import { availabilityOf, shownDuration } from "../span.js";

/** Lines between neighbouring satellites, which exist while the Earth is not in the way. */
export const links: Layer = {
  suits: () => false,
  itemBytes: ({ scenario }) =>
    sumOver(scenario.constellations, (constellation) => {
      const [first] = constellation.satellites;
      const period = nodalPeriod(first.orbit);
      // Every satellite has the first one's links, and shares each with another.
      const own = neighbourPairs(constellation).filter(([a]) => a === first);
      const bytes = sumOver(own, ([a, b]) => {
        const windows = linkWindows(a, b, period).length;
        return windows === 0 ? 0 : 350 + (windows > 1 ? (104 * scenario.duration) / period : 0);
      });
      return (constellation.satellites.length * bytes) / 2;
    }),
  *items(context) {
    const { scenario, style } = context;
    const material = solid(styled(context, [120, 235, 255], 0.8));
    for (const constellation of scenario.constellations) {
      for (const [a, b] of neighbourPairs(constellation)) {
        const availability = availabilityOf(scenario, linkWindows(a, b, shownDuration(scenario)));
        if (availability.length === 0) continue;
        const positions = { references: [`${a.id}#position`, `${b.id}#position`] };
        yield {
          packet: {
            id: `${idBeside("link", a)}/${b.number}`,
            name: `${a.name} to ${b.name}`,
            parent: folderId(constellation),
            availability,
            polyline: { positions, arcType: "NONE", width: style.size ?? 1.5, material },
          },
        };
      }
    }
  },
};
