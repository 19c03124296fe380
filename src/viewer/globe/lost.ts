import { Color, type Entity } from "cesium";
import type { Store } from "../state/store.js";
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

/** Hides each lost satellite, which takes its beams and lines with it, and leaves a ring where it would be, which can be clicked. */
export function showLost(store: Store, globe: Globe): void {
  const { viewer, source } = globe;
  let hidden: Entity[] = [];
  const update = (): void => {
    if (hidden.length + store.lost.length === 0) return;
    const lost = new Set(store.lost);
    const [selected, tracked] = [viewer.selectedEntity, viewer.trackedEntity].map(
      (each) => each && satelliteIdOf(each),
    );
    for (const entity of hidden) entity.show = true;
    hidden = store.lost.flatMap((id) => source.entities.getById(id) ?? []);
    for (const entity of hidden) entity.show = false;

    for (const { id } of [...viewer.entities.values])
      if (id.startsWith(GHOST) && !lost.has(id.slice(GHOST.length))) viewer.entities.removeById(id);
    for (const id of lost) {
      const ghost =
        viewer.entities.getById(GHOST + id) ?? viewer.entities.add({ id: GHOST + id, point: GHOST_POINT });
      ghost.position = source.entities.getById(id)?.position;
    }
    const standIn = (id: string): Entity | undefined =>
      viewer.entities.getById(GHOST + id) ?? source.entities.getById(id);
    if (selected) viewer.selectedEntity = standIn(selected);
    if (tracked) viewer.trackedEntity = standIn(tracked);
    globe.wake();
  };
  store.onChange(update);
}
