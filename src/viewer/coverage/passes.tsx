// The chosen site's passes: the next few in the panel and on the card, and all on the timeline and the time bar.
import { computed, effect } from "@preact/signals";
import type { RefObject, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Pass } from "../../coverage/passes.js";
import { formatCount, formatDuration, formatNumber } from "../../support/format.js";
import { globe, selectedSite } from "../globe/stage.js";
import { type Row, Table } from "../page/parts.js";
import { chosenPlace, state, tab } from "../state/page.js";
import { messageOf } from "../state/terms.js";
import { keepAnswered } from "../work/task.js";
import { studyOf } from "./study.js";
import { drawMarks, drawTimeline, timeAt } from "./timeline.js";

const MOST_LISTED = 4;
const NONE: readonly Pass[] = [];
const { clock } = globe;

const task = keepAnswered("passes", () => {
  const place = chosenPlace.value;
  if (!place?.site || !(selectedSite.value || tab.value === "coverage")) return undefined;
  // The figures may cover a year, but the clock can go only to a pass in its own span.
  return studyOf([place], { duration: state.scenario?.duration ?? 0 });
});
const passes = computed(() => task.value?.answer ?? NONE);
const summary = computed(
  () => `${formatCount(passes.value.length, "pass", "passes")} over ${chosenPlace.value?.name}`,
);

/** The passes under way at `time` or after it, going round to the start as the clock does. */
function nextPasses(all: readonly Pass[], time: number): Pass[] {
  const next: Pass[] = [];
  for (const pass of all) if (pass.endS >= time && next.push(pass) === MOST_LISTED) return next;
  return [...new Set([...next, ...all.slice(0, MOST_LISTED)])].slice(0, MOST_LISTED);
}

export function SitePasses(): VNode | null {
  const mark = useRef((_time: number): void => {});
  const canvas = useDrawing((timeline) => {
    if (state.scenario && !task.value?.isBusy)
      mark.current = drawTimeline(timeline, passes.value, state.scenario);
    mark.current(clock.time.peek());
  });
  useEffect(() => clock.time.subscribe((time) => mark.current(time)), []);
  return (
    <div id="passes" hidden={!task.value} aria-busy={task.value?.isBusy ?? false}>
      <NextPasses id="next-passes" />
      <canvas
        id="timeline"
        ref={canvas}
        role="img"
        aria-label={`Access timeline: ${summary.value}`}
        title="Click to go to a time"
        onClick={({ currentTarget, offsetX }) =>
          clock.seek(timeAt(currentTarget, offsetX, state.scenario?.duration ?? 0))
        }
      />
    </div>
  );
}

/** Marks each pass behind the time slider. */
export function PassMarks({ children }: { children: VNode }): VNode {
  const canvas = useDrawing((marks) => drawMarks(marks, passes.value, state.scenario?.duration ?? 1));
  return (
    <div id="time-bar" title={passes.value.length > 0 ? `The marks are the ${summary.value}` : undefined}>
      <canvas id="marks" ref={canvas} />
      {children}
    </div>
  );
}

export function NextPasses({ id }: { id: string }): VNode {
  const { isBusy, error, answer } = task.value ?? {};
  // Reading the time has this drawn on every frame, so it is read only when there is something to list.
  const time = answer ? clock.time.value : 0;
  const rows = nextPasses(passes.value, time).map((pass, key) => ({ key, cells: cellsOf(pass, time) }));
  const none = `No pass in the ${formatDuration(state.scenario?.duration ?? 0)} on the clock.`;
  return (
    <div id={id} class="passes" aria-busy={isBusy}>
      {rows.length > 0 ? (
        <Table headings={["Next passes (UTC)", "Satellite", "Lasts", "Peak"]} rows={rows} />
      ) : (
        <p class="hint">{isBusy ? "Finding passes…" : error ? messageOf(error) : none}</p>
      )}
    </div>
  );
}

function cellsOf(pass: Pass, time: number): Row["cells"] {
  const goTo = (): void => {
    clock.set({ shouldAnimate: false });
    clock.seek(pass.peakS);
    globe.wake();
  };
  const start = (
    <button
      type="button"
      class="bare link"
      aria-current={pass.startS <= time && time <= pass.endS}
      title={`Go to the peak of this pass, with the Sun at ${formatNumber(pass.sunElevationDeg)}°`}
      onClick={goTo}
    >
      {clock.utcAt(pass.startS).slice(5)}
    </button>
  );
  const satellite = (
    <span class="clipped" title={pass.satellite}>
      <bdi>{pass.satellite}</bdi>
    </span>
  );
  return [
    start,
    satellite,
    formatDuration(pass.endS - pass.startS),
    `${formatNumber(pass.peakElevationDeg)}°`,
  ];
}

/** A canvas that is drawn again when its size changes, or any state that `draw` reads. */
function useDrawing(draw: (canvas: HTMLCanvasElement) => void): RefObject<HTMLCanvasElement | null> {
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = ref.current;
    if (!canvas) return;
    const observer = new ResizeObserver(() => requestAnimationFrame(() => draw(canvas)));
    observer.observe(canvas);
    const stop = effect(() => draw(canvas));
    return () => {
      stop();
      observer.disconnect();
    };
  }, []);
  return ref;
}
