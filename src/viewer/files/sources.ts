// Where scenes come from: the server's file, the address, a sample, or files of the user's.
import { effect } from "@preact/signals";
import type { Scenario } from "../../scenario/scenario.js";
import type { Opening } from "../../server/site-opening.js";
import { addPlaces } from "../coverage/adding.js";
import { byId } from "../page/dom.js";
import { fromHash, toHash } from "../state/link.js";
import { attempt, notify, report, showTab, state, view } from "../state/page.js";
import { Task } from "../work/task.js";
import { type Arrival, addFleets, show } from "./arrivals.js";

/** Browsers refuse a page that rewrites its address at the pace of a slider. */
const ADDRESS_DELAY_MS = 300;

/** The scenario of the server's own file. An address that only mirrors it must not hide later changes to the file. */
let served: Scenario | undefined;

export async function startSources(): Promise<void> {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  });
  addEventListener("hashchange", () => location.hash && openLink());

  const start = await fetchStart();
  const isLinked = location.hash !== "" && !history.state?.mirrorsFile && (await openLink());
  if (!isLinked) await attempt(() => showServed(start));
  else if (start.opening.revision) await sayIfNotTheFile(start);
  if (start.opening.error) report("file", start.opening.error);
  keepAddress();
  watchServer(start.opening.revision, () =>
    attempt(async () => {
      const arrival = await fetchStart();
      report("file", arrival.opening.error);
      if (!arrival.opening.error) await showServed({ ...arrival, isReload: true });
    }),
  );
}

export function pickFiles(): void {
  byId("file").click();
}

/** The files are read together, so that a design finds those that it names. If any is refused, nothing changes. */
export function openFiles(files: readonly File[]): Promise<boolean> {
  return attempt(async () => {
    const given = files.map(async (file) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    }));
    const task = new Task("read", await Promise.all(given));
    await task.settled;
    if (!task.answer) throw task.error;
    const { scene, fleets, places } = task.answer;
    report("file");
    if (scene) await showAnew(scene);
    if (fleets.length > 0) await addFleets(fleets);
    if (!places) return;
    addPlaces(places, places.from, places.warnings);
    showTab("coverage");
  });
}

let latestSample: string | undefined;

export function openSample(path: string): Promise<boolean> {
  latestSample = path;
  return attempt(async () => {
    const design = await (await fetchFile(path)).json();
    if (path === latestSample) await showAnew({ opening: { design } });
  });
}

function openLink(): Promise<boolean> {
  return attempt(async () => {
    const design = await fromHash(location.hash);
    view.problems.value = {};
    await show({ opening: { design } });
  });
}

/** With an entry in the browser's history, so that Back undoes it. */
function showAnew(arrival: Arrival): Promise<void> {
  view.problems.value = {};
  if (state.scenario) history.pushState(history.state, "");
  return show(arrival);
}

async function showServed(arrival: Arrival): Promise<void> {
  await show(arrival);
  served = state.scenario;
}

function keepAddress(): void {
  const write = async (scenario: Scenario | undefined): Promise<void> => {
    const hash = scenario && (await toHash(scenario.design));
    const address = hash ? `#${hash}` : location.pathname + location.search;
    if (scenario === state.scenario) history.replaceState({ mirrorsFile: scenario === served }, "", address);
  };
  effect(() => {
    const timer = setTimeout(write, ADDRESS_DELAY_MS, state.scenario);
    return () => clearTimeout(timer);
  });
}

/** An address kept from an earlier visit looks just like the file, and hides what has been saved since. */
async function sayIfNotTheFile({ opening: { design, file } }: Arrival): Promise<void> {
  if (!file || (typeof design === "object" && `#${await toHash(design)}` === location.hash)) return;
  const run = (): unknown => attempt(async () => showServed(await fetchStart()));
  notify(`This is the design in the address, not ${file}.`, { label: "Show the file", run });
}

async function fetchFile(name: string): Promise<Response> {
  const response = await fetch(name, { cache: "no-cache" });
  if (!response.ok) throw new Error(`Cannot fetch ${name}: the server answered ${response.status}.`);
  return response;
}

async function fetchStart(): Promise<Arrival> {
  const opening: Opening = await (await fetchFile("start.json")).json();
  const hasCzml = opening.isForeign || opening.isEdited;
  return { opening, czml: hasCzml ? await (await fetchFile("scene.czml")).text() : undefined };
}

function watchServer(revision: string | undefined, reload: () => Promise<unknown>): void {
  if (revision === undefined) return;
  let [seen, queue] = [revision, Promise.resolve<unknown>(undefined)];
  let events: EventSource | undefined;
  const listen = (): void => {
    events?.close();
    // A browser allows six connections to a server, so hidden tabs give theirs up, and catch up later.
    if (document.hidden) return;
    events = new EventSource("events");
    events.onmessage = ({ data }) => {
      report("server");
      if (data !== seen) queue = queue.then(reload);
      seen = data;
    };
    events.onerror = () => report("server", "rgtw view has stopped. Start it again to carry on.");
  };
  document.addEventListener("visibilitychange", listen);
  addEventListener("beforeunload", () => events && Object.assign(events, { onerror: null }));
  listen();
}
