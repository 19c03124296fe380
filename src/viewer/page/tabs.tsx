import type { ComponentChildren, VNode } from "preact";
import { showTab, store, type Tab, tab, tabs } from "../state/page.js";
import { byId } from "./dom.js";

const LABELS: Readonly<Record<Tab, string>> = {
  design: "Design",
  coverage: "Coverage",
  search: "Search",
  export: "Export",
  findings: "Findings",
};

/** The tabs, with undo and redo. */
export function TabBar(): VNode {
  return (
    <div id="tab-bar">
      <div id="tabs" role="tablist" aria-label="Panels">
        {tabs.value.map((name, index) => (
          <button
            key={name}
            type="button"
            role="tab"
            id={`${name}-tab`}
            aria-controls={name}
            aria-selected={name === tab.value}
            tabIndex={name === tab.value ? 0 : -1}
            onClick={() => showTab(name)}
            onKeyDown={(event) => moveFrom(index, event)}
          >
            {LABELS[name]}
          </button>
        ))}
      </div>
      <Step name="Undo" keys="Ctrl+Z" isPossible={store.canUndo} take={() => store.undo()} />
      <Step name="Redo" keys="Ctrl+Shift+Z" isPossible={store.canRedo} take={() => store.redo()} />
    </div>
  );
}

function Step(props: { name: "Undo" | "Redo"; keys: string; isPossible: boolean; take(): void }): VNode {
  const { name, keys, isPossible, take } = props;
  return (
    <button
      id={name.toLowerCase()}
      type="button"
      class="bare icon"
      data-repeats
      aria-label={name}
      title={`${name} (${keys})`}
      disabled={!isPossible}
      onClick={take}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d="M5.5 2.5 2 6l3.5 3.5M2 6h8a3.75 3.75 0 0 1 0 7.5H7" />
      </svg>
    </button>
  );
}

function moveFrom(index: number, event: KeyboardEvent): void {
  const moves: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
  const move = moves[event.key];
  const next = move === undefined ? undefined : tabs.value.at(move % tabs.value.length);
  if (!next) return;
  event.preventDefault();
  showTab(next);
  byId(`${next}-tab`).focus();
}

/** A hidden panel keeps its folds as they were. */
export function Panel({ name, children }: { name: Tab; children: ComponentChildren }): VNode | null {
  if (!tabs.value.includes(name)) return null;
  return (
    // With no controls in the findings, the keyboard could not otherwise scroll them.
    <section
      id={name}
      role="tabpanel"
      aria-labelledby={`${name}-tab`}
      hidden={name !== tab.value}
      tabIndex={name === "findings" ? 0 : undefined}
    >
      {children}
    </section>
  );
}
