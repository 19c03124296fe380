import { escapeMarkup } from "../format.js";

/** Rows of a heading and a value, which are text and are escaped here: CZML descriptions are raw HTML. */
export function infoRows(rows: Readonly<Record<string, string>>): string {
  let html = "";
  for (const heading in rows)
    html += `<tr><th>${heading}</th><td>${escapeMarkup(rows[heading] ?? "")}</td></tr>`;
  return html;
}

/** A table in the style of CesiumJS's information box. */
export function infoTable(rows: string): string {
  return `<table class='cesium-infoBox-defaultTable'>${rows}</table>`;
}
