import type { Design } from "../../scenario/design.js";
import { byId, element } from "../page/dom.js";
import type { Store } from "../state/store.js";
import { type Key, LABELS } from "../state/terms.js";

/** One control, and the value in the design that it stands for. */
export interface Field {
  /** The default is the label of `path`. */
  readonly label?: string;
  /** Such as `sensor.swathKm`: within the chosen constellation, unless `isGlobal`. */
  readonly path: string;
  readonly isGlobal?: boolean;
  /** A list makes a menu of values and their labels. The default is a number. */
  readonly kind?: "text" | Readonly<Record<string, string>>;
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

/** Long enough that 4, on the way to 44, is seldom drawn or refused. */
const TYPING_MS = 220;

/** Adds the controls, and returns a function that brings them up to date with the draft. */
export function addFields(store: Store, parentId: string, fields: readonly Field[]): () => void {
  const updates = fields.map((field) => addField(store, byId(parentId), field));
  return () => {
    for (const update of updates) update();
  };
}

function addField(store: Store, parent: HTMLElement, field: Field): () => void {
  const { path, label = LABELS[path as Key], kind, step = "any", placeholder = "", slider: ends } = field;
  const keys = path.split(".");
  const rootIn = (design: Design): Tree =>
    (field.isGlobal ? design : (design.constellations[store.selected] ?? {})) as Tree;
  const read =
    field.read ?? (() => keys.reduce<unknown>((tree, key) => (tree as Tree)?.[key], rootIn(store.draft)));
  const write = field.write ?? ((value) => store.edit((draft) => setAt(rootIn(draft), keys, value)));

  const control =
    typeof kind === "object"
      ? element("select", {}, ...Object.entries(kind).map(([value, text]) => new Option(text, value)))
      : element(
          "input",
          kind ? { type: "text", placeholder } : { type: "number", step: `${step}`, placeholder },
        );
  const slider =
    ends &&
    element("input", { type: "range", min: `${ends[0]}`, max: `${ends[1]}`, ariaLabel: `${label} slider` });
  const labelled = element("label", { className: field.width ?? "" }, label, control);
  const box = slider ? element("div", { className: "slid" }, labelled, slider) : labelled;
  parent.append(box);

  let timer: number | undefined;
  let isWriting = false;
  const commit = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const text = control.value.trim();
    isWriting = true;
    const value = text === "" ? undefined : kind ? text : Number(text);
    // Each choice from a menu is a step of its own to undo.
    store.through(typeof kind === "object" ? undefined : field, () => write(value));
    isWriting = false;
  };
  const commitAfter = (delay: number): void => {
    clearTimeout(timer);
    timer = window.setTimeout(commit, delay);
  };
  control.oninput = () => commitAfter(TYPING_MS);
  control.onchange = () => timer !== undefined && commit();
  if (slider) {
    slider.oninput = () => {
      control.value = slider.value;
      commitAfter(0);
    };
  }

  return () => {
    const value = `${read() ?? ""}`;
    box.hidden = field.applies?.() === false;
    // What is being typed is left as it is.
    if (!isWriting && timer === undefined) control.value = value;
    if (slider && timer === undefined) slider.value = value;
    const own = field.isGlobal ? path : `constellations[${store.selected}].${path}`;
    const isAtFault = store.error?.details.field?.replace(/\[\d+\]$/, "") === own;
    const fold = box.closest("details");
    if (isAtFault && fold && control.ariaInvalid !== "true") fold.open = true;
    control.ariaInvalid = `${isAtFault}`;
  };
}

function setAt(tree: Tree, [key = "", ...rest]: readonly string[], value: unknown): void {
  if (rest.length > 0) {
    tree[key] ??= {};
    setAt(tree[key] as Tree, rest, value);
  } else if (value === undefined) delete tree[key];
  else tree[key] = value;
}
