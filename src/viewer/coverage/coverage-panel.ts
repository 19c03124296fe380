import type { AreaCoverage } from "../../coverage/areas.js";
import type { Coverage, SiteCoverage } from "../../coverage/coverage.js";
import { placeName } from "../../coverage/places.js";
import { formatCount, formatDuration, formatNumber, formatShare } from "../../support/format.js";
import type { Camera } from "../globe/camera.js";
import { button, byId, refill, say, showFigures, showWarnings, table } from "../page/dom.js";
import { isShown } from "../page/tabs.js";
import type { Store } from "../state/store.js";
import { messageOf } from "../state/terms.js";
import { Query } from "../work/query.js";
import { turnTo } from "./add-places.js";
import { areaFigures, formatGap, longestRevisit, siteFigures } from "./figures.js";
import type { Focus, PlaceKey } from "./focus.js";
import { redundancy, studyOf } from "./study.js";

/** Of each kind of place. They are the last, so that a new one is always listed. */
const MOST_LISTED = 100;

/** The design's places with their figures, and more about the chosen one. */
export function startCoveragePanel(store: Store, focus: Focus, camera: Camera): void {
  const progress = byId<HTMLProgressElement>("coverage-progress");
  const query: Query<"figures"> = new Query(
    "figures",
    () => draw(),
    () => {
      Object.assign(progress, { value: query.progress, hidden: query.progress === 0 });
    },
  );
  const skipped = (list: PlaceKey["list"]): number =>
    Math.max(0, (store.scenario?.[list].length ?? 0) - MOST_LISTED);
  const figuresOf = ({ list, index }: PlaceKey): SiteCoverage | AreaCoverage | undefined =>
    list === "stations" ? undefined : query.answer?.[list][index - skipped(list)];

  const rowOf = (name: string, key: PlaceKey): (string | HTMLElement)[] => {
    const figures = figuresOf(key);
    const choose = (): void => {
      focus.choose(key);
      turnTo(focus, camera);
    };
    const isChosen = key.list === focus.key?.list && key.index === focus.key.index;
    const waiting = key.list === "stations" ? "Station" : query.isBusy ? "…" : "";
    return [
      button(name, choose, { className: "bare", title: name, ariaPressed: `${isChosen}` }),
      figures ? longestRevisit(figures) : waiting,
      typeof figures?.meanRevisitS === "number" ? formatGap(figures.meanRevisitS) : "",
      button("×", () => replace(store, key), { className: "bare", ariaLabel: `Remove ${name}` }),
    ];
  };

  const draw = (): void => {
    const { scenario } = store;
    const { key, site, area } = focus;
    Object.assign(byId("revisit"), { hidden: !key, ariaBusy: `${query.isBusy}` });
    progress.hidden = !query.isBusy || query.progress === 0;
    say("coverage-status", query.error ? messageOf(query.error) : "", { isError: true });
    showWarnings("coverage-warnings", query.answer?.warnings ?? []);
    showWorstLoss(store, query.answer);
    if (!scenario || !key) return;

    const rows = (["areas", "targets", "stations"] as const).flatMap((list) =>
      scenario[list]
        .slice(-MOST_LISTED)
        .map(({ name }, place) => rowOf(name, { list, index: skipped(list) + place })),
    );
    const places = byId("places");
    refill(places, table(["Place", "Longest revisit", "Mean", ""], rows));
    const row = places.querySelector("[aria-pressed=true]")?.closest("tr");
    if (row)
      places.scrollTop = Math.min(
        row.offsetTop,
        Math.max(places.scrollTop, row.offsetTop + row.offsetHeight - places.clientHeight),
      );

    const name = byId<HTMLInputElement>("place-name");
    if (name.defaultValue !== (site ?? area)?.name)
      name.value = name.defaultValue = (site ?? area)?.name ?? "";
    byId("place-where").textContent = site ? placeName(site, 2) : `${formatNumber(area?.areaKm2 ?? 0)} km²`;
    const figures = figuresOf(key);
    // While it works, the last figures keep their room, so that nothing below them jumps.
    if (figures || !query.isBusy)
      showFigures(
        byId("place-figures"),
        !figures ? {} : "points" in figures ? areaFigures(figures) : siteFigures(figures),
      );
    if (!query.isBusy)
      byId("basis").textContent = basisOf(
        query.answer,
        store.lost.length,
        skipped("targets") + skipped("areas"),
      );
  };

  const refresh = (): void => {
    const { targets = [], stations = [], areas = [] } = store.scenario?.design ?? {};
    const listed = { targets: targets.slice(-MOST_LISTED), areas: areas.slice(-MOST_LISTED), stations };
    const isWanted = isShown("coverage") && listed.targets.length + listed.areas.length > 0;
    const study = isWanted ? studyOf(store, listed) : undefined;
    query.ask(study && { ...study, ...redundancy() });
    if (isShown("coverage")) draw();
  };
  focus.onChange(refresh);
  byId("redundancy").addEventListener("input", refresh);
  byId("rename").onsubmit = (event) => event.preventDefault();
  const nameField = byId<HTMLInputElement>("place-name");
  nameField.onchange = () => {
    const name = nameField.value.trim();
    if (name && focus.key) replace(store, focus.key, name);
    else nameField.value = nameField.defaultValue;
  };
}

/** Renames a place, or with no name removes it. */
function replace(store: Store, { list, index }: PlaceKey, name?: string): void {
  store.edit((draft) => {
    const places = (draft[list] ?? []) as readonly object[];
    const changed = places.toSpliced(index, 1, ...(name === undefined ? [] : [{ ...places[index], name }]));
    if (changed.length > 0) Object.assign(draft, { [list]: changed });
    else delete draft[list];
  });
}

function basisOf(coverage: Coverage | undefined, lost: number, unlisted: number): string {
  if (!coverage) return "";
  const { basis, durationS, fold, nightFraction } = coverage;
  const terms = [
    `Over ${basis === "cycle" ? "one repeat cycle" : "a span"} of ${formatDuration(durationS)}`,
    lost > 0 && `with ${formatCount(lost, "satellite")} lost`,
    fold > 1 && `counting only when ${fold} are in view at once`,
  ];
  const sentences = [
    `${terms.filter(Boolean).join(", ")}.`,
    nightFraction !== null && `${formatShare(nightFraction)} of passes are at night.`,
    unlisted > 0 && `The first ${formatCount(unlisted, "place is", "places are")} left out.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function showWorstLoss(store: Store, coverage: Coverage | undefined): void {
  const { lost = [], lostNames = [], maxRevisitS = null, at } = coverage?.failures ?? {};
  byId("worst-loss").hidden = !at;
  const effect =
    maxRevisitS === null
      ? `${at} never seen`
      : `${maxRevisitS === 0 ? "no gap" : `a gap of ${formatDuration(maxRevisitS)}`} at ${at}`;
  byId("worst-loss-text").textContent =
    `The worst to lose ${lost.length > 1 ? "are" : "is"} ${lostNames.join(", ")}, which leaves ${effect}.`;
  byId("lose-worst").onclick = () => {
    // Otherwise it would go on to ask what is worst after these.
    byId<HTMLInputElement>("failures").value = "0";
    store.lose([...store.lost, ...lost]);
  };
}
