import {
  Cartesian3,
  Color,
  ConstantProperty,
  Credit,
  CreditDisplay,
  CzmlDataSource,
  type DataSource,
  type Entity,
  ImageryLayer,
  JulianDate,
  TileMapServiceImageryProvider,
  Viewer,
} from "cesium";
import { RgtwDataSource } from "../../cesium/data-source.js";
import { viewerRgtwMixin } from "../../cesium/mixin.js";
import type { Scenario } from "../../scenario/scenario.js";
import { LIMITS } from "../../support/limits.js";
import { byId } from "../page/dom.js";
import { report } from "../page/message.js";
import { addNight } from "./night.js";

/** Frames drawn after everything has loaded, since some primitives appear only on the next. */
const CALM_FRAMES = 2;
/** Behind and above, far enough to see the ground around. CesiumJS would stand 100 m from a point. */
const FOLLOW_FROM = new Cartesian3(-3e6, 0, 3e6);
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
  readonly #night: ImageryLayer;
  #shown: DataSource | undefined;
  #scenario: Scenario | undefined;
  #isGroundClear = false;
  #wantsNight = true;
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
    viewer.extend(viewerRgtwMixin, { dropTarget: false });
    viewer.trackedEntityChanged.addEventListener((entity?: Entity) => {
      if (entity && this.#shown === this.source) entity.viewFrom = new ConstantProperty(FOLLOW_FROM);
      this.wake();
    });
    viewer.scene.screenSpaceCameraController.maximumZoomDistance = FURTHEST;
    requestAnimationFrame(() => this.#draw());
  }

  /** The data source on show. */
  get shown(): DataSource | undefined {
    return this.#shown;
  }

  /** The entities and layers have changed by the time this returns. */
  showScenario(scenario: Scenario): void {
    this.#scenario = scenario;
    const { gltf, layers = {}, styles = {}, ...rest } = scenario.czml;
    const clutter = this.#isGroundClear ? { groundTrack: false, footprints: false, cones: false } : {};
    const czml = {
      ...rest,
      layers: Array.isArray(layers) ? layers : { ...clutter, ...layers },
      styles: {
        ...(this.viewer.canvas.clientWidth < NARROW_PIXELS && SMALL_STYLES),
        ...styles,
        ...(this.#isGroundClear && { areas: { ...styles.areas, opacity: 0 } }),
      },
      // The page may fetch no model, and CesiumJS would only log a failure for each satellite.
      ...(gltf?.startsWith("data:") && { gltf }),
    };
    this.source.load({ ...scenario, czml }, { viewer: this.viewer }).catch((error) => report("scene", error));
    this.#replace(this.source);
  }

  /** Leaves out the layers that would hide or tint a revisit map, unless the design asks for them by name. */
  clearGround(isClear: boolean): void {
    if (isClear === this.#isGroundClear) return;
    this.#isGroundClear = isClear;
    this.showNight(this.#wantsNight);
    if (this.#scenario && this.#shown === this.source) this.showScenario(this.#scenario);
  }

  showNight(isWanted: boolean): void {
    this.#wantsNight = isWanted;
    this.#night.show = isWanted && !this.#isGroundClear;
    this.wake();
  }

  /** Rejects, and leaves the scene alone, if CesiumJS cannot load it. */
  async showCzml(text: string, isStillWanted: () => boolean): Promise<void> {
    const source = await CzmlDataSource.load(JSON.parse(text));
    if (isStillWanted()) this.#replace(source);
  }

  /** Keeps drawing until whatever has changed is loaded and on the screen. */
  wake(): void {
    this.#calmFrames = 0;
    byId("globe").ariaBusy = "true";
  }

  #replace(source: DataSource): void {
    const { viewer } = this;
    if (source !== this.#shown) {
      viewer.dataSources.removeAll();
      // Adding takes a moment, in which another may have taken its place.
      viewer.dataSources.add(source).then(() => source === this.#shown || viewer.dataSources.remove(source));
    }
    this.#shown = source;
    this.#hasFailed = false;
    report("scene");

    const { clock } = viewer;
    if (source.clock) {
      clock.startTime = source.clock.startTime;
      clock.stopTime = source.clock.stopTime;
      clock.clockRange = source.clock.clockRange;
      const { startTime, currentTime, stopTime } = clock;
      if (JulianDate.lessThan(currentTime, startTime) || JulianDate.greaterThan(currentTime, stopTime))
        clock.currentTime = source.clock.startTime.clone();
    }
    this.wake();
  }

  /** Our own loop, because CesiumJS's stops for good at the first scene that it cannot draw. */
  #draw(): void {
    requestAnimationFrame(() => this.#draw());
    if (this.#hasFailed) return;
    const { viewer } = this;
    try {
      const isSettling = this.#calmFrames < CALM_FRAMES;
      if (isSettling) viewer.scene.requestRender();
      viewer.resize();
      viewer.render();
      if (!isSettling) return;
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
