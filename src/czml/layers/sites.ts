import type { SiteKind } from "../../access/pass-finder.js";
import { maskRange } from "../../earth/horizon.js";
import type { Rgb } from "../../input/color.js";
import type { Site } from "../../scenario/resolve-sites.js";
import type { Scenario } from "../../scenario/scenario.js";
import { INK, rgba, styled } from "../colors.js";
import { infoRows, infoTable } from "../info-table.js";
import type { Item, Layer, LayerContext } from "../layer.js";
import { label } from "./labels.js";

export const SITE_COLORS: Readonly<Record<SiteKind, Rgb>> = {
  target: [255, 84, 84],
  station: [255, 255, 255],
};
const MOST_LABELLED = 50;

export function sitesOf(scenario: Scenario, kind: SiteKind): readonly Site[] {
  return kind === "target" ? scenario.targets : scenario.stations;
}

/** A folder, and each site with a position. Without a `context` they are unseen, as anchors for lines of sight. */
export function* siteItems(scenario: Scenario, kind: SiteKind, context?: LayerContext): Iterable<Item> {
  const sites = sitesOf(scenario, kind);
  const parent = `${kind}s`;
  if (sites.length > 0) yield { packet: { id: parent, name: kind === "target" ? "Targets" : "Stations" } };
  for (const [
    index,
    { name, latitudeDeg, longitudeDeg, heightM, minElevationDeg, mask },
  ] of sites.entries()) {
    const rows = infoRows({
      Latitude: `${latitudeDeg} deg`,
      Longitude: `${longitudeDeg} deg`,
      Height: `${heightM} m`,
      ...(minElevationDeg !== undefined && { Mask: `${minElevationDeg} deg` }),
      ...(mask && { Horizon: `${maskRange(mask, 0, 360).join(" to ")} deg, by azimuth` }),
    });
    const isFew = sites.length <= MOST_LABELLED;
    const graphics = context && {
      point: {
        pixelSize: context.style.size ?? (isFew ? 10 : 5),
        color: styled(context, SITE_COLORS[kind]),
        outlineWidth: isFew ? 2 : 1,
        outlineColor: rgba(INK),
      },
      label: isFew ? label(name, rgba([255, 255, 255])) : undefined,
    };
    const position = { cartographicDegrees: [longitudeDeg, latitudeDeg, heightM] };
    yield {
      packet: {
        id: `${kind}/${index + 1}`,
        name,
        parent,
        description: infoTable(rows),
        position,
        ...graphics,
      },
    };
  }
}

function siteLayer(kind: SiteKind): Layer {
  return {
    suits: (scenario) => sitesOf(scenario, kind).length <= 5000,
    itemBytes: ({ scenario }) => 480 * sitesOf(scenario, kind).length,
    items: (context) => siteItems(context.scenario, kind, context),
  };
}

export const targets: Layer = siteLayer("target");
export const stations: Layer = siteLayer("station");
