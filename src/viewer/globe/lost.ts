import { Color, type Entity } from "cesium";
import type { Globe } from "./globe.js";

const GHOST = "lost/";
const GHOST_POINT = {
  pixelSize: 9,
  color: Color.fromCssColorString("#10151f"),
  outlineColor: Color.fromCssColorString("#ff8585"),
  outlineWidth: 2.5,
};

/** The satellite that an entity is, or is the ghost of. */
export function satelliteIdOf({ id }: Entity): string | undefined {
  return /^(?:lost\/)?(satellite\/\d+\/\d+)$/.exec(id)?.[1];
}

/** The entity of the scene with this id, or its ghost if it is a lost satellite. */
export function entityOf({ viewer, shown }: Globe, id: string): Entity | undefined {
  return viewer.entities.getById(GHOST + id) ?? shown?.entities.getById(id);
}

/** Hides each lost satellite, which takes its beams and lines with it, and leaves a ring where it would be, which can be clicked. */
export function showLost(globe: Globe, lost: readonly string[]): void {
  const { viewer, source } = globe;
  const before = viewer.entities.values.flatMap((ghost) => satelliteIdOf(ghost) ?? []);
  if (before.length + lost.length === 0) return;
  for (const id of new Set([...before, ...lost])) {
    const entity = source.entities.getById(id);
    if (entity) entity.show = !lost.includes(id);
    const ghost =
      viewer.entities.getById(GHOST + id) ?? viewer.entities.add({ id: GHOST + id, point: GHOST_POINT });
    ghost.position = entity?.position;
  }
  // The selection passes between a satellite and its ghost before a ghost goes, or CesiumJS would drop it.
  for (const role of ["selectedEntity", "trackedEntity"] as const) {
    const id = viewer[role] && satelliteIdOf(viewer[role]);
    if (id) viewer[role] = lost.includes(id) ? entityOf(globe, id) : source.entities.getById(id);
  }
  for (const id of before) if (!lost.includes(id)) viewer.entities.removeById(GHOST + id);
  globe.wake();
}
