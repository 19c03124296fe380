import { signal } from "@preact/signals";
import {
  Color,
  Credit,
  CreditDisplay,
  type DataSource,
  type Entity,
  ImageryLayer,
  JulianDate,
  TileMapServiceImageryProvider,
  Viewer,
} from "cesium";
import { RgtwDataSource } from "../../cesium/data-source.js";
import { viewerRgtwMixin } from "../../cesium/mixin.js";
import type { LayerName } from "../../scenario/design.js";
import type { Scenario } from "../../scenario/scenario.js";
import { LIMITS } from "../../support/limits.js";
import { byId } from "../page/dom.js";
import { report } from "../state/page.js";
import { SceneClock } from "./clock.js";
import { addNight } from "./night.js";
import { restWhilePaused } from "./rest.js";

/** Frames drawn after everything has loaded, since some primitives appear only on the next. */
const CALM_FRAMES = 2;
/** On a phone, marks of the usual size would bury the globe. */
const NARROW_PIXELS = 450;
const SMALL_STYLES = { labels: { size: 9 }, points: { size: 6 }, orbits: { size: 1 } };
/** Far enough to see the highest orbit whole. */
export const FURTHEST: number = 8000 * LIMITS.maxAltitudeKm;

/** The CesiumJS viewer, and the one scene in it. It draws only when something changes. */
export class Globe {
  readonly viewer: Viewer;
  readonly source: RgtwDataSource = new RgtwDataSource();
  readonly imagery: ImageryLayer;
  readonly clock: SceneClock;
  /** CesiumJS holds the selection, and these let the page draw from it. */
  readonly selected = signal<Entity | undefined>(undefined);
  readonly tracked = signal<Entity | undefined>(undefined);
  /** The layers that are drawn, whether by request or by default. */
  readonly layers = signal<readonly LayerName[]>([]);
  /** Whether a revisit map is on the ground. */
  readonly isGroundClear = signal(false);
  readonly #night: ImageryLayer;
  readonly #endRest: () => void;
  #shown: DataSource | undefined;
  #drawn: readonly [Scenario, boolean] | undefined;
  #calmFrames = 0;
  #hasFailed = false;

  constructor() {
    CreditDisplay.cesiumCredit = new Credit("CesiumJS, Natural Earth", true);
    const tiles = TileMapServiceImageryProvider.fromUrl("cesium/Assets/Textures/NaturalEarthII");
    this.imagery = ImageryLayer.fromProviderAsync(tiles);
    const viewer = new Viewer("globe", {
      baseLayer: this.imagery,
      ...{ animation: false, timeline: false, baseLayerPicker: false, geocoder: false, homeButton: false },
      ...{ sceneModePicker: false, navigationHelpButton: false, fullscreenButton: false, skyBox: false },
      infoBox: false,
      // With it, CesiumJS draws translucent lines without multisampling, and they are jagged.
      orderIndependentTranslucency: false,
      automaticallyTrackDataSourceClocks: false,
      requestRenderMode: true,
      useDefaultRenderLoop: false,
      showRenderLoopErrors: false,
    });
    this.viewer = viewer;
    viewer.resolutionScale = Math.min(2, devicePixelRatio);
    viewer.allowDataSourcesToSuspendAnimation = false;
    viewer.scene.rethrowRenderErrors = true;
    viewer.scene.backgroundColor = Color.fromCssColorString("#05080f");
    viewer.scene.globe.baseColor = Color.fromCssColorString("#1c3a55");
    viewer.scene.globe.showGroundAtmosphere = false;
    this.#night = addNight(viewer);
    this.#endRest = restWhilePaused(viewer);
    viewer.extend(viewerRgtwMixin, { dropTarget: false });
    this.clock = new SceneClock(viewer.clock);
    viewer.selectedEntityChanged.addEventListener((entity?: Entity) => {
      this.selected.value = entity;
    });
    viewer.trackedEntityChanged.addEventListener((entity?: Entity) => {
      this.tracked.value = entity;
      this.wake();
    });
    viewer.scene.screenSpaceCameraController.maximumZoomDistance = FURTHEST;
    requestAnimationFrame(() => this.#draw());
  }

  /** The data source on show. */
  get shown(): DataSource | undefined {
    return this.#shown;
  }

  /** `isGroundClear` leaves out the layers that would hide or tint a revisit map, unless the design names them. */
  showScenario(scenario: Scenario, isGroundClear: boolean): void {
    if (this.#shown === this.source && this.#drawn?.[0] === scenario && this.#drawn[1] === isGroundClear)
      return;
    this.#drawn = [scenario, isGroundClear];
    const { gltf, layers = {}, styles = {}, ...rest } = scenario.czml;
    const clutter = isGroundClear ? { groundTrack: false, footprints: false, cones: false } : {};
    const czml = {
      ...rest,
      layers: Array.isArray(layers) ? layers : { ...clutter, ...layers },
      styles: {
        ...(this.viewer.canvas.clientWidth < NARROW_PIXELS && SMALL_STYLES),
        ...styles,
        ...(isGroundClear && { areas: { ...styles.areas, opacity: 0 } }),
      },
      // The page may fetch no model, and CesiumJS would only log a failure for each satellite.
      ...(gltf?.startsWith("data:") && { gltf }),
    };
    this.source.load({ ...scenario, czml }, { viewer: this.viewer }).catch((error) => report("scene", error));
    this.layers.value = this.source.layers;
    this.show(this.source);
  }

  showNight(isShown: boolean): void {
    this.#night.show = isShown;
    this.wake();
  }

  /** Gives the clock the scene's own time and speed. */
  rewind(): void {
    const own = this.#shown?.clock;
    const time = this.#shown === this.source ? own?.startTime : own?.currentTime;
    if (own && time) this.clock.set({ currentTime: time.clone(), multiplier: own.multiplier });
  }

  /** Keeps drawing until whatever has changed is loaded and on the screen. */
  wake(): void {
    this.#calmFrames = 0;
    byId("globe").ariaBusy = "true";
  }

  show(source: DataSource): void {
    const { viewer } = this;
    if (source !== this.#shown) {
      viewer.dataSources.removeAll();
      // Adding takes a moment, in which another may have taken its place.
      viewer.dataSources.add(source).then(() => source === this.#shown || viewer.dataSources.remove(source));
    }
    this.#shown = source;
    this.#hasFailed = false;
    report("scene");

    const { startTime, stopTime, clockRange } = source.clock ?? viewer.clock;
    const now = viewer.clock.currentTime;
    const isInSpan =
      JulianDate.lessThanOrEquals(startTime, now) && JulianDate.lessThanOrEquals(now, stopTime);
    this.clock.set({ startTime, stopTime, clockRange, currentTime: isInSpan ? now : startTime.clone() });
    this.wake();
  }

  /** Our own loop, because CesiumJS's stops for good at the first scene that it cannot draw. */
  #draw(): void {
    requestAnimationFrame(() => this.#draw());
    if (this.#hasFailed) return;
    const { viewer } = this;
    try {
      const isSettling = this.#calmFrames < CALM_FRAMES;
      if (isSettling) {
        this.#endRest();
        viewer.scene.requestRender();
      }
      viewer.resize();
      viewer.render();
      if (!isSettling) return;
      this.#endRest();
      const isLoaded =
        viewer.dataSourceDisplay.update(viewer.clock.currentTime) &&
        viewer.scene.globe.tilesLoaded &&
        this.imagery.ready;
      this.#calmFrames = isLoaded ? this.#calmFrames + 1 : 0;
      byId("globe").ariaBusy = `${this.#calmFrames < CALM_FRAMES}`;
    } catch (error) {
      report("scene", `CesiumJS cannot draw this scene: ${(error as Error).message ?? error}`);
      // If even the bare globe fails, wait for the next scene.
      this.#hasFailed = this.#shown === undefined;
      this.#shown = undefined;
      viewer.dataSources.removeAll();
      this.wake();
    }
  }
}
