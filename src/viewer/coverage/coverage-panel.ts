import type { SiteDesign } from "../../input/site.js";
import { formatCount, formatDuration, formatNumber, formatShare } from "../../support/format.js";
import type { Globe } from "../globe/globe.js";
import { elapsed, seek } from "../page/clock-bar.js";
import { byId, element, numberIn, refill, showFigures, table } from "../page/dom.js";
import { report } from "../page/message.js";
import { isShown, onTabChange, showTab } from "../page/tabs.js";
import type { Store } from "../state/store.js";
import { Background } from "../work/background.js";
import type { Revisit } from "../work/jobs.js";
import { drawTimeline, timeAt } from "./timeline.js";

/** The last of them, so that a new one is always listed. */
const MOST_LISTED = 100;

const time = (seconds: number | null): string => (seconds === null ? "Never seen" : formatDuration(seconds));

/** Targets, their revisit figures, and the timeline of one of them. */
export function startCoveragePanel(store: Store, globe: Globe): void {
  const background = new Background("revisit");
  const { clock } = globe.viewer;
  const [box, canvas] = [byId("revisit"), byId<HTMLCanvasElement>("timeline")];
  const draftTargets = (): SiteDesign[] => (Array.isArray(store.draft.targets) ? store.draft.targets : []);
  let chosen = 0;
  let isStale = true;
  let shown: Revisit | undefined;
  let mark = (_time: number): void => {};

  const draw = (): void => {
    const names = store.scenario?.satellites.map(({ name }) => name);
    if (shown && names) mark = drawTimeline(canvas, shown, names);
  };

  const refresh = async (): Promise<void> => {
    const { scenario } = store;
    if (!isStale || !isShown("coverage") || !scenario) return;
    isStale = false;
    report("coverage");
    const targets = scenario.targets.slice(-MOST_LISTED);
    const skipped = scenario.targets.length - targets.length;
    if (targets.length === 0) box.hidden = true;
    if (targets.length === 0) return;
    chosen = Math.max(skipped, Math.min(chosen, scenario.targets.length - 1));
    box.ariaBusy = "true";
    try {
      const result = await background.run({
        design: { ...scenario.design, targets },
        chosen: chosen - skipped,
      });
      if (!result) return;
      shown = result;
      Object.assign(box, { hidden: false, ariaBusy: "false" });
      listTargets(result, skipped);
      showTarget(result, chosen - skipped, skipped);
      draw();
    } catch (error) {
      box.hidden = true;
      report("coverage", error);
    }
  };
  const invalidate = (): void => {
    background.cancel();
    isStale = true;
    refresh();
  };

  const listTargets = ({ targets }: Revisit, skipped: number): void => {
    const rows = targets.map(({ name, maxRevisitS, meanRevisitS }, place) => {
      const index = skipped + place;
      const button = (text: string, more: Partial<HTMLButtonElement>): HTMLElement =>
        element("button", { type: "button", className: "bare", ...more }, text);
      const choose = (): void => {
        chosen = index;
        invalidate();
      };
      const remove = (): void => {
        // The list on show is out of date, so its numbers may be too.
        if (box.ariaBusy !== "true") store.edit(() => draftTargets().splice(index, 1));
      };
      return [
        button(name, { title: name, ariaPressed: `${index === chosen}`, onclick: choose }),
        time(maxRevisitS),
        meanRevisitS === null ? "" : time(meanRevisitS),
        button("×", { ariaLabel: `Remove ${name}`, onclick: remove }),
      ];
    });
    const list = byId("targets");
    refill(list, table(["Target", "Longest revisit", "Mean", ""], rows));
    list.querySelector("[aria-pressed=true]")?.scrollIntoView({ block: "nearest" });
  };

  globe.onPlace = (latitudeDeg, longitudeDeg) => {
    if (!store.scenario) return;
    // Nothing can be added until the field at fault is put right.
    if (store.error) return showTab("design");
    const targets = draftTargets();
    // The second click of a double click lands on the same place.
    chosen = targets.findIndex(
      (each) => each.latitudeDeg === latitudeDeg && each.longitudeDeg === longitudeDeg,
    );
    if (chosen < 0) {
      const names = new Set(targets.map(({ name }) => name));
      let number = targets.length + 1;
      while (names.has(`Target ${number}`)) number++;
      chosen = targets.length;
      store.edit((design) => {
        design.targets = [...targets, { name: `Target ${number}`, latitudeDeg, longitudeDeg }];
      });
    } else invalidate();
    showTab("coverage");
  };
  const form = byId<HTMLFormElement>("add-target");
  form.onsubmit = (event) => {
    event.preventDefault();
    globe.onPlace?.(numberIn(form, "latitude"), numberIn(form, "longitude"));
    form.reset();
  };
  canvas.onclick = ({ offsetX }) => shown && seek(clock, timeAt(canvas, offsetX, shown.durationS));
  byId("next-pass").onclick = () => {
    const peaks = shown?.passes.map(({ peakS }) => peakS).sort((a, b) => a - b) ?? [];
    const inSpan = peaks.filter((peak) => peak >= 0 && peak <= (store.scenario?.duration ?? 0));
    const next = inSpan.find((peak) => peak > elapsed(clock) + 1) ?? inSpan[0];
    if (next === undefined) return;
    clock.shouldAnimate = false;
    seek(clock, next);
    globe.wake();
  };

  clock.onTick.addEventListener(() => isShown("coverage") && mark(elapsed(clock)));
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(canvas);
  onTabChange(refresh);
  store.onChange((cause) => {
    if (cause === "open") chosen = 0;
    if (cause !== "select") invalidate();
  });
}

function showTarget({ targets, basis, durationS }: Revisit, index: number, unlisted: number): void {
  const target = targets[index];
  if (!target) return;
  const { name, latitudeDeg, longitudeDeg, passes, meanSystemResponseS } = target;
  const angle = (degrees: number, sides: string): string =>
    `${formatNumber(Math.abs(degrees), 2)}°${sides[degrees < 0 ? 1 : 0]}`;
  byId("target-name").textContent = `${name}, ${angle(latitudeDeg, "NS")} ${angle(longitudeDeg, "EW")}`;
  showFigures(byId("target-figures"), {
    "Longest revisit": time(target.maxRevisitS),
    "Mean revisit": time(target.meanRevisitS),
    "Mean response": time(target.meanResponseS),
    Passes: formatNumber(passes),
    "In view": formatShare(target.coveredFraction),
    ...(meanSystemResponseS !== null && { "With downlink": time(meanSystemResponseS) }),
  });
  const period = `${basis === "cycle" ? "one repeat cycle" : "a span"} of ${formatDuration(durationS)}`;
  const rest =
    unlisted > 0 ? ` The first ${formatCount(unlisted, "target is", "targets are")} not listed.` : "";
  byId("basis").textContent = `Over ${period}. Click the timeline to go to a time.${rest}`;
  byId("timeline").ariaLabel = `Access timeline: ${formatCount(passes, "pass", "passes")} over ${name}`;
  byId<HTMLButtonElement>("next-pass").disabled = passes === 0;
}
