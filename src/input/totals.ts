// A spreadsheet's row of totals has numbers where the coordinates go, which can pass for a site.
import type { SiteDesign } from "./site.js";
import type { Columns } from "./site-headings.js";

const LABEL =
  /^((grand |sub-? ?)?totals?|sum|average|avg|mean|median|totale|totaal|summe|gesamt|ergebnis|итого?|всего|합계|合計|合计|总计)( ?:)?$/i;

/** The word that marks a row as totals, in its first cell or as its name. */
export function totalsLabel(cells: readonly string[], { name }: Columns): string | undefined {
  return [cells[name?.index ?? -1]?.trim() || cells[0]?.trim() || ""].find((cell) => LABEL.test(cell));
}

/** Whether the last site's coordinates are the sums of the others'. Two others could add up so by chance. */
export function endsInSum(sites: readonly SiteDesign[]): boolean {
  const isSum = (key: "latitudeDeg" | "longitudeDeg"): boolean => {
    const values = sites.map((site) => Number(site[key]));
    const last = values.pop() ?? 0;
    return last !== 0 && Math.abs(values.reduce((sum, each) => sum + each, 0) - last) < 0.006;
  };
  return sites.length > 3 && isSum("latitudeDeg") && isSum("longitudeDeg");
}
