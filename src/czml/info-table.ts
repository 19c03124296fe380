import { escapeMarkup } from "../support/format.js";

/** The value is HTML. */
export function infoRow(heading: string, value: string): string {
  return `<tr><th>${heading}</th><td>${value}</td></tr>`;
}

/** The values are text, and are escaped here: CZML descriptions are raw HTML. */
export function infoRows(rows: Readonly<Record<string, string>>): string {
  return Object.entries(rows)
    .map(([heading, text]) => infoRow(heading, escapeMarkup(text)))
    .join("");
}

/** A table in the style of CesiumJS's information box. */
export function infoTable(rows: string): string {
  return `<table class='cesium-infoBox-defaultTable'>${rows}</table>`;
}
