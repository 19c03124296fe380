import { linkWindows, linkWindowsInOrbit, neighbourPairs } from "../../constellation/links.js";
import { nodalPeriod } from "../../orbit/orbit.js";
import { spread, sumOver } from "../../support/arithmetic.js";
import { solid, styled } from "../colors.js";
import { folderId, idBeside, type Layer } from "../layer.js";
import { availabilityOf, shownDuration } from "../span.js";

/** Lines between neighbouring satellites, which exist while the Earth is not in the way. */
export const links: Layer = {
  suits: () => false,
  itemBytes: ({ scenario }) =>
    sumOver(scenario.constellations, (constellation) => {
      const pairs = neighbourPairs(constellation);
      const probes = spread(pairs, 20);
      const orbits = scenario.duration / nodalPeriod(constellation.orbit);
      const bytes = sumOver(probes, ([a, b]) => {
        const windows = linkWindowsInOrbit(a, b);
        const rises = windows.filter(({ start }) => start > 0).length;
        return windows.length === 0 ? 0 : 350 + 52 * rises * orbits;
      });
      return (pairs.length * bytes) / Math.max(1, probes.length);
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
