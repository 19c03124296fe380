import type { Pointer } from "../globe/pointer.js";
import { button, byId, refill } from "../page/dom.js";
import type { Store } from "../state/store.js";
import { redundancy } from "./study.js";

/** In the menu. Any other can be clicked. */
const MOST_OFFERED = 500;

export function toggleLost(store: Store, id: string): void {
  store.lose(store.lost.includes(id) ? store.lost.filter((each) => each !== id) : [...store.lost, id]);
}

/** The satellites that are lost, and the ways to lose and restore them. */
export function startRedundancy(store: Store, pointer: Pointer): void {
  const menu = byId<HTMLSelectElement>("lose-menu");
  pointer.offer({
    button: byId("pick-lost"),
    prompt: "Click a satellite to lose it, and again to restore it.",
    onSatellite: (id) => toggleLost(store, id),
  });
  byId("lose").onclick = () => menu.value && toggleLost(store, menu.value);

  const draw = (): void => {
    const { satellites = [] } = store.scenario ?? {};
    const lost = new Set(store.lost);
    const working = satellites.slice(0, MOST_OFFERED).filter(({ id }) => !lost.has(id));
    menu.replaceChildren(...working.map(({ id, name }) => new Option(name, id, false, id === menu.value)));
    const chips = satellites
      .filter(({ id }) => lost.has(id))
      .map(({ id, name }) =>
        button(`${name} ×`, () => toggleLost(store, id), { ariaLabel: `Restore ${name}` }),
      );
    refill(
      byId("lost"),
      ...chips,
      ...(chips.length > 1 ? [button("Restore all", () => store.lose([]), { className: "bare" })] : []),
    );

    const { fold = 1, failures = 0 } = redundancy();
    const brief = [
      fold > 1 && `${fold} at once`,
      lost.size > 0 && `${lost.size} lost`,
      failures > 0 && `worst ${failures}`,
    ];
    byId("redundancy-brief").textContent = brief.filter(Boolean).join(", ");
  };
  store.onChange(draw);
  for (const id of ["fold", "failures"]) byId(id).oninput = draw;
}
