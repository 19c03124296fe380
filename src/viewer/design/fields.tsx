import type { VNode } from "preact";
import type { Design } from "../../scenario/design.js";
import { type Choices, Input, Menu } from "../page/inputs.js";
import { state, store } from "../state/page.js";
import { groupIn } from "../state/store.js";
import { type Key, LABELS } from "../state/terms.js";

/** One control, and the value in the design that it stands for. */
export interface Field {
  /** The default is the label of `path`. */
  readonly label?: string;
  /** Such as `sensor.swathKm`: within the chosen constellation or fleet, unless `isGlobal`. */
  readonly path: string;
  readonly isGlobal?: boolean;
  /** A list makes a menu of values and their labels. The default is a number. */
  readonly kind?: "text" | Choices;
  readonly step?: number;
  /** A third of a row, two thirds or all of it, instead of a half. */
  readonly width?: "narrow" | "most" | "wide";
  readonly placeholder?: string;
  /** The ends of a slider to put beside it. */
  readonly slider?: readonly [number, number];
  /** Whether it is shown. */
  applies?(): boolean;
  /** Instead of the value at `path`. */
  read?(): unknown;
  write?(value: unknown): void;
}

type Tree = Record<string, unknown>;

export function Fields({
  of,
  id,
  isThirds,
}: {
  of: readonly Field[];
  id?: string;
  isThirds?: boolean;
}): VNode {
  return (
    <div id={id} class={isThirds ? "fields thirds" : "fields"}>
      {of.map(
        (field) =>
          field.applies?.() !== false && <FieldControl key={`${field.label} ${field.path}`} field={field} />,
      )}
    </div>
  );
}

export function FieldControl({ field }: { field: Field }): VNode {
  const { path, label = LABELS[path as Key], kind, step = "any", placeholder, slider } = field;
  const keys = path.split(".");
  const rootIn = (design: Design): Tree =>
    (field.isGlobal ? design : (groupIn(design, state.selected) ?? {})) as Tree;
  const read =
    field.read ?? (() => keys.reduce<unknown>((tree, key) => (tree as Tree)?.[key], rootIn(store.draft)));
  const write = field.write ?? ((value) => store.edit((draft) => setAt(rootIn(draft), keys, value)));
  const common = {
    value: `${read() ?? ""}`,
    isInvalid: state.mistake?.error.details.field?.replace(/\[\d+\]$/, "") === fullPath(field),
    onCommit: (text: string, gesture: object) =>
      store.during(gesture, () => write(text === "" ? undefined : kind ? text : Number(text))),
  };

  const labelled = (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is in the component inside.
    <label class={field.width}>
      {label}
      {typeof kind === "object" ? (
        <Menu {...common} choices={kind} />
      ) : (
        <Input {...common} type={kind ?? "number"} step={kind ? undefined : step} placeholder={placeholder} />
      )}
    </label>
  );
  if (!slider) return labelled;
  return (
    <div class="slid">
      {labelled}
      <Input {...common} type="range" min={slider[0]} max={slider[1]} aria-label={`${label} slider`} />
    </div>
  );
}

/** As an error names it. */
function fullPath({ path, isGlobal }: Field): string {
  if (isGlobal) return path;
  const fleet = state.selected - store.draft.constellations.length;
  return `${fleet < 0 ? `constellations[${state.selected}]` : `fleets[${fleet}]`}.${path}`;
}

function setAt(tree: Tree, [key = "", ...rest]: readonly string[], value: unknown): void {
  if (rest.length > 0) {
    tree[key] ??= {};
    setAt(tree[key] as Tree, rest, value);
  } else if (value === undefined) delete tree[key];
  else tree[key] = value;
}
