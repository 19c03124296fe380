import type { Pass } from "../../coverage/passes.js";
import { formatCount, formatDuration, formatNumber } from "../../support/format.js";
import type { Globe } from "../globe/globe.js";
import { elapsed, seek, utcAt } from "../page/clock-bar.js";
import { button, byId, element, refill, table } from "../page/dom.js";
import type { Store } from "../state/store.js";
import { messageOf } from "../state/terms.js";
import type { Focus } from "./focus.js";
import { drawMarks, drawTimeline, timeAt } from "./timeline.js";

const MOST_LISTED = 4;

/** The passes under way at `time` or after it, going round to the start as the clock does. */
export function nextPasses(passes: readonly Pass[], time: number): Pass[] {
  const next: Pass[] = [];
  for (const pass of passes) if (pass.endS >= time && next.push(pass) === MOST_LISTED) return next;
  return [...new Set([...next, ...passes.slice(0, MOST_LISTED)])].slice(0, MOST_LISTED);
}

/** The chosen site's passes: the next few in the panel and on the card, and all on the timeline and the time bar. */
export function startPasses(store: Store, globe: Globe, focus: Focus): void {
  const { clock } = globe.viewer;
  const [timeline, marks] = [byId<HTMLCanvasElement>("timeline"), byId<HTMLCanvasElement>("marks")];
  let mark = (_time: number): void => {};
  let listed = "";

  const goTo = ({ peakS }: Pass): void => {
    clock.shouldAnimate = false;
    seek(clock, peakS);
    globe.wake();
  };
  const toRow = (pass: Pass, time: number): (string | HTMLElement)[] => {
    const start = utcAt(clock, pass.startS);
    const ariaCurrent = `${pass.startS <= time && time <= pass.endS}`;
    const title = `Go to the peak of this pass, with the Sun at ${formatNumber(pass.sunElevationDeg)}°`;
    return [
      button(start.slice(5), () => goTo(pass), { className: "bare link", ariaCurrent, title }),
      element("span", { className: "clipped", title: pass.satellite }, element("bdi", {}, pass.satellite)),
      formatDuration(pass.endS - pass.startS),
      `${formatNumber(pass.peakElevationDeg)}°`,
    ];
  };
  const list = (): void => {
    const { answer: passes, error, isBusy } = focus.passes;
    const time = elapsed(clock);
    const next = nextPasses(passes ?? [], time);
    const wanted =
      next.map(({ startS, endS }) => `${startS} ${startS <= time && time <= endS}`).join() || "none";
    if (wanted === listed || isBusy) return;
    listed = wanted;
    const none = error
      ? messageOf(error)
      : `No pass in the ${formatDuration(store.scenario?.duration ?? 0)} on the clock.`;
    for (const id of ["next-passes", "card-passes"]) {
      const rows = next.map((pass) => toRow(pass, time));
      refill(
        byId(id),
        rows.length > 0
          ? table(["Next passes (UTC)", "Satellite", "Lasts", "Peak"], rows)
          : element("p", { className: "hint" }, none),
      );
    }
  };

  const draw = (): void => {
    const { scenario } = store;
    const { answer: passes = [], isBusy, input } = focus.passes;
    byId("passes").hidden = !input;
    for (const id of ["passes", "card-passes"])
      Object.assign(byId(id), { ariaBusy: `${isBusy}`, inert: isBusy });
    drawMarks(marks, passes, scenario?.duration ?? 1);
    const summary = `${formatCount(passes.length, "pass", "passes")} over ${focus.site?.name}`;
    byId("time").title = passes.length > 0 ? `The marks are the ${summary}` : "";
    timeline.ariaLabel = `Access timeline: ${summary}`;
    if (scenario && !isBusy) mark = drawTimeline(timeline, passes, scenario);
    listed = "";
    list();
  };

  timeline.onclick = ({ offsetX }) => seek(clock, timeAt(timeline, offsetX, store.scenario?.duration ?? 0));
  clock.onTick.addEventListener(() => {
    if (!focus.passes.answer) return;
    mark(elapsed(clock));
    list();
  });
  const observer = new ResizeObserver(() => requestAnimationFrame(draw));
  for (const canvas of [timeline, marks]) observer.observe(canvas);
  focus.onChange(draw);
}
