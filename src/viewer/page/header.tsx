import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { openFiles, openSample, pickFiles } from "../files/sources.js";
import { state } from "../state/page.js";

/** The designs in samples/, listed here by the build. */
declare const PRESETS: readonly { readonly name: string; readonly path: string }[];

export function Header(): VNode {
  const title = state.scenario?.name ?? (state.foreign?.name || state.origin.file) ?? "rgtw";
  useEffect(() => {
    document.title = title === "rgtw" ? title : `${title} – rgtw`;
  }, [title]);
  // The menu keeps its choice while it has the keyboard, or the arrow keys could never get past the first.
  const [sample, setSample] = useState("");
  const choose = (menu: HTMLSelectElement): void => {
    if (menu.value) openSample(menu.value);
    if (document.activeElement !== menu) menu.value = "";
    setSample(menu.value);
  };
  const open = (picker: HTMLInputElement): void => {
    openFiles([...(picker.files ?? [])]);
    picker.value = "";
  };
  return (
    <>
      <img src="icon.svg" alt="rgtw" width="26" height="26" />
      <h1 title={title}>{title}</h1>
      <select
        id="presets"
        aria-label="Open a sample"
        value={sample}
        onChange={({ currentTarget }) => choose(currentTarget)}
        onBlur={() => setSample("")}
      >
        <option value="">Samples</option>
        {PRESETS.map(({ name, path }) => (
          <option key={path} value={path}>
            {name}
          </option>
        ))}
      </select>
      <button type="button" onClick={pickFiles}>
        Open…
      </button>
      <input id="file" type="file" multiple hidden onChange={({ currentTarget }) => open(currentTarget)} />
    </>
  );
}
