import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { AreaCoverage } from "../../coverage/areas.js";
import type { Coverage, SiteCoverage } from "../../coverage/coverage.js";
import { blackoutText, labelOf } from "../../coverage/figures.js";
import { placeName } from "../../coverage/places.js";
import { formatCount, formatDuration, formatNumber, formatShare } from "../../support/format.js";
import { turnTo } from "../globe/stage.js";
import { Check, Input } from "../page/inputs.js";
import { Figures, Fold, type Row, Status, Table, Warnings } from "../page/parts.js";
import { chosenPlace, state, store, tab, view } from "../state/page.js";
import { inList, type Place } from "../state/places.js";
import { keepAnswered } from "../work/task.js";
import { AddPlaces } from "./add-places.js";
import {
  areaFigures,
  formatGap,
  longestByDay,
  longestRevisit,
  navigationFigures,
  siteFigures,
  stationFigures,
} from "./figures.js";
import { SitePasses } from "./passes.js";
import { Redundancy } from "./redundancy.js";
import { MapSettings } from "./revisit-map.js";
import { hasSunLimit, redundancy, studyOf } from "./study.js";

/** Rows of each kind of place. They are the last, so that a new one is always listed. Every place is counted. */
const MOST_LISTED = 100;

const coverage = keepAnswered("figures", () => {
  const study = tab.value === "coverage" && state.places.length > 0 ? studyOf(state.places) : undefined;
  return study && { ...study, ...redundancy(), dop: view.showsDilution.value };
});

/** The design's places with their figures, and more about the chosen one. */
export function CoveragePanel(): VNode {
  const task = coverage.value;
  const place = chosenPlace.value;
  return (
    <>
      <AddPlaces />
      {place && (
        <div id="revisit" aria-busy={task?.isBusy ?? false}>
          <PlaceTable chosen={place} />
          <Progress />
          <p id="basis" class="hint">
            {task?.answer && basisOf(task.answer)}
          </p>
          <Status id="coverage-status" error={task?.error} />
          <Warnings id="coverage-warnings" of={task?.answer?.warnings} />
          <PlaceDetails key={place.id} place={place} />
          <SitePasses />
        </div>
      )}
      <Redundancy worst={task?.answer?.failures} error={task?.error} />
      <Navigation />
      <MapSettings />
    </>
  );
}

function Navigation(): VNode {
  const { showsDilution } = view;
  const chosen = chosenPlace.value;
  const place = chosen?.list === "stations" ? undefined : chosen;
  const figures = place && figuresOf(place);
  const brief = coverage.value?.isBusy ? "working…" : place && `at ${place.name}`;
  return (
    <Fold title="Navigation" brief={showsDilution.value ? brief : ""}>
      <p class="hint">
        {place ? "" : "Choose a target or an area above. "}A fix needs four satellites in view at all times.
      </p>
      <Check
        label="Show dilution of precision"
        isChecked={showsDilution.value}
        onChange={(value) => Object.assign(showsDilution, { value })}
      />
      <Figures id="navigation-figures" of={navigationFigures(figures ?? {})} />
    </Fold>
  );
}

function Progress(): VNode | null {
  const { isBusy, progress = 0 } = coverage.value ?? {};
  return isBusy && progress > 0 ? <progress aria-label="Coverage progress" value={progress} /> : null;
}

function figuresOf({ list, index }: Place): SiteCoverage | AreaCoverage | undefined {
  return list === "stations" ? undefined : coverage.value?.answer?.[list][index];
}

function PlaceTable({ chosen }: { chosen: Place }): VNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const [list, row] = [box.current, box.current?.querySelector("[aria-pressed=true]")?.closest("tr")];
    if (!list || !row) return;
    const lowest = row.offsetTop + row.offsetHeight - list.clientHeight;
    list.scrollTop = Math.min(row.offsetTop, Math.max(list.scrollTop, lowest));
  }, [chosen.id, tab.value]);

  const listed = state.places.filter(
    (place) => place === chosen || place.index >= (state.scenario?.[place.list].length ?? 0) - MOST_LISTED,
  );
  const headings = hasSunLimit.value
    ? [labelOf("maxDaylightRevisitS"), "With nights"]
    : [labelOf("maxRevisitS"), "Mean"];
  return (
    <div id="places" ref={box}>
      <Table
        headings={["Place", ...headings, ""]}
        rows={listed.map((place) => rowOf(place, place === chosen))}
      />
    </div>
  );
}

function rowOf(place: Place, isChosen: boolean): Row {
  const { id, name, list } = place;
  const figures = figuresOf(place);
  const choose = (): void => {
    view.wantedPlaceId.value = id;
    turnTo(place);
  };
  const remove = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    // The keyboard stays in the table, but on a name, where one more press removes nothing.
    const row = currentTarget.closest("tr");
    (row?.nextElementSibling ?? row?.previousElementSibling)?.querySelector("button")?.focus();
    store.setPlaces(state.places.filter((each) => each.id !== id));
  };
  const waiting = list === "stations" ? "Station" : coverage.value?.isBusy ? "…" : "";
  const mean = typeof figures?.meanRevisitS === "number" ? formatGap(figures.meanRevisitS) : "";
  const times =
    figures &&
    (hasSunLimit.value ? [longestByDay(figures), longestRevisit(figures)] : [longestRevisit(figures), mean]);
  const nameButton = (
    <button type="button" class="bare" title={name} aria-pressed={isChosen} onClick={choose}>
      {name}
    </button>
  );
  const removeButton = (
    <button type="button" class="bare" aria-label={`Remove ${name}`} onClick={remove}>
      ×
    </button>
  );
  return { key: id, cells: [nameButton, ...(times ?? [waiting, ""]), removeButton] };
}

function PlaceDetails({ place }: { place: Place }): VNode {
  const { id, site, area } = place;
  const figures = figuresOf(place);
  const { answer, isBusy } = coverage.value ?? {};
  const station = place.list === "stations" ? answer?.stations[place.index] : undefined;
  // While it works, the last figures keep their room, dimmed, so that nothing below them jumps.
  const shown = useRef<Record<string, string>>({});
  if (station) shown.current = stationFigures(station);
  else if (figures) shown.current = "points" in figures ? areaFigures(figures) : siteFigures(figures);
  else if (!isBusy) shown.current = {};

  const rename = (name: string, gesture: object): void =>
    store.during(gesture, () => {
      if (name === "" || state.places.some((each) => each.id === id && each.name === name)) return;
      store.setPlaces(
        state.places.map((each) => (each.id === id ? { ...each, design: { ...each.design, name } } : each)),
      );
    });
  return (
    <>
      <div id="rename">
        <Input
          id="place-name"
          type="text"
          maxLength={200}
          aria-label="Name of the place"
          title="Type to rename it"
          value={place.name}
          onCommit={rename}
        />
        <span id="place-where" class="hint">
          {site ? placeName(site, 2) : `${formatNumber(area?.areaKm2 ?? 0)} km²`}
        </span>
      </div>
      <Figures id="place-figures" of={shown.current} />
      {answer && station && (
        <p id="blackout" class="hint">
          {blackoutText(answer.maxBlackoutS)}
        </p>
      )}
    </>
  );
}

function basisOf({ basis, durationS, fold, nightFraction }: Coverage): string {
  const terms = [
    `Over ${basis === "cycle" ? "one repeat cycle" : "a span"} of ${formatDuration(durationS)}`,
    state.lost.length > 0 && `with ${formatCount(state.lost.length, "satellite")} lost`,
    fold > 1 && `counting only when ${fold} are in view at once`,
  ];
  const sentences = [
    `${terms.filter(Boolean).join(", ")}.`,
    nightFraction !== null && `${formatShare(nightFraction)} of passes are at night.`,
    ...(["target", "area"] as const).map(worstOfMany),
  ];
  return sentences.filter(Boolean).join(" ");
}

/** The worst place may be one that the table leaves out. */
function worstOfMany(noun: "target" | "area"): string | undefined {
  const places = inList(state.places, `${noun}s`);
  if (places.length <= MOST_LISTED) return undefined;
  const waitAt = (place: Place): number =>
    figuresOf(place)?.[hasSunLimit.value ? "maxDaylightRevisitS" : "maxRevisitS"] ?? Infinity;
  const worst = places.reduce((a, b) => (waitAt(b) > waitAt(a) ? b : a));
  const wait = formatGap(waitAt(worst) === Infinity ? null : waitAt(worst)).toLowerCase();
  return `All ${formatCount(places.length, noun)} are counted, and the last ${MOST_LISTED} listed. The worst is ${worst.name}: ${wait}.`;
}
