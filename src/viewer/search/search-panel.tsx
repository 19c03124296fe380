import { computed, effect, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Design } from "../../scenario/design.js";
import type { Solution } from "../../search/result.js";
import { formatCount } from "../../support/format.js";
import { globe } from "../globe/stage.js";
import { type Choices, Setting } from "../page/inputs.js";
import { Fold, Status, Warnings } from "../page/parts.js";
import { attempt, state, store, view } from "../state/page.js";
import { inList } from "../state/places.js";
import { inPageTerms, type Key } from "../state/terms.js";
import { Task } from "../work/task.js";
import { answersFor, loadInto, premisesOf, searchOptions, subjectIndex, subjectOf } from "./question.js";
import { Solutions, verdictOf } from "./results.js";

interface Search {
  readonly task: Task<"search">;
  /** What was open and chosen when it was run. */
  readonly opening: object;
  readonly selected: number;
  /** The place among the constellations that a result takes: its subject's, or with `keep` a new one. */
  readonly slot: number;
}

const last = signal<Search | undefined>(undefined);

effect(() => {
  if (last.value?.opening !== state.opening) last.value?.task.cancel();
});

// With no graphics card, a moving globe takes more of the processor than the search does.
const isSearching = computed(() => last.value?.task.isBusy ?? false);
effect(() => (isSearching.value ? globe.clock.hold() : undefined));

function run(event: Event): void {
  event.preventDefault();
  const { scenario, opening, selected } = state;
  if (!scenario) return;
  const options = searchOptions(scenario.design, selected, view.search.texts);
  const slot = options.keep ? scenario.constellations.length : subjectIndex(scenario.design, selected);
  last.value?.task.cancel();
  last.value = { task: new Task("search", options), opening, selected, slot };
}

/** Whether the design and the form now ask something else. A result that has been added to the design does not count. */
function isOutOfDate({ task, selected, slot }: Search): boolean {
  const design = state.scenario?.design;
  if (!design) return true;
  const constellations = task.input.keep ? design.constellations.toSpliced(slot, 1) : design.constellations;
  return (
    premisesOf(searchOptions({ ...design, constellations }, selected, view.search.texts)) !==
    premisesOf(task.input)
  );
}

/** The smallest constellations that meet a revisit goal over the design's targets and areas. */
export function SearchPanel(): VNode | null {
  const design = state.scenario?.design;
  if (!design) return null;
  const own = design.constellations[subjectIndex(design, state.selected)];
  const search = last.value?.opening === state.opening ? last.value : undefined;
  const task = search?.task;
  const answers = answersFor(design, state.selected, view.search.texts);
  const localTime = answers.keep === "yes" ? undefined : (own?.ltan ?? own?.ltdn);
  const places = placesInWords();
  const hasOthers = design.constellations.length + (design.fleets?.length ?? 0) > 1;
  const sensor = hasOthers
    ? `the sensor of ${subjectOf(design, state.selected)?.name}`
    : "the design's sensor";
  const error = search?.task.error && !isOutOfDate(search) ? search.task.error : undefined;
  const field = (
    name: Key,
    more: { placeholder?: string; choices?: Choices; isWide?: boolean } = {},
  ): VNode | false =>
    name in answers && (
      <Setting
        key={name}
        of={view.search}
        name={name}
        error={error}
        {...(more.choices && { value: answers[name] ?? "" })}
        {...more}
      />
    );
  const orbits = {
    any: localTime ? "Sun-synchronous" : "Any inclination",
    ...(own && { inclination: "This inclination", own: "This very orbit" }),
  };
  return (
    <>
      <p id="search-scope" class="hint">
        {places
          ? `Finds satellites that see ${places} often enough, with ${sensor}${localTime ? ` and its local time of ${localTime}` : ""}.`
          : "The search needs a target or an area. Add one under Coverage."}
      </p>
      {/* The search itself refuses what is wrong, in words, and wherever the field is. */}
      <form noValidate onSubmit={run}>
        <div class="fields">
          {field("maxRevisitS")}
          {field("satellites")}
          {field("spacing", { choices: { even: "Even", free: "Free slots", planes: "Few launches" } })}
          {field("aim", { choices: { fewest: "Fewest satellites", revisit: "Shortest revisit" } })}
          {field("keep", { choices: { no: "Replace", yes: "Keep and add" } })}
          {field("launchCost", { placeholder: "not counted" })}
          {field("maxPlanes", { placeholder: "no limit" })}
          {field("clock", { choices: { daylight: "Daylight only", always: "Day and night" }, isWide: true })}
          {field("orbits", { choices: orbits })}
          {field("maxDays")}
          {field("minAltitudeKm")}
          {field("maxAltitudeKm")}
        </div>
        <Fold title="Redundancy and limits" isFirst>
          <div class="fields">
            {field("fold", { placeholder: "1" })}
            {field("failures", { placeholder: "0" })}
            {field("maxSatellites", { placeholder: "200" })}
            {field("perPlane", { placeholder: "no limit" })}
            {field("minSeparationKm", { placeholder: "10" })}
            {field("effort", { placeholder: "1" })}
            {field("seed", { placeholder: "1" })}
          </div>
        </Fold>
        <div id="search-actions" class="fields">
          <button type="submit" class="primary" disabled={!places}>
            Run the search
          </button>
          {task?.isBusy && (
            <button type="button" aria-disabled={task.status === "stopping"} onClick={() => task.stop()}>
              {task.status === "stopping" ? "Stopping…" : "Stop"}
            </button>
          )}
        </div>
      </form>
      {search && <Result search={search} />}
    </>
  );
}

function Result({ search }: { search: Search }): VNode {
  const { task, slot } = search;
  const { input, answer, status, isBusy } = task;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void box.current?.scrollIntoView({ block: "nearest" }), [task, isBusy]);

  const nearest = answer?.unmet?.nearest;
  const soFar = isBusy ? (task.soFar as Solution[] | undefined) : undefined;
  const solutions = (nearest ? [nearest] : answer?.front) ?? soFar ?? [];
  const isStale = isOutOfDate(search);
  const [loaded, setLoaded] = useState<{ solution: Solution; as: Design }>();
  // A loss is of a satellite that the result replaces, so it goes too.
  const load = (solution: Solution): void => {
    attempt(() => store.apply((design) => loadInto(design, slot, solution), { selected: slot, lost: [] }));
    setLoaded({ solution, as: state.design });
  };
  const texts = {
    running: solutions.length > 0 ? "Searching. The best so far:" : "Searching…",
    stopping: "Checking the best so far…",
    cancelled: "Stopped.",
    finished: answer && inPageTerms(verdictOf(answer)),
  };
  const stale = "These were found before the goal or the design changed. Run the search again.";
  return (
    <div id="search-result" ref={box}>
      {isBusy && <progress aria-label="Search progress" value={task.progress} />}
      <Status
        id="search-status"
        text={isStale && answer ? stale : texts[status]}
        error={isStale ? undefined : task.error}
      />
      {/* Checking what was found can take a while for a large area. */}
      {status === "stopping" && (
        <button type="button" class="bare link" onClick={() => task.cancel()}>
          Discard them instead
        </button>
      )}
      <div id="solutions" class={isStale ? "stale" : undefined}>
        {solutions.length > 0 && (
          <Solutions
            solutions={solutions}
            options={input}
            loaded={loaded?.as === state.design ? loaded.solution : undefined}
            load={load}
          />
        )}
      </div>
      <Warnings id="search-warnings" of={isStale ? [] : answer?.warnings} />
    </div>
  );
}

function placesInWords(): string {
  const words = (["area", "target"] as const).flatMap((noun) => {
    const places = inList(state.places, `${noun}s`);
    return places.length > 1 ? formatCount(places.length, noun) : places.map(({ name }) => name);
  });
  return words.join(" and ");
}
