import { effect, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Solution } from "../../search/result.js";
import { RgtwError } from "../../support/errors.js";
import { formatCount } from "../../support/format.js";
import { type Choices, Setting } from "../page/inputs.js";
import { Fold, Status, Warnings } from "../page/parts.js";
import { report, state, store, view } from "../state/page.js";
import { inList } from "../state/places.js";
import { inPageTerms, type Key } from "../state/terms.js";
import { Task } from "../work/task.js";
import { answersFor, loadInto, premisesOf, searchOptions } from "./question.js";
import { Solutions, verdictOf } from "./results.js";

/** The last search, and the design and constellation that it was run for. */
const last = signal<{ task: Task<"search">; opening: object; selected: number } | undefined>(undefined);

effect(() => {
  if (last.value?.opening !== state.opening) last.value?.task.cancel();
});

/** The search that the design and the form now ask for. */
function question(): ReturnType<typeof searchOptions> | undefined {
  const design = state.scenario?.design;
  return design && searchOptions(design, state.selected, view.search.texts);
}

function run(event: Event): void {
  event.preventDefault();
  const options = question();
  if (!options) return;
  last.value?.task.cancel();
  last.value = { task: new Task("search", options), opening: state.opening, selected: state.selected };
}

/** The smallest constellations that meet a revisit goal over the design's targets and areas. */
export function SearchPanel(): VNode | null {
  const design = state.scenario?.design;
  if (!design) return null;
  const own = design.constellations[state.selected];
  const task = last.value?.opening === state.opening ? last.value.task : undefined;
  const answers = answersFor(design, state.selected, view.search.texts);
  const localTime = own?.ltan ?? own?.ltdn;
  const places = placesInWords();
  const faulty = task?.error instanceof RgtwError ? task.error.details.field : undefined;
  const field = (
    name: Key,
    more: { placeholder?: string; choices?: Choices; isWide?: boolean } = {},
  ): VNode | false =>
    name in answers && (
      <Setting
        key={name}
        of={view.search}
        name={name}
        isInvalid={name === faulty && view.search.number(name) === Object(task?.input)[name]}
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
          ? `Finds the fewest satellites that see ${places} often enough, with the design's sensor${localTime ? ` and its local time of ${localTime}` : ""}.`
          : "The search needs a target or an area. Add one under Coverage."}
      </p>
      {/* The search itself refuses what is wrong, in words, and wherever the field is. */}
      <form noValidate onSubmit={run}>
        <div class="fields">
          {field("maxRevisitS")}
          {field("spacing", { choices: { even: "Even", free: "Free slots" } })}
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
      {task && <Result task={task} />}
    </>
  );
}

function Result({ task }: { task: Task<"search"> }): VNode {
  const { input, answer, status, isBusy } = task;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void box.current?.scrollIntoView({ block: "nearest" }), [task, isBusy]);

  const nearest = answer?.unmet?.nearest;
  const soFar = isBusy ? (task.soFar as Solution[] | undefined) : undefined;
  const solutions = (nearest ? [nearest] : answer?.front) ?? soFar ?? [];
  const now = question();
  const isStale = now !== undefined && premisesOf(now) !== premisesOf(input);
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
        {solutions.length > 0 && <Solutions solutions={solutions} options={input} load={load} />}
      </div>
      <Warnings id="search-warnings" of={isStale ? [] : answer?.warnings} />
    </div>
  );
}

/** A loss is of a satellite that the result replaces, so it goes too. */
function load(solution: Solution): void {
  const selected = Math.min(last.value?.selected ?? 0, state.design.constellations.length);
  try {
    store.apply((design) => loadInto(design, selected, solution), { selected, lost: [] });
  } catch (error) {
    report("file", error);
  }
}

function placesInWords(): string {
  const words = (["area", "target"] as const).flatMap((noun) => {
    const places = inList(state.places, `${noun}s`);
    return places.length > 1 ? formatCount(places.length, noun) : places.map(({ name }) => name);
  });
  return words.join(" and ");
}
