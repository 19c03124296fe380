import {
  type Cartesian2,
  Entity,
  Label,
  PointPrimitive,
  type ScreenSpaceEventHandler,
  ScreenSpaceEventType,
} from "cesium";
import { toDegrees } from "../../support/arithmetic.js";
import { byId } from "../page/dom.js";
import { onTabChange } from "../page/tabs.js";
import type { Place } from "./camera.js";
import type { Globe } from "./globe.js";
import { satelliteIdOf } from "./lost.js";

/** What clicks on the globe do, while its button is down, in place of selecting. */
export interface Tool {
  readonly button: HTMLElement;
  readonly prompt: string;
  onGround?(place: Place): void;
  onSatellite?(id: string): void;
}

/** Clicks on the globe. A click selects, and changes the design only with a tool in hand. */
export class Pointer {
  readonly #globe: Globe;
  #tool: Tool | undefined;

  constructor(globe: Globe) {
    this.#globe = globe;
    const { viewer } = globe;
    const on = (type: ScreenSpaceEventType, action: (position: Cartesian2) => void): void =>
      viewer.screenSpaceEventHandler.setInputAction(
        ({ position }: ScreenSpaceEventHandler.PositionedEvent) => action(position),
        type,
      );
    on(ScreenSpaceEventType.LEFT_CLICK, (position) => this.#onClick(position));
    // CesiumJS would fly to whatever is under the pointer: a track, a cone or a target.
    on(ScreenSpaceEventType.LEFT_DOUBLE_CLICK, (position) => {
      const entity = this.#tool ? undefined : this.#pick(position);
      if (entity && (globe.shown !== globe.source || satelliteIdOf(entity))) viewer.trackedEntity = entity;
    });
    byId("tool-done").onclick = () => this.putDown();
    addEventListener("keydown", ({ key }) => key === "Escape" && this.putDown());
    onTabChange(() => this.putDown());
  }

  /** Makes the tool's button take it up and put it down. */
  offer(tool: Tool): void {
    tool.button.onclick = () => this.#hold(this.#tool === tool ? undefined : tool);
  }

  putDown(): void {
    this.#hold(undefined);
  }

  #hold(tool: Tool | undefined): void {
    this.#tool?.button.setAttribute("aria-pressed", "false");
    tool?.button.setAttribute("aria-pressed", "true");
    this.#tool = tool;
    byId("tool").hidden = !tool;
    byId("tool-prompt").textContent = tool?.prompt ?? "";
    this.#globe.viewer.canvas.style.cursor = tool ? "crosshair" : "";
  }

  /** Cones, footprints and tracks cover much of the globe, and must not swallow a click meant for a point. */
  #pick(position: Cartesian2): Entity | undefined {
    const { viewer, shown, source } = this.#globe;
    const width = matchMedia("(pointer: coarse)").matches ? 25 : 9;
    return viewer.scene
      .drillPick(position, 6, width, width)
      .find(
        ({ id, primitive }) =>
          id instanceof Entity &&
          (shown !== source || primitive instanceof PointPrimitive || primitive instanceof Label),
      )?.id;
  }

  #onClick(position: Cartesian2): void {
    const { viewer } = this.#globe;
    const tool = this.#tool;
    if (tool?.onGround) {
      const ground = viewer.camera.pickEllipsoid(position);
      if (!ground) return;
      const { latitude, longitude } = viewer.scene.ellipsoid.cartesianToCartographic(ground);
      tool.onGround({ latitudeDeg: toDegrees(latitude), longitudeDeg: toDegrees(longitude) });
      return;
    }
    const picked = this.#pick(position);
    const id = picked && satelliteIdOf(picked);
    if (!tool) viewer.selectedEntity = picked;
    else if (id) tool.onSatellite?.(id);
  }
}
