import type { Places } from "../../input/places.js";
import type { SiteDesign } from "../../input/site.js";
import { createScenario } from "../../scenario/scenario.js";
import { round } from "../../support/arithmetic.js";
import { RgtwError } from "../../support/errors.js";
import { formatCount } from "../../support/format.js";
import { type Camera, outlineOf, type Place } from "../globe/camera.js";
import type { Pointer } from "../globe/pointer.js";
import { byId, say, showWarnings } from "../page/dom.js";
import { showTab } from "../page/tabs.js";
import type { Store } from "../state/store.js";
import { messageOf } from "../state/terms.js";
import type { ReadPlaces } from "../work/read.js";
import type { Focus } from "./focus.js";
import { readTypedPlace } from "./typed-place.js";

/** The ways to add a target or an area: typing, picking on the globe, and a file, whose handler is returned. */
export function startAddingPlaces(
  store: Store,
  focus: Focus,
  camera: Camera,
  pointer: Pointer,
): (file: string, places: ReadPlaces) => void {
  const add = (places: Places, from = ""): void => {
    const added = addPlaces(store, places);
    const counts = [
      added.sites.length > 0 && formatCount(added.sites.length, "target"),
      added.areas.length > 0 && formatCount(added.areas.length, "area"),
    ].filter(Boolean);
    say(
      "add-status",
      counts.length > 0
        ? from && `Added ${counts.join(" and ")} from ${from}.`
        : "The design has that already.",
    );
    const list = added.areas.length > 0 ? "areas" : "targets";
    if (counts.length > 0) focus.choose({ list, index: (store.scenario?.[list].length ?? 0) - 1 });
    if (counts.length > 0) turnTo(focus, camera);
  };
  const attempt = async (get: () => Promise<Places> | Places): Promise<boolean> => {
    try {
      const places = get();
      add(places instanceof Promise ? await places : places);
      return true;
    } catch (error) {
      say("add-status", messageOf(error), { isError: true });
      return false;
    }
  };
  const addAt = ({ latitudeDeg, longitudeDeg }: Place): void => {
    pointer.putDown();
    attempt(() => ({
      sites: [{ latitudeDeg: round(latitudeDeg, 2), longitudeDeg: round(longitudeDeg, 2) }],
      areas: [],
    }));
  };
  camera.onEnter = addAt;
  pointer.offer({
    button: byId("pick-target"),
    prompt: "Click the ground to add a target.",
    onGround: addAt,
  });

  const input = byId<HTMLInputElement>("place");
  byId("add-place").onsubmit = async (event) => {
    event.preventDefault();
    const typed = input.value;
    if ((await attempt(() => readTypedPlace(typed))) && input.value === typed) input.value = "";
  };
  input.oninput = () => /^\p{L}/u.test(input.value) && offerCountries();
  store.onChange(() => {
    say("add-status", "");
    showWarnings("add-warnings", []);
  });

  return (file, places) => {
    add(places, file);
    showWarnings("add-warnings", places.warnings);
    showTab("coverage");
  };
}

export function turnTo({ site, area }: Focus, camera: Camera): void {
  if (site) camera.reveal(site);
  if (area) camera.zoomTo(outlineOf(area));
}

/** Adds those that are new, as one step to undo, and gives them. Places that cannot be used change nothing. */
function addPlaces(store: Store, places: Places): Places {
  const { scenario, draft } = store;
  if (!scenario)
    throw new RgtwError("Places need a design to go into.", { remedy: "Open one, or a sample." });
  if (store.error)
    throw new RgtwError("The design has a mistake.", { remedy: "Put it right or undo it first." });
  const keyOf = ({ latitudeDeg, longitudeDeg }: SiteDesign): string => `${latitudeDeg} ${longitudeDeg}`;
  const known = new Set(scenario.targets.map(keyOf));
  const outlines = new Set(
    scenario.design.areas?.map((area) => JSON.stringify(Object(area).geometry.coordinates)),
  );
  const names = new Set(scenario.targets.map(({ name }) => name));
  let number = scenario.targets.length;
  const freshName = (): string => {
    while (names.has(`Target ${++number}`));
    return `Target ${number}`;
  };
  const sites = places.sites
    .filter((site) => !known.has(keyOf(site)))
    .map((site) => ({ ...site, name: site.name || freshName() }));
  const areas = places.areas.filter(({ geometry }) => !outlines.has(JSON.stringify(geometry.coordinates)));
  const lists = {
    ...(sites.length > 0 && { targets: [...scenario.targets, ...sites] }),
    ...(areas.length > 0 && { areas: [...(draft.areas ?? []), ...areas] }),
  };
  // A refused place has no field in which it could be put right, so it must not enter the draft.
  createScenario({ ...draft, ...lists });
  store.edit((design) => Object.assign(design, lists));
  return { sites, areas };
}

async function offerCountries(): Promise<void> {
  const { countries } = await import("../../input/countries.generated.js");
  const list = byId("countries");
  if (list.childElementCount > 0) return;
  const names = countries.flatMap(({ names: [name], outline }) => (outline && name) || []);
  list.append(...names.sort().map((name) => new Option(name)));
}
