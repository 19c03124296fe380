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

export function showFigures(list: HTMLElement, figures: Readonly<Record<string, string>>): void {
  list.replaceChildren(
    ...Object.entries(figures).map(([name, value]) =>
      element("div", {}, element("dt", {}, name), element("dd", {}, value)),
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

export function numberIn(form: HTMLFormElement, name: string): number {
  return Number(new FormData(form).get(name));
}
