import { feature } from "topojson-client";
import { RgtwError } from "../support/errors.js";
import { isObject } from "../support/json.js";
import { type Feature, readConverted, warnOfLayers } from "./converted.js";
import { parseData } from "./parse-data.js";
import type { Places, Reading } from "./places.js";

type Topology = Parameters<typeof feature>[0];

/** Nothing, if the text is not TopoJSON. */
export function readTopoJson(text: string, reading: Reading): Places | undefined {
  if (!/^\s*\{/.test(text) || !text.includes('"Topology"')) return undefined;
  const { value } = parseData(text, ".json");
  if (!isObject(value) || value.type !== "Topology") return undefined;
  const topology = value as unknown as Topology;
  const features = featuresOf(topology);
  warnOfLayers(Object.keys(topology.objects), reading);
  return readConverted(features, reading);
}

function featuresOf(topology: Topology): Feature[] {
  try {
    return Object.values(topology.objects)
      .map((object) => feature(topology, object))
      .flatMap((layer) => ("features" in layer ? layer.features : [layer]))
      .map(({ id, geometry, properties }) => ({
        geometry,
        properties: Object.keys(properties ?? {}).length > 0 ? properties : { id },
      }));
  } catch {
    throw new RgtwError("This TopoJSON lacks its objects, or an arc that they use.", {
      remedy: "Export it again.",
    });
  }
}
