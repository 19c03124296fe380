import type { VNode } from "preact";
import { activeLayers } from "../../czml/scene.js";
import type { Design, LayerName } from "../../scenario/design.js";
import { globe } from "../globe/stage.js";
import { Check } from "../page/inputs.js";
import { state, store, view } from "../state/page.js";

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

export function LayerChoice(): VNode {
  const { showsNight } = view;
  return (
    <fieldset id="layers" aria-label="Layers">
      {(Object.keys(LAYER_LABELS) as LayerName[]).map((name) => (
        <Check
          key={name}
          label={LAYER_LABELS[name]}
          isChecked={globe.layers.value.includes(name)}
          onChange={(isOn) => store.apply((design) => setLayer(design, name, isOn))}
        />
      ))}
      <Check
        label="Day and night"
        isChecked={showsNight.value}
        onChange={(value) => Object.assign(showsNight, { value })}
      />
    </fieldset>
  );
}

function setLayer(design: Design, name: LayerName, isOn: boolean): void {
  design.czml ??= {};
  const { layers = {} } = design.czml;
  if (Array.isArray(layers)) {
    design.czml.layers = [...layers.filter((each) => each !== name), ...(isOn ? [name] : [])];
    return;
  }
  // A map changes one layer, and leaves the others to adapt to the design's size. Switched back, it adapts again too.
  if (name in layers && isDefault(name) === isOn) delete layers[name];
  else layers[name] = isOn;
  if (Object.keys(layers).length > 0) design.czml.layers = layers;
  else delete design.czml.layers;
}

function isDefault(name: LayerName): boolean {
  const { scenario } = state;
  return (
    scenario !== undefined &&
    activeLayers({ ...scenario, czml: { ...scenario.czml, layers: {} } }).some((each) => each.name === name)
  );
}
