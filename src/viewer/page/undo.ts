import type { Store } from "../state/store.js";
import { byId } from "./dom.js";

/** The buttons and keys for undo and redo. */
export function startUndo(store: Store): void {
  const [undo, redo] = [byId<HTMLButtonElement>("undo"), byId<HTMLButtonElement>("redo")];
  undo.onclick = () => store.undo();
  redo.onclick = () => store.redo();
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const isOurs = key === "z" || (key === "y" && event.ctrlKey);
    if (!isOurs || !(event.ctrlKey || event.metaKey) || event.altKey || isUnsent(event.target)) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) store.redo();
    else store.undo();
  });
  store.onChange(() => {
    undo.disabled = !store.history.canUndo;
    redo.disabled = !store.history.canRedo;
  });
}

/** Text in a form is not in the design, so undoing it is left to the browser. */
function isUnsent(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement && target.form !== null && target.value !== target.defaultValue;
}
