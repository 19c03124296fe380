import { activeLayers } from "../../czml/scene.js";
import type { LayerName } from "../../scenario/design.js";
import type { Globe } from "../globe/globe.js";
import { byId, element } from "../page/dom.js";
import type { Store } from "../state/store.js";

const LAYER_LABELS: Readonly<Record<LayerName, string>> = {
  points: "Satellites",
  labels: "Labels",
  orbits: "Orbit rings",
  groundTrack: "Ground track",
  fixedTrack: "Track aloft",
  cones: "Cones",
  footprints: "Footprints",
  targets: "Targets",
  stations: "Stations",
  areas: "Areas",
  access: "Lines of sight",
  links: "Links",
  orientation: "Orientation",
};

/** Adds a box for each layer, and returns a function that brings them up to date. */
export function addLayers(store: Store, globe: Globe): () => void {
  const boxes = (Object.keys(LAYER_LABELS) as LayerName[]).map((name) => {
    const box = element("input", { type: "checkbox", name });
    box.onchange = () =>
      store.edit((design) => {
        design.czml ??= {};
        const { layers = {} } = design.czml;
        if (Array.isArray(layers)) {
          design.czml.layers = [...layers.filter((each) => each !== name), ...(box.checked ? [name] : [])];
          return;
        }
        // A map changes one layer, and leaves the others to adapt to the design's size. Switched back, it adapts again too.
        if (name in layers && isDefault(store, name) === box.checked) delete layers[name];
        else layers[name] = box.checked;
        if (Object.keys(layers).length > 0) design.czml.layers = layers;
        else delete design.czml.layers;
      });
    byId("layers").append(element("label", { className: "check" }, box, LAYER_LABELS[name]));
    return { name, box };
  });
  const night = element("input", { type: "checkbox", checked: true });
  night.onchange = () => globe.showNight(night.checked);
  byId("layers").append(element("label", { className: "check" }, night, "Day and night"));
  return () => {
    if (!store.error) for (const { name, box } of boxes) box.checked = globe.source.layers.includes(name);
  };
}

function isDefault({ scenario }: Store, name: LayerName): boolean {
  return (
    scenario !== undefined &&
    activeLayers({ ...scenario, czml: { ...scenario.czml, layers: {} } }).some((each) => each.name === name)
  );
}
