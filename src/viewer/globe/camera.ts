import { effect, signal, untracked } from "@preact/signals";
import {
  Cartesian2,
  Cartesian3,
  ConstantProperty,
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
import { FURTHEST, type Globe } from "./globe.js";

export type Place = Pick<Geodetic, "latitudeDeg" | "longitudeDeg">;

/** Narrower than CesiumJS's 60°, which swells the near side of an orbit. */
const FIELD_OF_VIEW = toRadians(36);
/** Metres. Any nearer, and the map is a blur. */
const NEAREST_REACH = 100_000;
/** The least distance from a followed satellite, in metres. CesiumJS would stand 100 m from a point. */
const FOLLOW_DISTANCE = 3e6;
const HOME: Place = { latitudeDeg: 22, longitudeDeg: 10 };

/** The view, and the ways to move it. */
export class Camera {
  readonly isInertial = signal(false);
  readonly isFlat = signal(false);
  readonly #globe: Globe;
  #radius = EARTH_RADIUS;
  #home = HOME;
  /** Where `zoomTo` last stood. */
  #closeUp: { above: Place; position: Cartesian3 } | undefined;

  constructor(globe: Globe) {
    this.#globe = globe;
    const { scene, rgtw } = globe.viewer;
    effect(() => {
      rgtw.inertialCamera = this.isInertial.value;
    });
    effect(() => {
      if (this.isFlat.value === (scene.mode === SceneMode.SCENE2D)) return;
      if (this.isFlat.value) scene.morphTo2D(0);
      else scene.morphTo3D(0);
      untracked(() => this.reset());
    });
  }

  reset(): void {
    this.#look(this.#home);
  }

  /** Sets where a satellite is followed from, so that the Earth is behind it. */
  standBehind(entity: Entity, semiMajorAxis: number, apogee: number): void {
    const above = Math.max(FOLLOW_DISTANCE, 0.8 * (apogee - EARTH_RADIUS));
    // CesiumJS follows a low orbit with z upwards, and a higher one with x downwards and z to the north.
    const isHigh = semiMajorAxis > 1.25 * EARTH_RADIUS;
    const offset = isHigh
      ? new Cartesian3(-above, 0, 0.1 * above)
      : new Cartesian3(-FOLLOW_DISTANCE, 0, above);
    entity.viewFrom = new ConstantProperty(offset);
  }

  /** Stops following, and looks straight down again. */
  letGo(): void {
    const { trackedEntity, clock } = this.#globe.viewer;
    if (!trackedEntity) return;
    const point = positionOf(trackedEntity, clock.currentTime);
    this.#look(point ? toGeodetic(point) : this.#home);
  }

  /** The ground at a point of the canvas, or at its centre. There is none where that is sky. */
  groundAt(position?: Cartesian2): Place | undefined {
    const { camera, canvas } = this.#globe.viewer;
    const ground = camera.pickEllipsoid(
      position ?? new Cartesian2(canvas.clientWidth / 2, canvas.clientHeight / 2),
    );
    return ground && toGeodetic(ground);
  }

  turn(way: "Left" | "Right" | "Up" | "Down"): void {
    const { camera } = this.#globe.viewer;
    const { height } = camera.positionCartographic;
    // CesiumJS names a vertical rotation for the way that the globe moves.
    const rotation = ({ Left: "Left", Right: "Right", Up: "Down", Down: "Up" } as const)[way];
    if (this.isFlat.value) camera[`move${way}`](height / 20);
    else camera[`rotate${rotation}`](Math.min(0.15, height / EARTH_RADIUS / 20));
  }

  zoom(way: "in" | "out"): void {
    const { camera } = this.#globe.viewer;
    const { height } = camera.positionCartographic;
    if (way === "in") camera.zoomIn(height / 5);
    else if (height < FURTHEST) camera.zoomOut(height / 4);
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

  revealEntity(entity: Entity): void {
    const point = positionOf(entity, this.#globe.viewer.clock.currentTime);
    if (point) this.reveal(toGeodetic(point));
  }

  /** Comes close enough for an outline to fill much of the view. */
  zoomTo(outline: readonly Place[]): void {
    const middle = middleOf(outline);
    const reach = reachFrom(toPoint(middle), outline);
    this.#look(middle, Math.min(this.#radius, Math.max(NEAREST_REACH, 1.5 * reach)));
    this.#closeUp = { above: middle, position: this.#globe.viewer.camera.positionWC.clone() };
  }

  /** Shows the whole scene again, unless the camera has been moved since `zoomTo`. */
  zoomBack(): void {
    const { above, position } = this.#closeUp ?? {};
    this.#closeUp = undefined;
    if (above && position?.equalsEpsilon(this.#globe.viewer.camera.positionWC, 1e-6)) this.#look(above);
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

/** An area's corners, as places, without those of islands so far off that its main part would be a speck among them. */
export function outlineOf({ polygons }: Area): Place[] {
  const parts = polygons.map(([outer = []]) => {
    const corners = outer.map(([longitudeDeg, latitudeDeg]) => ({ longitudeDeg, latitudeDeg }));
    const centre = toPoint(middleOf(corners));
    return { corners, centre, reach: reachFrom(centre, corners) };
  });
  const main = parts.reduce((a, b) => (b.reach > a.reach ? b : a));
  const nearby = parts.filter(({ centre }) => Cartesian3.distance(centre, main.centre) <= 4 * main.reach);
  return nearby.flatMap(({ corners }) => corners);
}

function reachFrom(centre: Cartesian3, places: readonly Place[]): number {
  return places.reduce((most, each) => Math.max(most, Cartesian3.distance(centre, toPoint(each))), 0);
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
