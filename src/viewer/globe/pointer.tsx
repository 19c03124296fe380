// Clicks and keys on the globe. A click selects, and changes the design only with a tool in hand.
import { effect } from "@preact/signals";
import {
  type Cartesian2,
  Entity,
  Label,
  PointPrimitive,
  type ScreenSpaceEventHandler,
  ScreenSpaceEventType,
} from "cesium";
import type { VNode } from "preact";
import { addTargetAt } from "../coverage/adding.js";
import { toggleLost } from "../coverage/study.js";
import { state, type Tool, view } from "../state/page.js";
import { satelliteIdOf } from "./lost.js";
import { camera, globe, selectNext } from "./stage.js";

const PROMPTS: Readonly<Record<Tool, string>> = {
  "add-target": "Click the ground to add a target.",
  lose: "Click a satellite to lose it, and again to restore it.",
};

function hold(tool: Tool | undefined): void {
  view.tool.value = tool;
}

/** Takes a tool up, and puts it down. */
export function ToolButton({ tool, children }: { tool: Tool; children: string }): VNode {
  const isHeld = view.tool.value === tool;
  return (
    <button type="button" aria-pressed={isHeld} onClick={() => hold(isHeld ? undefined : tool)}>
      {children}
    </button>
  );
}

export function ToolPrompt(): VNode {
  const tool = view.tool.value;
  return (
    <div id="tool" hidden={!tool}>
      <span role="status">{tool && PROMPTS[tool]}</span>
      <button type="button" onClick={() => hold(undefined)}>
        Done
      </button>
    </div>
  );
}

export function startPointer(): void {
  const { viewer } = globe;
  const on = (type: ScreenSpaceEventType, action: (position: Cartesian2) => void): void =>
    viewer.screenSpaceEventHandler.setInputAction(
      ({ position }: ScreenSpaceEventHandler.PositionedEvent) => action(position),
      type,
    );
  // CesiumJS reports a click before the browser has counted it, and the second of a double click would undo the first.
  let released: Cartesian2 | undefined;
  on(ScreenSpaceEventType.LEFT_CLICK, (position) => {
    released = position.clone();
  });
  viewer.canvas.addEventListener("click", ({ detail }) => {
    if (released && detail < 2) onClick(released);
    released = undefined;
  });
  // CesiumJS would fly to whatever is under the pointer: a track, a cone or a target.
  on(ScreenSpaceEventType.LEFT_DOUBLE_CLICK, (position) => {
    const entity = view.tool.value ? undefined : pick(position);
    if (entity && (state.foreign || satelliteIdOf(entity))) viewer.trackedEntity = entity;
  });
  effect(() => {
    viewer.canvas.style.cursor = view.tool.value ? "crosshair" : "";
  });
  Object.assign(viewer.canvas, {
    tabIndex: 0,
    role: "application",
    ariaLabel:
      "Globe. Arrow keys turn it, plus and minus zoom, N and P select the next and previous satellite, and Enter adds a target at the centre.",
    onkeydown: onKey,
  });
}

/** Cones, footprints and tracks cover much of the globe, and must not swallow a click meant for a point. */
function pick(position: Cartesian2): Entity | undefined {
  const width = matchMedia("(pointer: coarse)").matches ? 25 : 9;
  return globe.viewer.scene
    .drillPick(position, 6, width, width)
    .find(
      ({ id, primitive }) =>
        id instanceof Entity &&
        (state.foreign || primitive instanceof PointPrimitive || primitive instanceof Label),
    )?.id;
}

function onClick(position: Cartesian2): void {
  const tool = view.tool.value;
  const picked = tool === "add-target" ? undefined : pick(position);
  const id = picked && satelliteIdOf(picked);
  if (!tool) globe.viewer.selectedEntity = picked;
  else if (tool === "add-target") addTargetAt(camera.groundAt(position));
  else if (id) toggleLost(id);
}

function onKey(event: KeyboardEvent): void {
  const actions: Record<string, () => void> = {
    arrowleft: () => camera.turn("Left"),
    arrowright: () => camera.turn("Right"),
    arrowup: () => camera.turn("Up"),
    arrowdown: () => camera.turn("Down"),
    "+": () => camera.zoom("in"),
    "=": () => camera.zoom("in"),
    "-": () => camera.zoom("out"),
    n: () => selectNext(1),
    p: () => selectNext(-1),
    escape: () => {
      globe.viewer.selectedEntity = undefined;
      camera.letGo();
    },
    enter: () => addTargetAt(camera.groundAt()),
  };
  const action = actions[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
  globe.wake();
}
