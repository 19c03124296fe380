import { type CesiumWidget, CzmlDataSource, type DataSource, SceneMode } from "@cesium/engine";
// Only so that the compiler can find the module that is added to below. It leaves no trace in the package.
import type {} from "cesium";
import { EARTH_SPIN, TURN } from "../earth/constants.js";
import { escapeMarkup } from "../support/format.js";
import { Cartesian3, Event, JulianDate, Matrix4 } from "./core.js";
import { RgtwDataSource, type RgtwHost } from "./data-source.js";
import { ZoomWatch } from "./zoom-watch.js";

export interface RgtwMixinOptions {
  /** Whether the camera starts held still among the stars. The default is false. */
  readonly inertialCamera?: boolean;
  /** Where designs, elements, ephemerides and CZML files can be dropped, or `false` for nowhere. The default is the viewer's container. */
  readonly dropTarget?: Element | false;
}

/** What {@link viewerRgtwMixin} adds to a viewer, as `viewer.rgtw`. */
export interface RgtwViewerTools {
  /** Holds the camera still among the stars while the Earth turns. It has no effect in 2D, or while an entity is tracked. */
  inertialCamera: boolean;
  /** Raised with the file's name and the error. If nothing listens, the viewer shows the message itself. */
  readonly dropError: Event<(name: string, error: Error) => void>;
  /** Takes it all off again. Destroying the viewer does so too. */
  destroy(): void;
}

// TypeScript passes over this in an app that has only @cesium/engine.
declare module "cesium" {
  interface Viewer {
    /** Present after `viewer.extend(viewerRgtwMixin)`. */
    rgtw: RgtwViewerTools;
  }
}
declare module "@cesium/engine" {
  interface CesiumWidget {
    /** Present after `viewerRgtwMixin(widget)`. */
    rgtw?: RgtwViewerTools;
  }
}

/** What the mixin needs of a `Viewer` or a `CesiumWidget`. */
type Viewer = RgtwHost &
  Pick<CesiumWidget, "container" | "destroy" | "isDestroyed" | "rgtw"> &
  (Pick<CesiumWidget, "showErrorPanel"> | { readonly cesiumWidget: Pick<CesiumWidget, "showErrorPanel"> });

/**
 * Adds drag and drop of designs and an inertial camera, and bulk drawing for every `RgtwDataSource` in the viewer.
 * A `CesiumWidget` has no `extend`, so call `viewerRgtwMixin(widget)` for one.
 *
 * @example
 * viewer.extend(viewerRgtwMixin);
 * viewer.rgtw.inertialCamera = true;
 */
export function viewerRgtwMixin(
  viewer: Viewer,
  { inertialCamera = false, dropTarget = viewer.container }: RgtwMixinOptions = {},
): void {
  viewer.rgtw?.destroy();
  const destroyViewer = viewer.destroy;
  const tools: RgtwViewerTools = {
    inertialCamera,
    dropError: new Event(),
    destroy() {
      for (const undo of undos.splice(0)) undo();
    },
  };
  // A zoom may be asked for before its data source has arrived.
  const zooms = ZoomWatch.acquire(viewer);
  const undos = [
    () => zooms.release(),
    attachAll(viewer),
    followStars(viewer, tools),
    dropTarget ? acceptDrops(viewer, tools, dropTarget) : () => {},
    () => {
      viewer.destroy = destroyViewer;
    },
  ];
  viewer.rgtw = tools;
  viewer.destroy = () => {
    tools.destroy();
    return destroyViewer.call(viewer);
  };
}

function attachAll(viewer: Viewer): () => void {
  const { dataSources } = viewer;
  const attach = (source: DataSource): void => {
    if (source instanceof RgtwDataSource) source.attach(viewer);
  };
  for (let index = 0; index < dataSources.length; index++) attach(dataSources.get(index));
  return dataSources.dataSourceAdded.addEventListener((_: unknown, source: DataSource) => attach(source));
}

/** Turning the camera back by the Earth's own turn leaves the mouse controls as they are, and needs no tables. */
function followStars({ scene }: Viewer, tools: RgtwViewerTools): () => void {
  let before: JulianDate | undefined;
  return scene.postUpdate.addEventListener((_: unknown, time: JulianDate) => {
    const seconds = before ? JulianDate.secondsDifference(time, before) : 0;
    before = JulianDate.clone(time, before);
    const isFree =
      scene.mode === SceneMode.SCENE3D && Matrix4.equals(scene.camera.transform, Matrix4.IDENTITY);
    if (tools.inertialCamera && isFree && seconds !== 0)
      scene.camera.rotate(Cartesian3.UNIT_Z, (EARTH_SPIN * seconds) % TURN);
  });
}

function acceptDrops(viewer: Viewer, tools: RgtwViewerTools, target: Element): () => void {
  let dropped: DataSource[] = [];
  const toSource = async (file: File): Promise<DataSource[]> => {
    try {
      const czml = await (await import("./fetch-design.js")).plainCzmlOf(file);
      return [await (czml ? CzmlDataSource.load(czml) : RgtwDataSource.load(file, { viewer }))];
    } catch (error) {
      if (tools.dropError.numberOfListeners > 0) tools.dropError.raiseEvent(file.name, error as Error);
      else
        ("showErrorPanel" in viewer ? viewer : viewer.cesiumWidget).showErrorPanel(
          "The file cannot be shown.",
          escapeMarkup((error as Error).message),
        );
      return [];
    }
  };
  const onDrop = async (event: globalThis.Event): Promise<void> => {
    event.preventDefault();
    const sources = (
      await Promise.all([...((event as DragEvent).dataTransfer?.files ?? [])].map(toSource))
    ).flat();
    if (sources.length === 0 || viewer.isDestroyed()) return;
    // A drop replaces the last drop, and leaves the page's own data alone.
    for (const source of dropped) viewer.dataSources.remove(source, true);
    dropped = sources;
    for (const source of sources) await viewer.dataSources.add(source);
  };

  const listening = new AbortController();
  target.addEventListener("dragover", (event) => event.preventDefault(), listening);
  target.addEventListener("drop", onDrop, listening);
  return () => listening.abort();
}
