import { inPageTerms } from "../state/terms.js";

type Child = Node | string;

/** An element of index.html. */
export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found as T;
}

/** Strings become text nodes, so a user's text can never be markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(
  text: string,
  onclick: () => void,
  more: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element("button", { type: "button", onclick, ...more }, text);
}

/** For what is written on every frame, and seldom changes. */
export function write(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** A line under the controls that it speaks of. */
export function say(id: string, text: string, { isError = false } = {}): void {
  byId(id).textContent = text;
  byId(id).classList.toggle("error", isError);
}

export function showWarnings(id: string, warnings: readonly string[]): void {
  byId(id).replaceChildren(...[...new Set(warnings)].map((text) => element("li", {}, inPageTerms(text))));
}

export function table(headings: readonly string[], rows: readonly (readonly Child[])[]): HTMLElement {
  const head = headings.map((text) => (text ? element("th", { scope: "col" }, text) : element("td")));
  const body = rows.map((row) => element("tr", {}, ...row.map((cell) => element("td", {}, cell))));
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...head)),
    element("tbody", {}, ...body),
  );
}

/** A browser would break a line at a date's hyphens. */
function withWholeDates(text: string): Child[] {
  const parts = text.split(/(\d{4}-\d\d-\d\d)/);
  return parts.map((part, index) => (index % 2 === 0 ? part : element("time", {}, part)));
}

export function showFigures(list: HTMLElement, figures: Readonly<Record<string, string>>): void {
  list.replaceChildren(
    ...Object.entries(figures).map(([name, value]) =>
      element("div", {}, element("dt", {}, name), element("dd", {}, ...withWholeDates(value))),
    ),
  );
}

/** Replaces the contents, and leaves the keyboard on the button in the same place. */
export function refill(parent: HTMLElement, ...children: Child[]): void {
  const buttons = (): Element[] => [...parent.querySelectorAll("button")];
  const index = buttons().indexOf(document.activeElement as Element);
  parent.replaceChildren(...children);
  if (index >= 0) ((buttons()[index] ?? buttons().at(-1)) as HTMLElement | undefined)?.focus();
}

/** The number in a field that may be left empty. */
export function numberOf(id: string): number | undefined {
  const { value } = byId<HTMLInputElement>(id);
  return value === "" ? undefined : Number(value);
}
