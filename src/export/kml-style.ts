import type { Rgb } from "../input/color.js";

/**
 * A white dot with a dark rim, 32 pixels wide, which a reader tints. A reader's own icon is yellow, which would spoil
 * the colours, and any other would be fetched from the network.
 */
export const DOT_PNG_BASE64 =
  "iVBORw0KGgoAAAANSUhEUgAAACAAAAAgCAQAAADZc7J/AAAAlUlEQVR42t1VQQ7AIAjzk3yyn2QumVNcpiWwy8pFDy1SFUr5CFJQQ68418KTO3EOMJl1E0LmFoU2oO6Yc9z0Th2BjQRa5hXkVUIYupGYvCDpRuJ5fBbPMhbWLe209XtgfQBf/+QDBgG4BGAE3AUMRfxFIGxi+BrDDyn8lBM+U/g7JzSUcEtLaKoJbT1hsCSMtpTh6sIBS6GCYZiZhwUAAAAASUVORK5CYII=";
/** Past this many, the names of dots would cover each other. */
const MOST_LABELLED = 50;

/** KML orders a colour's bytes from opacity to red. */
function kmlColor([red, green, blue]: Rgb, opacity = 1): string {
  const bytes = [Math.round(255 * opacity), blue, green, red];
  return `<color>${bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("")}</color>`;
}

/** For one of `count` dots, whose picture is at `icon`. A moving dot's own line is hidden, since readers draw every revolution of it at once. */
export function dotStyle(color: Rgb, count: number, icon: string): string {
  // CesiumJS shrinks an icon to a tenth in a view of the whole globe, so it starts large.
  const isFew = count <= MOST_LABELLED;
  return (
    `<IconStyle>${kmlColor(color)}<scale>${isFew ? 1.4 : 0.8}</scale><Icon><href>${icon}</href></Icon></IconStyle>` +
    `<LabelStyle><scale>${isFew ? 1 : 0}</scale></LabelStyle>${lineStyle(color, 0, 0)}`
  );
}

export function lineStyle(color: Rgb, opacity: number, width: number): string {
  return `<LineStyle>${kmlColor(color, opacity)}<width>${width}</width></LineStyle>`;
}

export function fillStyle(color: Rgb, opacity: number): string {
  return `<PolyStyle>${kmlColor(color, opacity)}<outline>0</outline></PolyStyle>`;
}
