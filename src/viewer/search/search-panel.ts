import type { Solution } from "../../search/search.js";
import { round } from "../../support/arithmetic.js";
import { formatCount, formatNumber } from "../../support/format.js";
import { byId, element, numberIn, table } from "../page/dom.js";
import type { Store } from "../state/store.js";
import { Background } from "../work/background.js";

/** The smallest RGT-W constellations that meet a revisit goal over the design's targets. */
export function startSearchPanel(store: Store): void {
  const background = new Background("search");
  const form = byId<HTMLFormElement>("search-form");
  const [status, results] = [byId("search-status"), byId("solutions")];
  const progress = byId<HTMLProgressElement>("search-progress");
  const chosen = () => store.scenario?.design.constellations[store.selected];
  let question = "";

  const finish = (text: string): void => {
    background.cancel();
    progress.hidden = byId("stop-search").hidden = true;
    status.textContent = text;
    results.replaceChildren();
  };
  byId("stop-search").onclick = () => {
    finish("Stopped.");
    byId("run-search").focus();
  };

  form.onsubmit = async (event) => {
    event.preventDefault();
    const [targets, design] = [store.scenario?.targets, chosen()];
    if (!targets || !design) return;
    const [lowest, highest] = [numberIn(form, "lowest"), numberIn(form, "highest")];
    finish("Searching…");
    progress.hidden = byId("stop-search").hidden = false;
    progress.value = 0;
    const options = {
      ...{ targets, sensor: design.sensor, model: design.model },
      ...{ minAltitudeKm: Math.min(lowest, highest), maxAltitudeKm: Math.max(lowest, highest) },
      maxRevisitS: 60 * numberIn(form, "goal"),
      maxDays: numberIn(form, "days"),
      maxSatellites: numberIn(form, "most"),
      inclinationsDeg: new FormData(form).get("inclinations") === "all" ? undefined : [design.inclinationDeg],
    };
    try {
      const result = await background.run(options, (value) => Object.assign(progress, { value }));
      if (!result) return;
      const { front, grid } = result;
      const tried = formatCount(grid.designs, "design");
      if (grid.designs === 0)
        return finish("No orbit repeats in that band. Widen it, or allow a longer cycle.");
      if (front.length === 0)
        return finish(`None of ${tried} meets the goal. Ease it, or allow more satellites.`);
      finish(`Of ${tried}, these meet the goal with the fewest satellites or planes.`);
      const headings = ["Design", "Planes", "Altitude", "Revisit", ""];
      results.append(
        table(
          headings,
          front.map((solution) => toRow(store, solution)),
        ),
      );
    } catch (error) {
      finish((error as Error).message);
    }
  };

  store.onChange(() => {
    const { targets = [] } = store.scenario ?? {};
    const asked = JSON.stringify([targets, chosen()?.sensor, chosen()?.model]);
    // Results for other targets or another sensor would mislead.
    if (asked !== question) finish("");
    question = asked;
    byId<HTMLButtonElement>("run-search").disabled = targets.length === 0;
    const places = targets.length === 1 ? targets[0]?.name : `all ${formatNumber(targets.length)} targets`;
    byId("search-scope").textContent =
      targets.length === 0
        ? "The search needs a target. Click the globe to add one."
        : `Finds the smallest RGT-W constellations that see ${places} often enough, with the design's sensor.`;
  });
}

function toRow(store: Store, solution: Solution): (string | HTMLElement)[] {
  const { satellites, revolutions, days, planes } = solution;
  const inclination = solution.sunSynchronous ? "sso" : `${round(solution.inclinationDeg, 2)}°`;
  const notation = `${inclination}: ${satellites}, ${revolutions}, ${days}`;
  const onclick = (): void =>
    store.edit(({ constellations }) => {
      const { name, color } = store.constellation ?? {};
      const [found] = structuredClone(solution.design.constellations);
      if (found)
        constellations[store.selected] = { ...(name && { name }), ...found, ...(color && { color }) };
    });
  return [
    notation,
    formatNumber(planes),
    `${formatNumber(solution.altitudeKm)} km`,
    `${formatNumber(solution.maxRevisitS / 60, 1)} min`,
    element("button", { type: "button", ariaLabel: `Load ${notation}`, onclick }, "Load"),
  ];
}
