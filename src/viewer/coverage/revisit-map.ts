import { ImageryLayer, Rectangle, SingleTileImageryProvider } from "cesium";
import { sunLimitOf } from "../../access/analysis-interval.js";
import { DAY } from "../../earth/constants.js";
import type { Globe } from "../globe/globe.js";
import { byId, element } from "../page/dom.js";
import { report } from "../page/message.js";
import { isShown } from "../page/tabs.js";
import type { Store } from "../state/store.js";
import type { MapFigure } from "../work/coverage.js";
import { Query } from "../work/query.js";
import type { Focus } from "./focus.js";
import { areaPictures, gridPictures, RAMP } from "./map-picture.js";
import { redundancy, studyOf } from "./study.js";

/** The share of the globe's cells at each end that may run off the scale, so that a few outliers do not flatten it. */
const CLIPPED = 0.02;

/** Waits run from minutes to days across one map, so the scale is logarithmic, but for the first minute. */
const scale = (seconds: number): number => Math.log(seconds + 60);

/** Revisit over the whole globe, or else over the chosen area, as imagery with a legend. */
export function startRevisitMap(store: Store, globe: Globe, focus: Focus): void {
  const { imageryLayers } = globe.viewer;
  const [toggle, legend] = [byId<HTMLInputElement>("heat"), byId("legend")];
  const [figure, step] = [byId<HTMLSelectElement>("heat-figure"), byId<HTMLSelectElement>("heat-step")];
  const progress = element("progress", { value: 0, ariaLabel: "Map progress" });
  const query: Query<"map"> = new Query(
    "map",
    () => draw(),
    () => Object.assign(progress, { value: query.progress }),
  );
  let layers: ImageryLayer[] = [];
  let latest: object | undefined;

  const draw = async (): Promise<void> => {
    const { input, answer, error } = query;
    const turn = {};
    latest = turn;
    for (const layer of layers) imageryLayers.remove(layer);
    layers = [];
    report("map", error);
    legend.hidden = !input || error !== undefined;
    legend.replaceChildren("Working out the map…", Object.assign(progress, { value: 0 }));
    // Grey land leaves the colours to mean one thing.
    globe.imagery.saturation = legend.hidden ? 1 : 0;
    globe.imagery.brightness = legend.hidden ? 1 : 0.42;
    globe.clearGround(!legend.hidden);
    globe.wake();
    if (!answer) return;

    const area = answer.points && focus.area;
    const values = answer.values[figure.value as MapFigure];
    const seen = values.filter((value) => !Number.isNaN(value)).sort();
    const at = (share: number): number => seen[Math.round(share * (seen.length - 1))] ?? 0;
    const [low, high] = area ? [at(0), at(1)] : [at(CLIPPED), at(1 - CLIPPED)];
    // Times that read alike would otherwise spread over the whole ramp.
    const isFlat = briefly(low) === briefly(high);
    const shares = values.map(
      (value) => (scale(value) - scale(low)) * (isFlat ? 0 : 1 / (scale(high) - scale(low))),
    );
    const pictures = await (area ? areaPictures(area, answer, shares) : gridPictures(shares));
    if (latest !== turn) return;
    layers = pictures.map(({ canvas, bounds }) => {
      const tile = { url: canvas.toDataURL(), tileWidth: canvas.width, tileHeight: canvas.height };
      return new ImageryLayer(
        new SingleTileImageryProvider({ ...tile, rectangle: Rectangle.fromDegrees(...bounds) }),
      );
    });
    for (const layer of layers) imageryLayers.add(layer);
    globe.wake();

    const ramp = element("div", { className: "ramp" });
    ramp.style.background = isFlat ? `${RAMP[0]}` : `linear-gradient(to right, ${RAMP})`;
    const ends = [
      `${at(0) < low ? "≤ " : ""}${briefly(low)}`,
      briefly(Math.exp((scale(low) + scale(high)) / 2) - 60),
      `${at(1) > high ? "≥ " : ""}${briefly(high)}`,
    ].slice(0, isFlat ? 1 : 3);
    legend.replaceChildren(
      element("strong", {}, figure.selectedOptions[0]?.text ?? ""),
      element(
        "span",
        { className: "hint" },
        area ? ` in ${area.name}` : "",
        seen.length < values.length ? " (grey: unseen)" : "",
      ),
      ...(seen.length > 0
        ? [ramp, element("div", { className: "ends" }, ...ends.map((text) => element("span", {}, text)))]
        : []),
    );
  };

  /** The night fills a camera's longest revisit, so its map starts on the figure that leaves the night out. */
  const offerDaylight = (): void => {
    const option = byId<HTMLOptionElement>("heat-daylight");
    const hasSunLimit = sunLimitOf(store.scenario?.constellations ?? []) !== undefined;
    if (hasSunLimit !== option.disabled) return;
    option.hidden = option.disabled = !hasSunLimit;
    if (hasSunLimit) option.selected = true;
    else if (option.selected) figure.value = "maxRevisitS";
  };

  const refresh = (): void => {
    offerDaylight();
    const { key } = focus;
    const area = isShown("coverage") && key?.list === "areas" && store.scenario?.design.areas?.[key.index];
    const study = toggle.checked ? studyOf(store, {}) : area && studyOf(store, { areas: [area] });
    const grid = toggle.checked && { stepDeg: Number(step.value) };
    step.disabled = !toggle.checked;
    byId("map-brief").textContent = toggle.checked ? "whole globe" : "";
    query.ask(study ? { ...study, ...grid, fold: redundancy().fold } : undefined);
  };
  toggle.onchange = step.onchange = refresh;
  figure.onchange = draw;
  byId("fold").addEventListener("input", refresh);
  focus.onChange(refresh);
}

/** In one unit, such as `1.4 h`, so that three fit under the ramp. */
function briefly(seconds: number): string {
  const [size, unit] = seconds >= 2 * DAY ? [DAY, "d"] : seconds >= 6000 ? [3600, "h"] : [60, "min"];
  return `${Number((seconds / size).toFixed(seconds < (unit === "min" ? 10 : 100) * size ? 1 : 0))} ${unit}`;
}
