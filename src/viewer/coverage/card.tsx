import type { Entity } from "cesium";
import type { VNode } from "preact";
import type { Satellite } from "../../constellation/constellation.js";
import { placeName } from "../../coverage/places.js";
import { EARTH_SPIN } from "../../earth/constants.js";
import { toGeodetic } from "../../earth/geodesy.js";
import { formatInstant } from "../../earth/time.js";
import type { RealSatellite } from "../../fleet/fleet.js";
import { stateAt, trajectoryOf } from "../../orbit/trajectory.js";
import { formatNumber } from "../../support/format.js";
import { camera, globe, selectedSatellite, selectedSite } from "../globe/stage.js";
import { Figures } from "../page/parts.js";
import { state } from "../state/page.js";
import { NextPasses } from "./passes.js";
import { toggleLost } from "./study.js";

const { viewer, clock } = globe;

/** What is selected on the globe. It stands in for CesiumJS's info box, which on a phone would hide the globe. */
export function Card(): VNode | null {
  const [entity, satellite, site] = [globe.selected.value, selectedSatellite.value, selectedSite.value];
  if (!entity) return null;
  const isLost = satellite !== undefined && state.lost.includes(satellite.id);
  const isFollowed = globe.tracked.value === entity;
  const follow = (): void => {
    if (isFollowed) camera.letGo();
    else viewer.trackedEntity = entity;
  };
  const close = (): void => {
    viewer.selectedEntity = undefined;
    viewer.canvas.focus();
  };
  return (
    <section id="card" aria-labelledby="card-title" onKeyDown={({ key }) => key === "Escape" && close()}>
      <div id="card-head">
        <h2 id="card-title" aria-live="polite">
          {satellite?.name ?? entity.name ?? entity.id}
        </h2>
        <span id="card-subtitle" class="hint">
          {site ? placeName(site, 2) : isLost && "Lost"}
        </span>
        <button id="card-close" type="button" class="bare" aria-label="Close the card" onClick={close}>
          ×
        </button>
      </div>
      {satellite && <Whereabouts satellite={satellite} />}
      {site && <NextPasses id="card-passes" />}
      {state.foreign && <Description entity={entity} />}
      {!site && entity.position && (
        <div id="card-actions" class="row">
          <button id="follow" type="button" onClick={follow}>
            {isFollowed ? "Let go" : "Follow"}
          </button>
          {satellite && (
            <button type="button" onClick={() => toggleLost(satellite.id)}>
              {isLost ? "Restore it" : "Lose it"}
            </button>
          )}
        </div>
      )}
    </section>
  );
}

const DESCRIPTION_STYLE = `<!doctype html><base target="_blank"><style>:root{color-scheme:dark}
body{display:flow-root;margin:0;color:#e8edf5;font:13px/1.4 system-ui,sans-serif;overflow-wrap:anywhere}
table{width:100%}th{color:#9dabc0;font-weight:400;text-align:left}img{max-width:100%}</style>`;

/** The frame runs no script, so another tool's HTML can only be read. */
function Description({ entity }: { entity: Entity }): VNode | null {
  const html = entity.description?.getValue(clock.dateAt(clock.time.value));
  const growToText = (frame: HTMLIFrameElement): void => {
    frame.style.height = `${frame.contentDocument?.body.scrollHeight}px`;
  };
  return html ? (
    <iframe
      id="card-description"
      title="Description"
      sandbox="allow-same-origin allow-popups"
      srcdoc={`${DESCRIPTION_STYLE}${html}`}
      onLoad={({ currentTarget }) => growToText(currentTarget)}
    />
  ) : null;
}

function Whereabouts({ satellite }: { satellite: Satellite | RealSatellite }): VNode {
  const time = clock.time.value;
  const { valid } = trajectoryOf(satellite);
  const isThere = valid.start - 1e-3 <= time && time <= valid.end + 1e-3;
  const motion = isThere ? motionOf(satellite, time) : { Position: "None at this time" };
  return <Figures id="card-figures" of={{ ...motion, ...identityOf(satellite) }} />;
}

function motionOf(satellite: Satellite | RealSatellite, time: number): Record<string, string> {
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
  return {
    Latitude: angle(latitudeDeg, "NS"),
    Longitude: angle(longitudeDeg, "EW"),
    Height: `${formatNumber(heightM / 1000, 1)} km`,
    Speed: `${formatNumber(speed / 1000, 3)} km/s`,
  };
}

function identityOf(satellite: Satellite | RealSatellite): Record<string, string> {
  if ("trajectory" in satellite) {
    const { catalogNumber, elements, epoch } = satellite;
    return {
      ...(catalogNumber !== null && { Number: `${catalogNumber}` }),
      [elements ? "Elements of" : "Table from"]: formatInstant(epoch).slice(0, 10),
    };
  }
  const { planes, family, track } = state.scenario?.constellations[satellite.constellation - 1] ?? {};
  return {
    Plane: `${satellite.plane} of ${planes}`,
    ...(family === "slots" && { Slot: `${track?.slots.filled[satellite.number - 1]}` }),
  };
}
