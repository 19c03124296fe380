import type { Sheet } from "read-excel-file/universal";
import { quote, RgtwError } from "../support/errors.js";
import type { Reading } from "./places.js";
import type { SiteDesign } from "./site.js";
import { findColumns, hasCoordinates } from "./site-headings.js";
import { readSiteRows } from "./sites-table.js";

/** Reads the first sheet that has headings for coordinates, or else the first that is not empty. */
export function readWorkbookSites(sheets: readonly Sheet[], reading: Reading): SiteDesign[] {
  const filled = sheets.filter(({ data }) => data.length > 0);
  const chosen = filled.find(hasHeader) ?? filled[0];
  if (!chosen) return [];
  const others = filled.filter((each) => each !== chosen).map(({ sheet }) => quote(sheet));
  if (others.length > 0)
    reading.onWarning(`Only the sheet ${quote(chosen.sheet)} is read, not ${others.join(", ")}.`);
  return readSiteRows(chosen.data, reading);
}

function hasHeader({ data }: Sheet): boolean {
  try {
    return data.slice(0, 100).some((row) => hasCoordinates(findColumns(row.map((cell) => `${cell ?? ""}`))));
  } catch (error) {
    // A header with a mistake in it is still the one that the user must hear of.
    if (error instanceof RgtwError) return true;
    throw error;
  }
}
