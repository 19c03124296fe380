import type { Scenario } from "../../scenario/scenario.js";
import type { Solution } from "../../search/result.js";
import { RgtwError } from "../../support/errors.js";
import { formatCount } from "../../support/format.js";
import { byId, refill, say, showWarnings } from "../page/dom.js";
import type { Store } from "../state/store.js";
import { inPageTerms, messageOf } from "../state/terms.js";
import { Background } from "../work/background.js";
import { type Answers, loaded, premisesOf, searchOptions } from "./question.js";
import { solutionsTable, verdictOf } from "./results.js";

/** The smallest constellations that meet a revisit goal over the design's targets and areas. */
export function startSearchPanel(store: Store): void {
  const background = new Background("search");
  const form = byId<HTMLFormElement>("search-form");
  const [run, stop] = [byId<HTMLButtonElement>("run-search"), byId("stop-search")];
  const progress = byId<HTMLProgressElement>("search-progress");
  const control = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement;
  const chosen = () => store.scenario?.design.constellations[store.selected];
  let premises = "";
  let listed = "";

  const load = (solution: Solution): void =>
    store.edit(({ constellations }) => {
      if (store.constellation) constellations[store.selected] = loaded(solution, store.constellation);
    });
  const list = (solutions: readonly Solution[], byDaylight = false): void => {
    // A table that was redrawn at each report of progress could not be clicked.
    const wanted = JSON.stringify(
      solutions.map(({ design, ...figures }) => [design.constellations, figures]),
    );
    if (wanted !== listed)
      refill(
        byId("solutions"),
        ...(solutions.length > 0 ? [solutionsTable(solutions, byDaylight, load)] : []),
      );
    listed = wanted;
  };
  const setState = (text: string, { isRunning = false, isError = false } = {}): void => {
    if (!isRunning && document.activeElement === stop) run.focus();
    progress.hidden = stop.hidden = !isRunning;
    stop.textContent = "Stop";
    say("search-status", text, { isError });
    showWarnings("search-warnings", []);
    for (const each of form.querySelectorAll("[aria-invalid]")) each.removeAttribute("aria-invalid");
  };
  const discard = (text: string): void => {
    background.cancel();
    setState(text);
    list([]);
  };
  // Checking what was found can take a while for a large area, so a second press gives that up too.
  stop.onclick = () => {
    if (stop.textContent !== "Stop") return discard("Stopped.");
    background.stop();
    stop.textContent = "Discard";
    say("search-status", "Checking the best so far…");
  };

  form.onsubmit = async (event) => {
    event.preventDefault();
    const [design, own] = [store.scenario?.design, chosen()];
    if (!design || !own) return;
    const options = searchOptions(design, own, Object.fromEntries(new FormData(form)) as Answers);
    const byDaylight = options.maxDaylightRevisitS !== undefined;
    setState("Searching…", { isRunning: true });
    list([]);
    progress.value = 0;
    byId("search-result").scrollIntoView({ block: "nearest" });
    try {
      const result = await background.run(options, (share, front) => {
        progress.value = share;
        list(front as Solution[], byDaylight);
        if (listed !== "[]" && stop.textContent === "Stop")
          say("search-status", "Searching. The best so far:");
      });
      if (!result) return;
      const { front, unmet, warnings } = result;
      setState(inPageTerms(verdictOf(result, options.spacing === "free")));
      list(front.length > 0 ? front : unmet?.nearest ? [unmet.nearest] : [], byDaylight);
      showWarnings("search-warnings", warnings);
    } catch (error) {
      setState(messageOf(error), { isError: true });
      list([]);
      if (error instanceof RgtwError)
        control(error.details.field ?? "")?.setAttribute("aria-invalid", "true");
    }
    byId("search-result").scrollIntoView({ block: "nearest" });
  };

  const offerFields = (): void => {
    const offer = (names: readonly string[], applies: boolean): void => {
      for (const name of names) {
        control(name).disabled = !applies;
        control(name).closest("label")?.toggleAttribute("hidden", !applies);
      }
    };
    offer(["minAltitudeKm", "maxAltitudeKm", "maxDays"], control("orbits").value !== "own");
    offer(["effort", "seed"], control("spacing").value === "free");
    offer(["clock"], chosen()?.sensor?.minSunElevationDeg !== undefined);
  };
  form.onchange = offerFields;
  store.onChange((cause) => {
    const [{ scenario }, own] = [store, chosen()];
    const wanted = scenario && own ? `${store.selected}${premisesOf(scenario.design, own)}` : "";
    if (wanted !== premises || cause === "open") discard("");
    premises = wanted;
    if (!scenario || !own) return;
    // A band holds only circles.
    if (cause === "open") control("orbits").value = own.eccentricity ? "own" : "any";
    const localTime = own.ltan ?? own.ltdn;
    byId("any-orbit").textContent = localTime ? "Sun-synchronous" : "Any inclination";
    const places = placesIn(scenario);
    run.disabled = !places;
    byId("search-scope").textContent = places
      ? `Finds the fewest satellites that see ${places} often enough, with the design's sensor${localTime ? ` and its local time of ${localTime}` : ""}.`
      : "The search needs a target or an area. Add one under Coverage.";
    offerFields();
  });
}

function placesIn({ targets, areas }: Scenario): string {
  const inWords = (places: readonly { name: string }[], noun: string): string[] =>
    places.length > 1 ? [formatCount(places.length, noun)] : places.map(({ name }) => name);
  return [...inWords(areas, "area"), ...inWords(targets, "target")].join(" and ");
}
