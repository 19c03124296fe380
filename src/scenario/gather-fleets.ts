// A design may name files of real satellites. This fetches them, by whatever means the caller has.
import { loadSourceFor } from "../fleet/sources.js";
import type { FleetDesign, FleetText } from "./design.js";

interface FleetHolder {
  readonly fleets?: readonly FleetDesign[] | undefined;
}

/** The same design or overrides, with each fleet's texts in place of its file, and ready for `createScenario`. */
export async function gatherFleets<T extends FleetHolder>(
  holder: T,
  read?: (file: string) => Promise<FleetText[]>,
): Promise<T> {
  if (!Array.isArray(holder.fleets)) return holder;
  const fleets: FleetDesign[] = [];
  for (const given of holder.fleets) {
    const { file, ...rest } = given;
    const fleet =
      read && typeof file === "string" && !given.texts ? { ...rest, texts: await read(file) } : given;
    for (const { text } of fleet.texts ?? []) await loadSourceFor(text);
    fleets.push(fleet);
  }
  return { ...holder, fleets };
}
