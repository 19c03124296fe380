import { ImageryLayer, SingleTileImageryProvider } from "cesium";
import { DAY } from "../../earth/constants.js";
import type { Globe } from "../globe/globe.js";
import { byId, element } from "../page/dom.js";
import { report } from "../page/message.js";
import type { Store } from "../state/store.js";
import { Background } from "../work/background.js";
import type { HeatFigure } from "../work/jobs.js";
import { heatPicture, RAMP } from "./heat-picture.js";

/** The share of the cells at each end that may run off the scale, so that a few outliers do not flatten it. */
const CLIPPED = 0.02;

/** Revisit over the whole globe, as a layer of imagery with a legend. */
export function startHeatMap(store: Store, globe: Globe): void {
  const background = new Background("heat");
  const { imageryLayers } = globe.viewer;
  const [toggle, legend] = [byId<HTMLInputElement>("heat"), byId("legend")];
  const [figure, step] = [byId<HTMLSelectElement>("heat-figure"), byId<HTMLSelectElement>("heat-step")];
  let layer: ImageryLayer | undefined;
  let cells: Record<HeatFigure, Float32Array> | undefined;
  let computedFor = "";

  const paint = (): void => {
    if (layer) imageryLayers.remove(layer);
    layer = undefined;
    // Grey land leaves the colours to mean one thing.
    globe.imagery.saturation = cells ? 0 : 1;
    globe.wake();
    if (!cells) return;
    const values = cells[figure.value as HeatFigure];
    const seen = values.filter((value) => !Number.isNaN(value)).sort();
    const at = (share: number): number => seen[Math.round(share * (seen.length - 1))] ?? 0;
    const [low, high] = [at(CLIPPED), at(1 - CLIPPED)];
    // Waits run from minutes to days across one map, so the scale is logarithmic, but for the first minute.
    const scale = (seconds: number): number => Math.log(seconds + 60);
    const canvas = heatPicture(
      values,
      (value) => (scale(value) - scale(low)) / (scale(high) - scale(low) || 1),
    );
    const tile = { url: canvas.toDataURL(), tileWidth: canvas.width, tileHeight: canvas.height };
    layer = new ImageryLayer(new SingleTileImageryProvider(tile));
    imageryLayers.add(layer);

    const ramp = element("div", { className: "ramp" });
    ramp.style.background = low < high ? `linear-gradient(to right, ${RAMP})` : `${RAMP[0]}`;
    const ends = [
      `${at(0) < low ? "≤ " : ""}${briefly(low)}`,
      briefly(Math.exp((scale(low) + scale(high)) / 2) - 60),
      `${at(1) > high ? "≥ " : ""}${briefly(high)}`,
    ].slice(0, low < high ? 3 : 1);
    legend.replaceChildren(
      element("strong", {}, figure.selectedOptions[0]?.text ?? ""),
      element("span", { className: "hint" }, seen.length < values.length ? " (grey: unseen)" : ""),
      ...(seen.length > 0
        ? [ramp, element("div", { className: "ends" }, ...ends.map((text) => element("span", {}, text)))]
        : []),
    );
  };

  const refresh = async (): Promise<void> => {
    const stepDeg = Number(step.value);
    // Sites and layers make no difference to the map, so changing them does not start it again.
    const design = toggle.checked &&
      store.scenario && { ...store.scenario.design, targets: [], stations: [], czml: {} };
    const wanted = design ? JSON.stringify([design, stepDeg]) : "";
    if (wanted === computedFor) return;
    computedFor = wanted;
    background.cancel();
    report("heat");
    cells = undefined;
    paint();
    globe.clearGround(toggle.checked);
    legend.hidden = !design;
    if (!design) return;
    const progress = element("progress", { value: 0, ariaLabel: "Heat map progress" });
    legend.replaceChildren("Working out the heat map…", progress);
    try {
      const result = await background.run({ design, stepDeg }, (value) => Object.assign(progress, { value }));
      if (!result) return;
      cells = result;
      paint();
    } catch (error) {
      legend.hidden = true;
      report("heat", error);
    }
  };
  toggle.onchange = step.onchange = refresh;
  figure.onchange = paint;
  store.onChange(refresh);
}

/** In one unit, such as `1.4 h`, so that three fit under the ramp. */
function briefly(seconds: number): string {
  const [size, unit] = seconds >= 2 * DAY ? [DAY, "d"] : seconds >= 6000 ? [3600, "h"] : [60, "min"];
  return `${Number((seconds / size).toFixed(seconds < 10 * size ? 1 : 0))} ${unit}`;
}
