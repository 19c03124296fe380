// A design may name files of real satellites. This fetches them, by whatever means the caller has.
import { readerNotLoaded } from "../fleet/source.js";
import type { FleetDesign, FleetText } from "./design.js";
import { textsOf } from "./fleet-texts.js";
import type { OpenFleets } from "./resolve-fleets.js";

/** Loaded with the first fleet, so that a page that draws only designs does without it. */
let resolver: typeof import("./resolve-fleets.js") | undefined;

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
    resolver ??= await import("./resolve-fleets.js");
    for (const { text } of fleet.texts ?? []) await resolver.loadSourceFor(text);
    fleets.push(fleet);
  }
  return { ...holder, fleets };
}

/** Reads fleets that have been gathered, if there are any. */
export function openGathered(
  designs: readonly FleetDesign[],
  warn: (warning: string) => void,
): OpenFleets | undefined {
  if (designs.length === 0) return undefined;
  if (resolver) return resolver.openFleets(designs, warn);
  // A fleet that still names its file has the better message.
  designs.forEach(textsOf);
  throw readerNotLoaded("fleets[0].texts");
}
