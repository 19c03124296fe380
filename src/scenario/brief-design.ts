// A design as a person would write it.
import { FAMILY_NAMES } from "../constellation/constellation.js";
import type { AreaDesign } from "../input/area.js";
import { loadCountry } from "../input/country.js";
import type { Design } from "./design.js";

/** A scenario's design has everything written out. A made-up name such as `RGT-W 43:24,44,3` must follow the edits. */
export function withoutDefaults(full: Design): Design {
  const design = structuredClone(full);
  const names = design.constellations.map(({ name }) => name);
  const isMadeUp = (part: string): boolean =>
    design.fleets?.some(({ name }) => name === part) ||
    /^RGT-W (sso|[\d.]+):\d+,\d+,\d+$/.test(part) ||
    (names.includes(part) && isFamilyName(part));
  if (design.name?.split(" + ").every(isMadeUp)) delete design.name;
  for (const each of design.constellations) {
    if (isFamilyName(each.name ?? "")) delete each.name;
    if (each.phaseDeg === 0) delete each.phaseDeg;
  }
  for (const key of ["targets", "stations"] as const) if (design[key]?.length === 0) delete design[key];
  const { czml = {} } = design;
  if (czml.frame === "fixed") delete czml.frame;
  if (czml.toleranceM === 10) delete czml.toleranceM;
  if (Object.keys(czml).length === 0) delete design.czml;
  return design;
}

function isFamilyName(name: string): boolean {
  return Object.values(FAMILY_NAMES).includes(name.replace(/ \d+$/, ""));
}

/** Puts a country's name in place of its outline, which can run to thousands of points. */
export async function withCountriesNamed(design: Design): Promise<Design> {
  const toName = async (area: AreaDesign | string): Promise<AreaDesign | string> => {
    if (typeof area === "string" || !area.name || area.geometry.type !== "MultiPolygon") return area;
    const country = await loadCountry(area.name).catch(() => undefined);
    const isSame =
      JSON.stringify(country?.geometry.coordinates) === JSON.stringify(area.geometry.coordinates);
    return isSame && country?.name === area.name ? area.name : area;
  };
  return design.areas ? { ...design, areas: await Promise.all(design.areas.map(toName)) } : design;
}
