import {
  Cartesian3,
  type Entity,
  HeadingPitchRange,
  type JulianDate,
  PerspectiveFrustum,
  Rectangle,
  SceneMode,
} from "cesium";
import type { Area } from "../../earth/area.js";
import { EARTH_RADIUS } from "../../earth/constants.js";
import { type Geodetic, toGeodetic } from "../../earth/geodesy.js";
import { toDegrees, toRadians } from "../../support/arithmetic.js";
import { byId } from "../page/dom.js";
import { FURTHEST, type Globe } from "./globe.js";

export type Place = Pick<Geodetic, "latitudeDeg" | "longitudeDeg">;

/** Narrower than CesiumJS's 60°, which swells the near side of an orbit. */
const FIELD_OF_VIEW = toRadians(36);
/** Metres. Any nearer, and the map is a blur. */
const NEAREST_REACH = 100_000;
const HOME: Place = { latitudeDeg: 22, longitudeDeg: 10 };

/** The view: its framing, its toolbar and its keys. */
export class Camera {
  readonly #globe: Globe;
  /** Called when Enter is pressed on the globe, with the place at its centre. */
  onEnter: ((place: Place) => void) | undefined;
  #radius = EARTH_RADIUS;
  #home = HOME;

  constructor(globe: Globe) {
    this.#globe = globe;
    const { viewer } = globe;
    const inertial = byId<HTMLInputElement>("inertial");
    for (const id of ["fixed", "inertial"]) {
      byId(id).onchange = () => {
        viewer.rgtw.inertialCamera = inertial.checked;
      };
    }
    for (const id of ["round", "flat"]) {
      byId(id).onchange = () => {
        if (id === "flat") viewer.scene.morphTo2D(0);
        else viewer.scene.morphTo3D(0);
        // A map has no inertial view.
        inertial.closest("fieldset")?.toggleAttribute("disabled", id === "flat");
        this.#look(this.#home);
      };
    }
    byId("home").onclick = () => this.#look(this.#home);
    Object.assign(viewer.canvas, {
      tabIndex: 0,
      role: "application",
      ariaLabel: "Globe. Arrow keys turn it, plus and minus zoom, and Enter adds a target at the centre.",
      onkeydown: (event: KeyboardEvent) => this.#onKey(event),
    });
  }

  /** Shows everything within `radius` of the Earth's centre, from above the middle of `places`. */
  frame(radius: number, places: readonly Place[] = []): void {
    const { latitudeDeg, longitudeDeg } = middleOf(places);
    this.#radius = radius;
    // From nearer the equator, the planes are easier to tell apart.
    this.#home = places.length > 0 ? { latitudeDeg: 0.7 * latitudeDeg, longitudeDeg } : HOME;
    this.#look(this.#home);
  }

  /** Turns to a place, if it is behind the globe, near its edge or off the screen. */
  reveal(place: Place): void {
    const { camera, scene, canvas } = this.#globe.viewer;
    const { x = -1, y = -1 } = scene.cartesianToCanvasCoordinates(toPoint(place)) ?? {};
    const isOnScreen = x > 0 && y > 0 && x < canvas.clientWidth && y < canvas.clientHeight;
    const faces =
      scene.mode !== SceneMode.SCENE3D || Cartesian3.angleBetween(toPoint(place), camera.positionWC) < 1;
    if (!isOnScreen || !faces) this.#look(place);
  }

  /** Comes close enough for an outline to fill much of the view. */
  zoomTo(outline: readonly Place[]): void {
    const middle = middleOf(outline);
    const centre = toPoint(middle);
    const reach = outline.reduce(
      (most, each) => Math.max(most, Cartesian3.distance(centre, toPoint(each))),
      0,
    );
    this.#look(middle, Math.min(this.#radius, Math.max(NEAREST_REACH, 1.5 * reach)));
  }

  /** Frames another tool's entities, as they are now. */
  async frameContents(): Promise<void> {
    const { shown, viewer } = this.#globe;
    const entities = shown?.entities.values ?? [];
    const points = entities.flatMap((entity) => positionOf(entity, viewer.clock.currentTime) ?? []);
    const reach = points.reduce((most, point) => Math.max(most, Cartesian3.magnitude(point)), 0);
    this.frame(Math.max(reach, 1.1 * EARTH_RADIUS), points.map(toGeodetic));
    if (!shown || reach > EARTH_RADIUS + 100_000) return;
    // What is on or near the ground can be too small to see on a whole globe.
    if (!(await viewer.zoomTo(shown, new HeadingPitchRange(0, -Math.PI / 2, 0)))) return;
    // A lone marker has no size, and from close by the map is a blur.
    const hasSize = entities.some(({ model, box, polygon, polyline }) => model ?? box ?? polygon ?? polyline);
    if (!hasSize && viewer.camera.positionCartographic.height < 1000) viewer.camera.zoomOut(3e6);
    this.#globe.wake();
  }

  /** Frames `radius` from where the camera is now, and only if the size has changed much. */
  follow(radius: number): void {
    if (Math.abs(Math.log(radius / this.#radius)) < 0.12) return;
    this.#radius = radius;
    const { scene, trackedEntity } = this.#globe.viewer;
    if (scene.mode === SceneMode.SCENE3D && !trackedEntity) this.#look(this.#below());
  }

  #below(): Place {
    const { latitude, longitude } = this.#globe.viewer.camera.positionCartographic;
    return { latitudeDeg: toDegrees(latitude), longitudeDeg: toDegrees(longitude) };
  }

  /** From above a place, showing the whole scene, or only what is within `reach` of the place. */
  #look({ latitudeDeg, longitudeDeg }: Place, reach?: number): void {
    const { viewer } = this.#globe;
    const { camera, scene, canvas } = viewer;
    viewer.trackedEntity = undefined;
    viewer.resize();
    if (camera.frustum instanceof PerspectiveFrustum) camera.frustum.fov = FIELD_OF_VIEW;
    // The field of view is across the longer side.
    const sides = [canvas.clientWidth || 1, canvas.clientHeight || 1];
    const halfAngle = Math.atan((Math.tan(FIELD_OF_VIEW / 2) * Math.min(...sides)) / Math.max(...sides));
    const whole = (1.1 * this.#radius) / Math.sin(halfAngle) - EARTH_RADIUS;
    const isFlat = scene.mode === SceneMode.SCENE2D;
    // On the flat map, the camera's height is the width that it shows.
    const near = reach && ((isFlat ? 2 * Math.tan(FIELD_OF_VIEW / 2) : 1) * reach) / Math.tan(halfAngle);
    const above = Cartesian3.fromDegrees(longitudeDeg, latitudeDeg, Math.min(whole, near ?? whole));
    camera.setView({ destination: isFlat && !reach ? Rectangle.MAX_VALUE : above });
    this.#globe.wake();
  }

  #onKey(event: KeyboardEvent): void {
    const { camera, scene } = this.#globe.viewer;
    const { height } = camera.positionCartographic;
    const angle = Math.min(0.15, height / EARTH_RADIUS / 20);
    const isFlat = scene.mode === SceneMode.SCENE2D;
    const actions: Record<string, () => void> = {
      ArrowLeft: () => (isFlat ? camera.moveLeft(height / 20) : camera.rotateLeft(angle)),
      ArrowRight: () => (isFlat ? camera.moveRight(height / 20) : camera.rotateRight(angle)),
      ArrowUp: () => (isFlat ? camera.moveUp(height / 20) : camera.rotateDown(angle)),
      ArrowDown: () => (isFlat ? camera.moveDown(height / 20) : camera.rotateUp(angle)),
      "+": () => camera.zoomIn(height / 5),
      "-": () => camera.zoomOut(height < FURTHEST ? height / 4 : 0),
      Escape: () =>
        Object.assign(this.#globe.viewer, { selectedEntity: undefined, trackedEntity: undefined }),
      Enter: () => this.onEnter?.(this.#below()),
    };
    const action = actions[event.key === "=" ? "+" : event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
    this.#globe.wake();
  }
}

function toPoint({ longitudeDeg, latitudeDeg }: Place): Cartesian3 {
  return Cartesian3.fromDegrees(longitudeDeg, latitudeDeg);
}

function middleOf(places: readonly Place[]): Place {
  const sum = new Cartesian3();
  for (const place of places) Cartesian3.add(sum, toPoint(place), sum);
  return {
    latitudeDeg: toDegrees(Math.atan2(sum.z, Math.hypot(sum.x, sum.y))),
    longitudeDeg: toDegrees(Math.atan2(sum.y, sum.x)),
  };
}

/** An area's corners, as places. */
export function outlineOf({ polygons }: Area): Place[] {
  return polygons.flat(2).map(([longitudeDeg, latitudeDeg]) => ({ longitudeDeg, latitudeDeg }));
}

function positionOf({ position }: Entity, time: JulianDate): Cartesian3 | undefined {
  try {
    const point = position?.getValue(time);
    return point && Cartesian3.magnitude(point) > 1 && Cartesian3.magnitude(point) < 1e9 ? point : undefined;
  } catch {
    // A broken position, which the findings explain.
    return undefined;
  }
}
