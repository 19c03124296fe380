import { withDetails } from "../support/errors.js";
import { type Feature, readConverted } from "./converted.js";
import type { Places, Reading } from "./places.js";
import type { Columns } from "./site-headings.js";
import { readSiteTable } from "./sites-table.js";
import { looksLikeWkt, parseWkt } from "./wkt.js";

/** A table's sites, and the areas of any rows whose position is a shape in WKT. `checkRow` may refuse a row. */
export function readTablePlaces(
  text: string,
  reading: Reading,
  checkRow?: (line: number, columns: Columns) => void,
): Places {
  const shapes: Feature[] = [];
  const sites = readSiteTable(text, reading, ({ cells, line }, columns) => {
    checkRow?.(line, columns);
    const position = cells[columns.position?.index ?? -1] ?? "";
    if (!looksLikeWkt(position) || /^\s*(SRID=\d+;)?POINT/i.test(position)) return false;
    const properties = { name: cells[columns.name?.index ?? -1] };
    for (const geometry of withDetails({ field: columns.position?.heading }, () => parseWkt(position)))
      shapes.push({ geometry, properties, line });
    return true;
  });
  if (shapes.length === 0) return { sites, areas: [] };
  const others = readConverted(shapes, reading);
  return { sites: [...sites, ...others.sites], areas: others.areas };
}
