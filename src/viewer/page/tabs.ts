import { byId } from "./dom.js";

const NAMES = ["design", "coverage", "search", "export", "findings"] as const;
export type Tab = (typeof NAMES)[number];

const tabOf = (name: Tab): HTMLElement => byId(`${name}-tab`);
const offered = (): Tab[] => NAMES.filter((name) => !tabOf(name).hidden);
const listeners: (() => void)[] = [];

export function isShown(name: Tab): boolean {
  return !byId(name).hidden;
}

export function onTabChange(listener: () => void): void {
  listeners.push(listener);
}

export function showTab(chosen: Tab): void {
  for (const name of NAMES) {
    byId(name).hidden = name !== chosen;
    Object.assign(tabOf(name), { ariaSelected: `${name === chosen}`, tabIndex: name === chosen ? 0 : -1 });
  }
  for (const listener of listeners) listener();
}

/** Leaves only the tabs that have something to show. */
export function offerTabs({ hasDesign, hasFindings }: { hasDesign: boolean; hasFindings: boolean }): void {
  for (const name of NAMES) tabOf(name).hidden = !(name === "findings" ? hasFindings : hasDesign);
  if (!offered().some(isShown)) showTab(offered()[0] ?? "design");
}

export function startTabs(): void {
  for (const name of NAMES) {
    tabOf(name).onclick = () => showTab(name);
    tabOf(name).onkeydown = (event) => {
      const names = offered();
      const index = names.indexOf(name);
      const moves: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
      const move = moves[event.key];
      const next = move === undefined ? undefined : names.at(move % names.length);
      if (!next) return;
      event.preventDefault();
      showTab(next);
      tabOf(next).focus();
    };
  }
}
