import { store, view } from "../state/page.js";

/** What keys and double clicks do anywhere on the page. */
export function startShortcuts(): void {
  addEventListener("keydown", onKey);
  // The first click may have moved another button under the pointer, so the second presses none.
  addEventListener(
    "click",
    (event) => {
      if (event.detail < 2 || !(event.target as Element).closest("button:not([data-repeats])")) return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );
}

function onKey(event: KeyboardEvent): void {
  const { target } = event;
  const key = event.key?.toLowerCase();
  if (key === "escape") view.tool.value = undefined;
  const isOurs = key === "z" || (key === "y" && event.ctrlKey);
  // Text in a form is not in the design, so undoing it is left to the browser.
  const isUnsent = target instanceof HTMLInputElement && target.form !== null && target.value !== "";
  if (!isOurs || !(event.ctrlKey || event.metaKey) || event.altKey || isUnsent) return;
  event.preventDefault();
  // Ends the typing, so that it is what is undone.
  if (target instanceof HTMLInputElement) target.dispatchEvent(new Event("blur"));
  if (key === "y" || event.shiftKey) store.redo();
  else store.undo();
}
