// The globe and its camera, kept in step with the page's state.
import { computed, effect, untracked } from "@preact/signals";
import type { Entity } from "cesium";
import { magnitude } from "../../earth/vector.js";
import { envelopeOf, type Mover, positionAt, trajectoryOf } from "../../orbit/trajectory.js";
import { membersOf } from "../../scenario/groups.js";
import type { Scenario } from "../../scenario/scenario.js";
import { chosenPlace, state, view } from "../state/page.js";
import type { Place } from "../state/places.js";
import { Camera, outlineOf } from "./camera.js";
import { Globe } from "./globe.js";
import { entityOf, satelliteIdOf, showLost } from "./lost.js";

export const globe: Globe = new Globe();
export const camera: Camera = new Camera(globe);
const { viewer } = globe;

export const selectedSatellite = computed(() => satelliteOf(globe.selected.value));

/** The chosen place, while it is also what is selected on the globe. */
export const selectedSite = computed(() =>
  siteOf(globe.selected.value) === chosenPlace.value ? chosenPlace.value?.site : undefined,
);

export function startScene(): void {
  let opened: object | undefined;
  effect(() => {
    const { scenario, foreign, lost, opening } = state;
    const isGroundClear = globe.isGroundClear.value;
    untracked(() => {
      const isNew = opening !== opened;
      opened = opening;
      if (isNew) viewer.selectedEntity = undefined;
      if (scenario) globe.showScenario(scenario, isGroundClear);
      if (foreign) globe.show(foreign);
      showLost(globe, lost);
      if (isNew) globe.rewind();
      if (foreign && isNew) void camera.frameContents();
      if (scenario && isNew)
        camera.frame(
          reachOf(scenario),
          scenario.targets.length > 0 ? scenario.targets : scenario.areas.flatMap(outlineOf),
        );
      else if (scenario) camera.follow(reachOf(scenario));
    });
  });
  effect(() => globe.showNight(view.showsNight.value && !globe.isGroundClear.value));

  viewer.selectedEntityChanged.addEventListener((entity?: Entity) => {
    view.wantedPlaceId.value = siteOf(entity)?.id ?? view.wantedPlaceId.peek();
    if (!entity) camera.letGo();
  });
  // A site's entity goes by its number, which stands for another site once an earlier one is removed.
  effect(() => {
    const site = siteOf(globe.selected.peek(), state.places);
    if (site?.id !== view.wantedPlaceId.value && site) viewer.selectedEntity = undefined;
  });
  viewer.trackedEntityChanged.addEventListener((entity?: Entity) => {
    const satellite = satelliteOf(entity);
    if (entity && satellite)
      camera.standBehind(entity, trajectoryOf(satellite).nominal.radius, apogeeOf(satellite));
  });
}

export function selectSatellite(id: string): void {
  const entity = entityOf(globe, id);
  viewer.selectedEntity = entity;
  if (viewer.trackedEntity) viewer.trackedEntity = entity;
  else if (entity) camera.revealEntity(entity);
}

/** Selects the satellite `step` places on from the selected one. */
export function selectNext(step: 1 | -1): void {
  const entities = state.scenario
    ? membersOf(state.scenario)
    : (state.foreign?.entities.values.filter(({ position }) => position) ?? []);
  const at = entities.findIndex(({ id }) => id === (selectedSatellite.value ?? globe.selected.value)?.id);
  const next = entities.at((at < 0 ? Math.min(0, step) : at + step) % entities.length);
  if (next) selectSatellite(next.id);
}

export function turnTo({ site, area }: Place): void {
  if (site) camera.reveal(site);
  if (area) camera.zoomTo(outlineOf(area));
}

function satelliteOf(entity: Entity | undefined): ReturnType<typeof membersOf>[number] | undefined {
  const id = entity && satelliteIdOf(entity);
  return id && state.scenario ? membersOf(state.scenario).find((each) => each.id === id) : undefined;
}

function siteOf(entity: Entity | undefined, places = state.places): Place | undefined {
  return (
    entity &&
    places.find(({ list, index }) => entity.id === `${list.slice(0, -1)}/${index + 1}` && list !== "areas")
  );
}

/** From the Earth's centre. A real satellite's is a rough one, since measuring its envelope would take too long. */
function apogeeOf(satellite: Mover): number {
  if ("orbit" in satellite) return envelopeOf(satellite.orbit).radiusRange[1];
  const [now, axis] = [magnitude(positionAt(satellite, 0)), satellite.trajectory.nominal.radius];
  return Math.max(now, 2 * axis - now);
}

function reachOf({ constellations, fleets }: Scenario): number {
  const movers = [
    ...constellations.map(({ satellites }) => satellites[0]),
    ...fleets.flatMap(({ satellites }) => satellites),
  ];
  const apogees = movers.map(apogeeOf).sort((a, b) => a - b);
  // A catalogue's few far satellites would leave the Earth a dot.
  const ofMost = apogees[Math.ceil(0.8 * apogees.length) - 1] ?? 0;
  return Math.max(ofMost, ...constellations.map(({ satellites }) => apogeeOf(satellites[0])));
}
