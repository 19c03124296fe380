import { expectedPasses, findAccess } from "../../access/access.js";
import { groupsOf, membersOf } from "../../scenario/groups.js";
import type { Scenario } from "../../scenario/scenario.js";
import { sumOver } from "../../support/arithmetic.js";
import { solid, styled } from "../colors.js";
import { idBeside, type Layer } from "../layer.js";
import { availabilityOf, shownDuration } from "../span.js";
import { SITE_COLORS, siteItems, sitesOf } from "./sites.js";

const KINDS = ["target", "station"] as const;

function passCount(scenario: Scenario): number {
  return sumOver(KINDS, (kind) =>
    sumOver(groupsOf(scenario), (each) =>
      expectedPasses(kind, sitesOf(scenario, kind), each, scenario.duration),
    ),
  );
}

function pairCount(scenario: Scenario): number {
  return membersOf(scenario).length * (scenario.targets.length + scenario.stations.length);
}

/** A line of sight between each site and each satellite, which exists only during their passes. */
export const access: Layer = {
  suits: (scenario) => pairCount(scenario) <= 1000 && passCount(scenario) <= 30_000,
  itemBytes({ scenario }) {
    const passes = passCount(scenario);
    return 52 * passes + 300 * Math.min(passes, pairCount(scenario));
  },
  *items(context) {
    const { scenario, style } = context;
    const interval = { epoch: scenario.epoch, basis: "span", seconds: shownDuration(scenario) } as const;
    for (const kind of KINDS) {
      if (!context.has(`${kind}s`)) yield* siteItems(scenario, kind);
      const material = solid(styled(context, SITE_COLORS[kind]));
      for (const [index, site] of sitesOf(scenario, kind).entries()) {
        const siteId = `${kind}/${index + 1}`;
        for (const group of groupsOf(scenario)) {
          const { passesOf } = findAccess(kind, site, group, interval);
          for (const satellite of group.satellites) {
            const availability = availabilityOf(scenario, passesOf(satellite));
            if (availability.length === 0) continue;
            const positions = { references: [`${siteId}#position`, `${satellite.id}#position`] };
            yield {
              packet: {
                id: idBeside(`access/${siteId}`, satellite),
                name: `${satellite.name} to ${site.name}`,
                parent: `${kind}s`,
                availability,
                polyline: { positions, arcType: "NONE", width: style.size ?? 2, material },
              },
            };
          }
        }
      }
    }
  },
};
