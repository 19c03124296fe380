// Puts what has been read on the page: a scene in place of the last, or real satellites beside it.
import { CzmlDataSource } from "cesium";
import { DAY } from "../../earth/constants.js";
import { formatInstant, secondsBetween } from "../../earth/time.js";
import type { Design, FleetDesign } from "../../scenario/design.js";
import { gatherFleets } from "../../scenario/gather-fleets.js";
import { membersOf } from "../../scenario/groups.js";
import { createScenarioAsync } from "../../scenario/scenario.js";
import type { Opening } from "../../server/site-opening.js";
import { formatCount } from "../../support/format.js";
import { attempt, notify, report, showTab, state, store } from "../state/page.js";

export interface Arrival {
  readonly opening: Omit<Opening, "design"> & { readonly design?: Design | string | undefined };
  /** The text of CZML that is another tool's, or has been edited. */
  readonly czml?: string | undefined;
  /** What was amiss in the files that the design names. */
  readonly warnings?: readonly string[];
  readonly isReload?: boolean;
}

/** Elements are good for about this long, so a scene that starts further from them is moved. */
const NEAR_ENOUGH = 7 * DAY;

let latest: Arrival | undefined;

export async function show(arrival: Arrival): Promise<void> {
  const { opening, czml = "", warnings = [], isReload = false } = arrival;
  const { design, findings, file, isEdited } = opening;
  latest = arrival;
  if (design === undefined) await showCzml(arrival);
  else {
    if (typeof design === "object") await gatherFleets(design);
    if (latest !== arrival) return;
    store.open(design, { file, findings }, { isReload });
    report("assets");
  }
  if (findings?.some(({ severity }) => severity === "error")) showTab("findings");
  if (warnings.length > 0) notify(warnings.join(" "));
  if (!isEdited) return;
  const run = (): unknown => attempt(() => show({ opening: { file, findings }, czml }));
  notify(
    `The globe shows the design inside ${file}, without any edits to its packets. The file has been edited, or is from another release.`,
    { label: "Show the file as it is", run },
  );
}

/** Rejects, and leaves the scene alone, if CesiumJS cannot load it. */
async function showCzml(arrival: Arrival): Promise<void> {
  const { opening, czml = "", isReload = false } = arrival;
  const origin = { file: opening.file, findings: opening.findings };
  try {
    const source = await CzmlDataSource.load(JSON.parse(czml));
    if (latest !== arrival) return;
    store.openCzml(source, origin, { isReload });
  } catch (error) {
    store.showFindings(origin);
    showTab("findings");
    throw new Error(`CesiumJS cannot load ${origin.file}: ${(error as Error).message ?? error}`);
  }
  const [, unserved] = /"(?:image|gltf|uri)"\s*:\s*"(?!data:|https?:)([^"]{1,200})"/.exec(czml) ?? [];
  report("assets", unserved && `${unserved} is not drawn, since the viewer loads no other files.`);
}

/** Real satellites go beside the design, whose start moves to their data if it must. That leaves its orbits as they are. */
export async function addFleets(fleets: readonly FleetDesign[]): Promise<void> {
  const alone = await createScenarioAsync({ fleets: [...fleets] });
  const { scenario, design } = state;
  showTab("design");
  if (!scenario) return store.open(alone.design);

  const satellites = alone.fleets.flatMap((fleet) => fleet.satellites);
  const hasTables = satellites.some(({ stop }) => stop);
  const isFar = Math.abs(secondsBetween(alone.epoch, scenario.epoch)) > (hasTables ? 0 : NEAR_ENOUGH);
  const start = isFar && scenario.fleets.length === 0 ? formatInstant(alone.epoch) : undefined;
  store.apply(
    (each) => Object.assign(each, { fleets: [...(each.fleets ?? []), ...fleets] }, start && { start }),
    {
      selected: design.constellations.length + (design.fleets?.length ?? 0),
    },
  );

  const count = (state.scenario ? membersOf(state.scenario).length : 0) - membersOf(scenario).length;
  const moved = start ? ` The scene now starts with their data, on ${start.slice(0, 10)}.` : "";
  const { targets = [], stations = [], areas = [] } = scenario.design;
  const run = (): void => store.open({ constellations: [], fleets: [...fleets], targets, stations, areas });
  notify(`Added ${formatCount(count, "real satellite")}.${moved}`, { label: "Show them alone", run });
}
