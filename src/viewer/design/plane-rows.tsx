import type { VNode } from "preact";
import type { PlaneDesign } from "../../scenario/design.js";
import { formatNumber } from "../../support/format.js";
import { Input } from "../page/inputs.js";
import { Table } from "../page/parts.js";
import { state, store } from "../state/page.js";
import { planeAfter, withCount, withPhases } from "./planes.js";

const MOST_LISTED = 100;

/** A row for each plane of the family Planes. */
export function PlaneRows(): VNode | null {
  const planes = store.constellation?.planes;
  if (!planes) return null;
  const rest = planes.length - MOST_LISTED;
  const add = (): void => editPlanes((all) => all.push(planeAfter(all)));
  return (
    <div id="planes">
      <Table
        headings={["Node (°)", "Satellites", "First phase, or each (°)", ""]}
        rows={planes
          .slice(0, MOST_LISTED)
          .map((plane, index) => ({ key: index, cells: cellsOf(plane, index, planes.length) }))}
      />
      {rest > 0 && <p class="hint">And {formatNumber(rest)} more, which are edited in the file.</p>}
      <button type="button" class="bare link" onClick={add}>
        Add a plane
      </button>
    </div>
  );
}

function cellsOf(plane: PlaneDesign, index: number, count: number): VNode[] {
  const { nodeDeg, satellites, phaseDeg = 0, phasesDeg } = plane;
  const [, faulty] =
    state.mistake?.error.details.field?.split(`constellations[${state.selected}].planes[${index}].`) ?? [];
  const cell = (
    label: string,
    key: string,
    value: unknown,
    change: (before: PlaneDesign, text: string) => object,
  ): VNode => (
    <Input
      type={key === "phase" ? "text" : "number"}
      step={key === "satellites" ? 1 : "any"}
      aria-label={`${label} of plane ${index + 1}`}
      value={`${value ?? ""}`}
      isInvalid={faulty?.startsWith(key)}
      onCommit={(text, gesture) =>
        store.during(gesture, () =>
          editPlanes((all) => all.splice(index, 1, change(all[index] ?? plane, text) as PlaneDesign)),
        )
      }
    />
  );
  const remove = (
    <button
      type="button"
      class="bare"
      aria-label={`Remove plane ${index + 1}`}
      disabled={count === 1}
      onClick={() => editPlanes((all) => all.splice(index, 1))}
    >
      ×
    </button>
  );
  return [
    cell("Node", "node", nodeDeg, (before, text) => ({ ...before, nodeDeg: Number(text) })),
    cell("Satellites", "satellites", phasesDeg?.length ?? satellites, (before, text) =>
      withCount(before, Number(text)),
    ),
    cell("Phases", "phase", phasesDeg?.join(", ") ?? phaseDeg, withPhases),
    remove,
  ];
}

function editPlanes(change: (planes: PlaneDesign[]) => void): void {
  store.editConstellation(({ planes = [] }) => change(planes));
}
