import type { Entity } from "cesium";
import type { Satellite } from "../../constellation/constellation.js";
import { placeName } from "../../coverage/places.js";
import { EARTH_SPIN } from "../../earth/constants.js";
import { toGeodetic } from "../../earth/geodesy.js";
import { stateAt } from "../../orbit/trajectory.js";
import type { Scenario } from "../../scenario/scenario.js";
import { formatNumber } from "../../support/format.js";
import type { Globe } from "../globe/globe.js";
import { satelliteIdOf } from "../globe/lost.js";
import { elapsed } from "../page/clock-bar.js";
import { byId, showFigures, write } from "../page/dom.js";
import type { Store } from "../state/store.js";
import type { Focus } from "./focus.js";
import { toggleLost } from "./redundancy.js";

/** What is selected on the globe. It stands in for CesiumJS's info box, which on a phone would hide the globe. */
export function startCard(store: Store, globe: Globe, focus: Focus): void {
  const { viewer } = globe;
  const frame = byId<HTMLIFrameElement>("card-description");
  let satellite: Satellite | undefined;
  let shown = "";

  const tick = (): void => {
    const { selectedEntity: entity, trackedEntity, clock } = viewer;
    if (!entity) return;
    write(byId("follow"), trackedEntity === entity ? "Let go" : "Follow");
    const figures = satellite && store.scenario && figuresOf(satellite, store.scenario, elapsed(clock));
    const text = figures ? JSON.stringify(figures) : store.scenario ? "" : descriptionOf(entity);
    if (text === shown) return;
    shown = text;
    if (figures) showFigures(byId("card-figures"), figures);
    else frame.srcdoc = `${DESCRIPTION_STYLE}${text}`;
    frame.hidden = figures !== undefined || text === "";
  };
  const descriptionOf = ({ description }: Entity): string =>
    `${description?.getValue(viewer.clock.currentTime) ?? ""}`;

  const draw = (): void => {
    const entity = viewer.selectedEntity;
    const id = entity && satelliteIdOf(entity);
    satellite = id ? store.scenario?.satellites.find((each) => each.id === id) : undefined;
    const site = focus.isSelected ? focus.site : undefined;
    const isLost = satellite !== undefined && store.lost.includes(satellite.id);
    byId("card").hidden = !entity;
    byId("card-title").textContent = satellite?.name ?? entity?.name ?? entity?.id ?? "";
    byId("card-subtitle").textContent = site ? placeName(site, 2) : isLost ? "Lost" : "";
    byId("card-figures").hidden = byId("card-lose").hidden = !satellite;
    byId("card-lose").textContent = isLost ? "Restore it" : "Lose it";
    byId("card-passes").hidden = !site;
    byId("card-actions").hidden = site !== undefined || !entity?.position;
    if (store.scenario) frame.hidden = true;
    tick();
  };

  // The frame runs no script, so another tool's HTML can only be read.
  frame.onload = () => {
    frame.style.height = `${frame.contentDocument?.body.scrollHeight}px`;
  };
  byId("card-close").onclick = () => {
    viewer.selectedEntity = undefined;
  };
  byId("card-lose").onclick = () => satellite && toggleLost(store, satellite.id);
  byId("follow").onclick = () => {
    viewer.trackedEntity = viewer.trackedEntity === viewer.selectedEntity ? undefined : viewer.selectedEntity;
  };
  viewer.clock.onTick.addEventListener(tick);
  focus.onChange(draw);
}

const DESCRIPTION_STYLE = `<!doctype html><base target="_blank"><style>:root{color-scheme:dark}
body{display:flow-root;margin:0;color:#e8edf5;font:13px/1.4 system-ui,sans-serif;overflow-wrap:anywhere}
table{width:100%}th{color:#9dabc0;font-weight:400;text-align:left}img{max-width:100%}</style>`;

function figuresOf(satellite: Satellite, { constellations }: Scenario, time: number): Record<string, string> {
  const { position, velocity } = stateAt(satellite, time);
  const { latitudeDeg, longitudeDeg, heightM } = toGeodetic(position);
  // The state turns with the Earth, and a satellite's speed is quoted against the stars.
  const speed = Math.hypot(
    velocity.x - EARTH_SPIN * position.y,
    velocity.y + EARTH_SPIN * position.x,
    velocity.z,
  );
  const angle = (degrees: number, sides: string): string =>
    `${formatNumber(Math.abs(degrees), 2)}°${sides[degrees < 0 ? 1 : 0]}`;
  const { planes, family, track } = constellations[satellite.constellation - 1] ?? {};
  return {
    Latitude: angle(latitudeDeg, "NS"),
    Longitude: angle(longitudeDeg, "EW"),
    Height: `${formatNumber(heightM / 1000, 1)} km`,
    Speed: `${formatNumber(speed / 1000, 3)} km/s`,
    Plane: `${satellite.plane} of ${planes}`,
    ...(family === "slots" && { Slot: `${track?.slots.filled[satellite.number - 1]}` }),
  };
}
