// The page around the plots. Every string that comes in is text, and is escaped here, except `svg`, `html` and `body`.
import { escapeMarkup } from "../support/format.js";
import { VERSION } from "../support/version.js";
import type { Series } from "./draw.js";
import { STYLE } from "./style.js";

/** A plot, or a table. */
export type Panel = {
  readonly title?: string | undefined;
  readonly color?: string | undefined;
} & ({ readonly svg: string } | { readonly html: string });

export interface Figure {
  readonly id: string;
  readonly title: string;
  readonly caption: string;
  /** What was thinned or left out. */
  readonly notes: readonly string[];
  readonly legend?: readonly Series[];
  /** Panels go in pairs unless they are wide. On a phone a wide one shrinks, or scrolls sideways. */
  readonly layout?: "pairs" | "shrinks" | "scrolls" | "full";
  readonly panels: readonly Panel[];
}

export function swatch(color: string | undefined): string {
  return color ? `<i style="background:${color}"></i>` : "";
}

export function notesHtml(notes: readonly string[], kind = "note"): string {
  return notes.map((note) => `<p class="${kind}">${escapeMarkup(note)}</p>`).join("");
}

export function figureHtml({
  id,
  title,
  caption,
  notes,
  legend = [],
  layout = "pairs",
  panels,
}: Figure): string {
  const keys = legend.map(({ name, color }) => `<li>${swatch(color)}${escapeMarkup(name)}</li>`);
  const plots = panels.map((panel) => {
    const heading = panel.title ? `<h3>${swatch(panel.color)}${escapeMarkup(panel.title)}</h3>` : "";
    if ("html" in panel) return `<div class="panel text">${heading}${panel.html}</div>`;
    const name = escapeMarkup([title, panel.title ?? []].flat().join(": "));
    return `<div class="panel">${heading}<div role="img" aria-label="${name}">${panel.svg}</div></div>`;
  });
  const isHalf = layout === "pairs" && panels.length < 2;
  return `<figure id="${id}"${isHalf ? ' class="half"' : ""}>
<figcaption><h2>${escapeMarkup(title)}</h2><p>${escapeMarkup(caption)}</p></figcaption>
${keys.length > 0 ? `<ul class="legend">${keys.join("")}</ul>` : ""}
<div class="${layout}">${plots.join("\n")}</div>${notesHtml(notes)}
</figure>
`;
}

export function pageHtml(title: string, summary: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${escapeMarkup(title)}: coverage</title>
<style>${STYLE}</style>
</head>
<body>
<header><p class="kind">Coverage report</p><h1>${escapeMarkup(title)}</h1><p>${escapeMarkup(summary)}</p></header>
<main>
${body}</main>
<footer>Made by rgtw ${VERSION} with Observable Plot. Coastlines and borders are from Natural Earth.</footer>
</body>
</html>
`;
}
