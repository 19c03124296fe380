// Revisit over the whole globe, or else over the chosen area, as imagery with a legend.
import { computed, effect, signal, untracked } from "@preact/signals";
import { ImageryLayer, Rectangle, SingleTileImageryProvider } from "cesium";
import type { VNode } from "preact";
import { labelOf } from "../../coverage/figures.js";
import { outlineOf } from "../globe/camera.js";
import { camera, globe } from "../globe/stage.js";
import { Check, Setting } from "../page/inputs.js";
import { Fold } from "../page/parts.js";
import { chosenPlace, tab, view } from "../state/page.js";
import { MAP_FIGURES } from "../work/map-figures.js";
import { keepAnswered } from "../work/task.js";
import { formatBriefly } from "./figures.js";
import { areaPictures, gridPictures, type Picture, RAMP } from "./map-picture.js";
import { hasSunLimit, redundancy, studyOf } from "./study.js";

/** The share of the globe's cells at each end that may run off the scale, so that a few outliers do not flatten it. */
const CLIPPED = 0.02;

/** Waits run from minutes to days across one map, so the scale is logarithmic, but for the first minute. */
const scale = (seconds: number): number => Math.log(seconds + 60);

/** The first is the default. */
const figures = computed(() =>
  MAP_FIGURES.filter((key) => hasSunLimit.value || key !== "maxDaylightRevisitS"),
);
const figure = computed(
  () => figures.value.find((each) => each === view.map.texts.figure) ?? figures.value[0] ?? "maxRevisitS",
);
const mappedPlace = computed(() =>
  !view.mapsGlobe.value && tab.value === "coverage" && chosenPlace.value?.area
    ? chosenPlace.value
    : undefined,
);

export const mapTask = keepAnswered("map", () => {
  const study = view.mapsGlobe.value ? studyOf([]) : mappedPlace.value && studyOf([mappedPlace.value]);
  const grid = view.mapsGlobe.value && { stepDeg: view.map.number("stepDeg") ?? 2 };
  return study && { ...study, ...grid, fold: redundancy().fold };
});

/** Each value's place on the ramp, and the words for the ramp's ends. */
const shading = computed(() => {
  const answer = mapTask.value?.answer;
  if (!answer) return undefined;
  const values = answer.values[figure.value];
  const seen = values.filter((value) => !Number.isNaN(value)).sort();
  const at = (share: number): number => seen[Math.round(share * (seen.length - 1))] ?? 0;
  const [low, high] = answer.points ? [at(0), at(1)] : [at(CLIPPED), at(1 - CLIPPED)];
  // Times that read alike would otherwise spread over the whole ramp.
  const isFlat = formatBriefly(low) === formatBriefly(high);
  const shares = values.map(
    (value) => (scale(value) - scale(low)) * (isFlat ? 0 : 1 / (scale(high) - scale(low))),
  );
  const ends = [
    `${at(0) < low ? "≤ " : ""}${formatBriefly(low)}`,
    formatBriefly(Math.exp((scale(low) + scale(high)) / 2) - 60),
    `${at(1) > high ? "≥ " : ""}${formatBriefly(high)}`,
  ].slice(0, seen.length === 0 ? 0 : isFlat ? 1 : 3);
  return { answer, shares, ends, hasUnseen: seen.length < values.length };
});
/** The shading that is on the globe. Its pictures take a moment to make. */
const drawn = signal<typeof shading.value>(undefined);

export function startRevisitMap(): void {
  const { imageryLayers } = globe.viewer;
  effect(() => {
    const isShown = mapTask.value !== undefined && !mapTask.value.error;
    // Grey land leaves the colours to mean one thing.
    Object.assign(globe.imagery, { saturation: isShown ? 0 : 1, brightness: isShown ? 0.42 : 1 });
    globe.isGroundClear.value = isShown;
  });
  effect(() => {
    const [wanted, area] = [shading.value, mappedPlace.peek()?.area];
    if (!wanted) return;
    let layers: ImageryLayer[] = [];
    void (area ? areaPictures(area, wanted.answer, wanted.shares) : gridPictures(wanted.shares)).then(
      (pictures) => {
        if (shading.peek() !== wanted) return;
        layers = pictures.map(toLayer);
        for (const layer of layers) imageryLayers.add(layer);
        drawn.value = wanted;
        globe.wake();
      },
    );
    return () => {
      for (const layer of layers) imageryLayers.remove(layer);
      globe.wake();
    };
  });
  // From where the whole constellation is in view, a country's map is a speck.
  const mappedId = computed(() => mappedPlace.value?.id);
  effect(() => {
    const area = mappedId.value !== undefined && mappedPlace.peek()?.area;
    untracked(() => (area ? camera.zoomTo(outlineOf(area)) : camera.zoomBack()));
  });
}

function toLayer({ canvas, bounds }: Picture): ImageryLayer {
  const tile = { url: canvas.toDataURL(), tileWidth: canvas.width, tileHeight: canvas.height };
  return new ImageryLayer(
    new SingleTileImageryProvider({ ...tile, rectangle: Rectangle.fromDegrees(...bounds) }),
  );
}

export function Legend(): VNode | null {
  const [task, shown] = [mapTask.value, shading.value];
  if (!task || task.error) return null;
  if (!shown || shown !== drawn.value) {
    return (
      <div id="legend">
        Working out the map…
        <progress aria-label="Map progress" value={task.progress} />
      </div>
    );
  }
  const { ends, hasUnseen } = shown;
  return (
    <div id="legend">
      <strong>{labelOf(figure.value)}</strong>
      <span class="hint">
        {mappedPlace.value && ` in ${mappedPlace.value.name}`}
        {hasUnseen && " (grey: unseen)"}
      </span>
      {ends.length > 0 && (
        <div
          class="ramp"
          style={{ background: ends.length > 1 ? `linear-gradient(to right, ${RAMP})` : RAMP[0] }}
        />
      )}
      <div class="ends">
        {ends.map((text) => (
          <span>{text}</span>
        ))}
      </div>
    </div>
  );
}

export function MapSettings(): VNode {
  const { mapsGlobe, map } = view;
  return (
    <Fold title="Revisit map" brief={mapsGlobe.value ? "whole globe" : ""}>
      <p class="hint">An area shows its own map when it is chosen.</p>
      <Check
        label="Map the whole globe"
        isChecked={mapsGlobe.value}
        onChange={(value) => Object.assign(mapsGlobe, { value })}
      />
      <div class="fields">
        <Setting
          of={map}
          name="figure"
          id="heat-figure"
          choices={Object.fromEntries(figures.value.map((key) => [key, labelOf(key)]))}
          value={figure.value}
        />
        {mapsGlobe.value && <Setting of={map} name="stepDeg" choices={{ 1: "1°", 2: "2°", 5: "5°" }} />}
      </div>
    </Fold>
  );
}
