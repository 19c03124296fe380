import { envelopeOf } from "../orbit/trajectory.js";
import { startAddingPlaces } from "./coverage/add-places.js";
import { startCard } from "./coverage/card.js";
import { startCoveragePanel } from "./coverage/coverage-panel.js";
import { Focus } from "./coverage/focus.js";
import { startPasses } from "./coverage/passes.js";
import { startRedundancy } from "./coverage/redundancy.js";
import { startRevisitMap } from "./coverage/revisit-map.js";
import { startDesignPanel } from "./design/design-panel.js";
import { startExportPanel } from "./files/export-panel.js";
import { showFindings } from "./files/findings-panel.js";
import { type Arrival, startSources } from "./files/sources.js";
import { Camera, outlineOf } from "./globe/camera.js";
import { Globe } from "./globe/globe.js";
import { showLost } from "./globe/lost.js";
import { Pointer } from "./globe/pointer.js";
import { setSpeed, startClockBar } from "./page/clock-bar.js";
import { byId } from "./page/dom.js";
import { clearMessages, report } from "./page/message.js";
import { offerTabs, showTab, startTabs } from "./page/tabs.js";
import { startUndo } from "./page/undo.js";
import { startSearchPanel } from "./search/search-panel.js";
import { toHash } from "./state/link.js";
import { Store } from "./state/store.js";
import { messageOf } from "./state/terms.js";

/** Browsers refuse a page that rewrites its address at the pace of a slider. */
const ADDRESS_DELAY_MS = 300;

async function start(): Promise<void> {
  const [store, globe] = [new Store(), new Globe()];
  const camera = new Camera(globe);
  const { viewer } = globe;
  const { clock } = viewer;
  let mirrorsFile = false;
  let addressTimer: number | undefined;
  let latest: Arrival | undefined;

  const rewind = (): void => {
    const own = globe.shown?.clock;
    if (!own) return;
    clock.currentTime = (store.scenario ? own.startTime : own.currentTime).clone();
    setSpeed(clock, own.multiplier);
  };
  const writeAddress = async (): Promise<void> => {
    const { scenario } = store;
    const hash = scenario && (await toHash(scenario.design));
    if (scenario === store.scenario)
      history.replaceState({ mirrorsFile }, "", hash ? `#${hash}` : location.pathname + location.search);
  };
  // The first listener, so that the panels find the scene up to date.
  store.onChange((cause) => {
    const { scenario } = store;
    const namesConstellation = store.draft.constellations.length > 1;
    report("design", store.error && messageOf(store.error, { namesConstellation }));
    if (cause === "choice" || cause === "refusal") return;
    if (cause === "open") offerTabs({ hasDesign: scenario !== undefined, hasFindings: false });
    mirrorsFile = false;
    clearTimeout(addressTimer);
    addressTimer = window.setTimeout(writeAddress, ADDRESS_DELAY_MS);
    if (!scenario) return;
    setTitle(scenario.name);
    globe.showScenario(scenario);
    const radius = Math.max(...scenario.constellations.map(({ orbit }) => envelopeOf(orbit).radiusRange[1]));
    if (cause !== "open") return camera.follow(radius);
    viewer.selectedEntity = undefined;
    rewind();
    camera.frame(radius, scenario.targets.length > 0 ? scenario.targets : scenario.areas.flatMap(outlineOf));
  });
  startTabs();
  startUndo(store);
  startClockBar(clock);
  startDesignPanel(store, globe);
  const pointer = new Pointer(globe);
  const focus = new Focus(store, globe);
  const addPlaces = startAddingPlaces(store, focus, camera, pointer);
  showLost(store, globe);
  startCard(store, globe, focus);
  startCoveragePanel(store, focus, camera);
  startPasses(store, globe, focus);
  startRedundancy(store, pointer);
  startRevisitMap(store, globe, focus);
  startSearchPanel(store);
  startExportPanel(store);
  Object.assign(globalThis, { rgtw: { viewer, source: globe.source } });

  await startSources(async (arrival) => {
    const { opening, czml = "", from } = arrival;
    const { design, findings, file = "" } = opening;
    latest = arrival;
    // So that Back undoes it. A link has made an entry of its own.
    if (from === "user" && store.scenario) history.pushState(history.state, "");
    if (design !== undefined) store.open(design, from === "reload" && store.scenario ? "reload" : "open");
    mirrorsFile = from === "start" || from === "reload";
    let failure: Error | undefined;
    if (design === undefined) {
      await globe.showCzml(czml, () => latest === arrival).catch((error) => (failure = error));
      if (latest !== arrival) return;
    }
    if (design === undefined && !failure) {
      const isNew = from !== "reload" || store.scenario !== undefined;
      store.close();
      setTitle(globe.shown?.name || file);
      if (isNew) rewind();
      if (isNew) void camera.frameContents();
    }
    const [, unserved] = /"(?:image|gltf|uri)"\s*:\s*"(?!data:|https?:)([^"]{1,200})"/.exec(czml) ?? [];
    report("assets", unserved && `${unserved} is not drawn, since the viewer loads no other files.`);
    if (findings) showFindings(file, findings);
    offerTabs({ hasDesign: store.scenario !== undefined, hasFindings: findings !== undefined });
    if (findings?.some(({ severity }) => severity === "error")) showTab("findings");
    if (failure) throw new Error(`CesiumJS cannot load ${file}: ${failure.message ?? failure}`);
  }, addPlaces);
}

function setTitle(name: string): void {
  Object.assign(byId("title"), { textContent: name, title: name });
  document.title = `${name} – rgtw`;
}

byId("dismiss").onclick = clearMessages;
addEventListener("securitypolicyviolation", ({ blockedURI }) =>
  report("blocked", `The scene asks for ${blockedURI}, but the viewer makes no outside requests.`),
);
start().catch((error) => report("scene", error));
