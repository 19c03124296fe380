import { render } from "preact";
import { Card } from "./coverage/card.js";
import { CoveragePanel } from "./coverage/coverage-panel.js";
import { Legend, mapTask, startRevisitMap } from "./coverage/revisit-map.js";
import { DesignPanel } from "./design/design-panel.js";
import { ExportPanel } from "./files/export-panel.js";
import { FindingsPanel } from "./files/findings-panel.js";
import { startSources } from "./files/sources.js";
import { startPointer, ToolPrompt } from "./globe/pointer.js";
import { globe, startScene } from "./globe/stage.js";
import { Toolbar } from "./globe/toolbar.js";
import { ClockBar } from "./page/clock-bar.js";
import { byId } from "./page/dom.js";
import { Header } from "./page/header.js";
import { NoticeBar, Problems } from "./page/message.js";
import { startShortcuts } from "./page/shortcuts.js";
import { Panel, TabBar } from "./page/tabs.js";
import { SearchPanel } from "./search/search-panel.js";
import { report } from "./state/page.js";

function Overlays() {
  return (
    <>
      <Legend />
      <ToolPrompt />
      <NoticeBar />
      <Problems others={[mapTask.value?.error]} />
    </>
  );
}

const parts = {
  header: <Header />,
  panels: (
    <>
      <TabBar />
      <Panel name="design">
        <DesignPanel />
      </Panel>
      <Panel name="coverage">
        <CoveragePanel />
      </Panel>
      <Panel name="search">
        <SearchPanel />
      </Panel>
      <Panel name="export">
        <ExportPanel />
      </Panel>
      <Panel name="findings">
        <FindingsPanel />
      </Panel>
    </>
  ),
  toolbar: <Toolbar />,
  overlays: <Overlays />,
  clock: <ClockBar />,
  selection: <Card />,
};
for (const [id, part] of Object.entries(parts)) render(part, byId(id));

startScene();
startRevisitMap();
startPointer();
startShortcuts();
addEventListener("securitypolicyviolation", ({ blockedURI }) =>
  report("blocked", `The scene asks for ${blockedURI}, but the viewer makes no outside requests.`),
);
Object.assign(globalThis, { rgtw: { viewer: globe.viewer, source: globe.source } });
startSources().catch((error) => report("file", error));
