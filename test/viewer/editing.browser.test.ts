// The page as a person uses it: slow keys, double clicks, slips and changes of mind.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { exportOem } from "../../src/export/oem.js";
import {
  computeCoverage,
  createScenario,
  createScenarioAsync,
  czmlPackets,
  parseDesign,
  positionAt,
} from "../../src/index.js";
import { serveViewer } from "../../src/node.js";
import { exportTle } from "../../src/sgp4.js";
import { formatDuration } from "../../src/support/format.js";
import { fromHash } from "../../src/viewer/state/link.js";
import { screenshot, testInBrowser } from "../helpers/browser.js";
import {
  begin,
  count,
  drop,
  field,
  figures,
  lighten,
  menu,
  message,
  page,
  press,
  retype,
  SAR,
  SEOUL,
  settled,
  shown,
  tab,
  type,
  unfold,
  until,
} from "../helpers/viewer.js";

const button = (name) => page.getByRole("button", { name, exact: true });
const first = async () => (await shown()).constellations[0];
const names = async () => (await shown()).targets.map(({ name }) => name);
const height = () => page.evaluate(() => rgtw.viewer.camera.positionCartographic.height);
const downloaded = async (name) => {
  const [got] = await Promise.all([page.waitForEvent("download"), press(name)]);
  return readFileSync(await got.path(), "utf8");
};

testInBrowser("45 typed over 44 leaves 44 on the globe, in the address and in downloads", async () => {
  await begin();
  await retype(field("Revolutions"), "4");
  await until(first).toMatchObject({ revolutions: 4 });
  await page.keyboard.type("5", { delay: 350 });
  await until(message).toMatch(/45\/3 is not in lowest terms/);
  expect([(await first()).revolutions, await field("Altitude (km)").inputValue()]).toEqual([44, ""]);
  await until(async () => (await fromHash(new URL(page.url()).hash)).constellations).toMatchObject([SAR]);
  await tab("Export");
  expect(parseDesign(await downloaded("Download design")).constellations).toMatchObject([SAR]);
  await page.keyboard.press("Control+Z");
  await until(() => field("Revolutions").inputValue()).toBe("44");
});

testInBrowser(
  "retyping the eccentricity keeps the perigee, and restating the node keeps the plane",
  async () => {
    const molniya = {
      inclinationDeg: "critical",
      satellites: 1,
      revolutions: 2,
      days: 1,
      eccentricity: 0.72,
    };
    await begin({ constellations: [{ ...molniya, argumentOfPerigeeDeg: 90, nodeLongitudeDeg: 33 }] });
    await unfold("Shape");
    await retype(field("Eccentricity"), "0");
    await until(async () => (await first()).eccentricity).toBeUndefined();
    await page.keyboard.type(".7", { delay: 350 });
    await until(first).toMatchObject({ eccentricity: 0.7, argumentOfPerigeeDeg: 90 });

    const where = async () => positionAt(createScenario(await shown()).satellites[0], 0);
    const before = await where();
    await menu("Node given by").selectOption("LTDN");
    await until(first).toMatchObject({ ltdn: "14:12" });
    expect((await where()).x).toBeCloseTo(before.x, 0);
  },
);

testInBrowser("an altitude offers its plain ratio, and its field goes back to the design's", async () => {
  await begin();
  const own = await field("Altitude (km)").inputValue();
  await retype(field("Altitude (km)"), "20000");
  await page.keyboard.press("Tab");
  await until(() => field("Altitude (km)").inputValue()).toBe(own);
  await page.getByRole("button", { name: /^2\/1 at/ }).click();
  await until(() => field("Altitude (km)").inputValue()).toMatch(/^201\d\d/);
  await button("Add a constellation").dblclick();
  expect((await shown()).constellations).toHaveLength(2);
  expect(await page.textContent("#warnings")).toBe("");
});

testInBrowser(
  "a high satellite is selected by keyboard, followed with the Earth in view, and let go",
  async () => {
    await begin({
      epoch: "2031-05-06",
      constellations: [{ ...SAR, satellites: 2, revolutions: 1, days: 1, phaseDeg: 40 }],
    });
    await until(() => field("Time").getAttribute("aria-valuetext")).toBe("2031-05-06 00:00:00 UTC");
    for (const key of "nnp") await page.press("#globe canvas", key, { delay: 300 });
    await until(() => page.textContent("#card-title")).toBe("RGT-W-1");
    await press("Follow");
    await settled();
    const earth = await page.evaluate(() => {
      const { scene, canvas } = rgtw.viewer;
      const { x, y } = scene.cartesianToCanvasCoordinates(Cesium.Cartesian3.ZERO);
      return Math.max(Math.abs(x / canvas.clientWidth - 0.5), Math.abs(y / canvas.clientHeight - 0.5));
    });
    expect(earth).toBeLessThan(0.3);
    await press("Close the card");
    expect(await page.evaluate(() => rgtw.viewer.trackedEntity)).toBeUndefined();
    await settled();
    await page.keyboard.press("Enter");
    await until(() => count("target/")).toBe(1);
    const offCentre = await page.evaluate(() => {
      const { scene, canvas, clock } = rgtw.viewer;
      const { x, y } = scene.cartesianToCanvasCoordinates(
        rgtw.source.entities.getById("target/1").position.getValue(clock.currentTime),
      );
      return Math.hypot(x - canvas.clientWidth / 2, y - canvas.clientHeight / 2);
    });
    expect(offCentre).toBeLessThan(1);
  },
);

testInBrowser(
  "typed places say how they were read, and × takes only its own, even beside a mistake",
  async () => {
    await begin({ targets: [SEOUL] });
    await tab("Coverage");
    await page.fill("#place", "Site 1 35.68, 139.");
    await page.keyboard.type("69", { delay: 350 });
    await until(() => page.textContent("#add-status")).toBe("This reads as Site 1 at 35.68°N 139.69°E.");
    await button("Add").dblclick();
    await until(() => page.textContent("#add-status")).toBe("Added Site 1 at 35.68°N 139.69°E.");
    await type("Paris (FR) 48,85 2,35");
    await until(() => page.textContent("#add-status")).toBe("Added Paris (FR) at 48.85°N 2.35°E.");
    await type("Site 10 20 30 40");
    await until(() => page.textContent("#add-status")).toMatch(/more than one way/);

    await tab("Design");
    await retype(field("Satellites").first(), "0");
    await tab("Coverage");
    await until(message).toMatch(/^Satellites 0/);
    await button("Remove Seoul").dblclick({ delay: 100 });
    expect(await names()).toEqual(["Site 1", "Paris (FR)"]);
    expect(await page.inputValue("#place-name")).toBe("Paris (FR)");
  },
);

testInBrowser("the worst loss counts every target, listed or not", async () => {
  const targets = Array.from({ length: 111 }, (_, index) => ({
    latitudeDeg: index === 0 ? 55 : 35,
    longitudeDeg: index / 1000,
  }));
  await begin({
    constellations: [{ ...SAR, revolutions: 15, days: 1 }],
    targets,
    czml: { layers: ["points"] },
  });
  await tab("Coverage");
  await unfold("Redundancy");
  await retype(page.locator("#failures"), "1");
  const { failures } = computeCoverage(createScenario(await shown()), { failures: 1 });
  expect(failures.at).toBe("Target 1");
  await until(() => page.textContent("#worst-loss-text")).toContain(
    `${formatDuration(failures.maxRevisitS)} at Target 1.`,
  );
  expect(await page.textContent("#basis")).toMatch(/All 111 targets are counted.*worst is Target 1:/);
  await page.fill("#failures", "0");
});

testInBrowser(
  "a search outlasts a new name and a double click, and knows when it is out of date",
  async () => {
    await begin({ targets: [SEOUL], constellations: [{ ...SAR, revolutions: 15, days: 1 }] });
    const status = () => page.textContent("#search-status");
    await tab("Search");
    await menu("Orbits").selectOption("own");
    await menu("Spacing").selectOption("free");
    await unfold("Redundancy and limits");
    await retype(field("Effort"), "-1");
    await page.getByText("Redundancy and limits").click();
    await press("Run the search");
    await until(status).toMatch(/^Effort -1/);
    await until(() => field("Effort").isVisible()).toBe(true);

    const isPlaying = () => page.evaluate(() => rgtw.viewer.clock.shouldAnimate);
    await field("Effort").fill("1000");
    await press("Play");
    await press("Run the search");
    await until(status).toMatch(/best so far/);
    expect(await isPlaying()).toBe(false);
    await button("Stop").dblclick();
    await until(status).toMatch(/^Stopped. These are the best so far/);
    expect(await isPlaying()).toBe(true);
    await press("Pause");
    await tab("Coverage");
    await retype(page.locator("#place-name"), "Hub");
    await tab("Search");
    expect([await names(), await status()]).toEqual([["Hub"], expect.stringMatching(/^Stopped. These/)]);

    // With as many satellites as the result has, the lost one's id would fit that too.
    const load = page.getByRole("button", { name: /^Load/ }).first();
    await load.click();
    await tab("Coverage");
    await unfold("Redundancy");
    await press("Lose");
    await until(() => page.textContent("#lost")).not.toBe("");
    await tab("Search");
    await load.dblclick();
    await until(() => page.textContent("#lost")).toBe("");
    await retype(field("Revisit goal (min)"), "30");
    await until(status).toMatch(/before the goal or the design changed/);
  },
);

testInBrowser(
  "a camera's table leads with daylight, and the globe goes to a country's map and back",
  async () => {
    await begin({
      duration: "3d",
      areas: ["Luxembourg"],
      constellations: [{ ...SAR, sensor: { minSunElevationDeg: 0 } }],
    });
    await press("Reset view");
    await tab("Coverage");
    const [{ maxDaylightRevisitS }] = computeCoverage(createScenario(await shown())).areas;
    await until(() => page.textContent("#places td:nth-child(2)")).toBe(formatDuration(maxDaylightRevisitS));
    expect(await page.textContent("#places th:nth-child(2)")).toBe("Max by daylight");
    expect(await height()).toBeLessThan(1e6);
    await tab("Export");
    expect(await height()).toBeGreaterThan(1e7);
    await press("Download passes");
    await until(() => page.textContent("#export-result")).toMatch(
      /^Passes are listed over targets and stations, not over areas/,
    );
  },
);

testInBrowser(
  "two downloads at once both arrive, with their warnings, and a double click makes one",
  async () => {
    await begin({ duration: "2h", targets: [SEOUL] });
    await tab("Export");
    const files = [];
    const note = (download) => files.push(download.suggestedFilename().replace(/.*\./, ""));
    page.on("download", note);
    // Both in one turn, so that the first is certainly still at work.
    await page.$$eval("#export .actions button", (all) => [all[1].click(), all[0].click()]);
    await until(() => files.toSorted()).toEqual(["html", "yaml"]);
    expect(await page.textContent("#export-result")).toMatch(/shorter than the repeat cycle/);
    await button("Download CZML").dblclick({ delay: 100 });
    await until(() => page.textContent("#export-result")).toMatch(/^Downloaded \S+\.czml[^D]*$/);
    await until(() => files.slice(2)).toEqual(["czml"]);
    page.off("download", note);
  },
);

testInBrowser(
  "a design opens with its files, edited CZML says so, and other CZML can be undone",
  async () => {
    await begin();
    const design = JSON.stringify({
      name: "Mine",
      constellations: [{ ...SAR, satellites: 2 }],
      targets: "sites.csv",
    });
    await drop({ "mine.json": design, "other.csv": "lat,lon\n1,2" });
    await until(message).toMatch(/names sites\.csv, which did not come with it/);
    expect(await names()).toEqual([]);
    await drop({ "sites.csv": "name,lat,lon\nQuito,-0.2,-78.5", "mine.json": design });
    await until(shown).toMatchObject({ name: "Mine", targets: [{ name: "Quito" }] });

    const packets = czmlPackets(createScenario("50:2,15,1", { layers: "points", duration: "1h" }));
    await drop({ "edited.czml": JSON.stringify([...packets, { id: "mine", name: "Mine" }]) });
    await until(() => page.textContent("#notice-text")).toMatch(/without any edits/);
    const [findings, undo] = [
      await page.locator("#findings-tab").boundingBox(),
      await button("Undo").boundingBox(),
    ];
    expect(findings.x + findings.width).toBeLessThanOrEqual(undo.x);
    await screenshot(page, "viewer-edited-czml");
    await press("Show the file as it is");
    await until(() => count("mine")).toBe(1);
    await button("Undo").dblclick();
    await until(() => page.textContent("h1")).toBe("Mine");
    await until(() => count("target/")).toBe(1);
  },
);

testInBrowser("planes are edited row by row", async () => {
  await begin({
    constellations: [{ ...SAR, satellites: undefined, planes: [{ nodeDeg: 0, satellites: 2 }] }],
  });
  await button("Add a plane").dblclick();
  await retype(field("Phases of plane 2"), "5, 70");
  await retype(field("Satellites of plane 1"), "0");
  await until(() => field("Satellites of plane 1").getAttribute("aria-invalid")).toBe("true");
  await retype(field("Satellites of plane 1"), "3");
  await until(first).toMatchObject({
    planes: [
      { nodeDeg: 0, satellites: 3 },
      { nodeDeg: 180, phasesDeg: [5, 70] },
    ],
  });
  await press("Add a plane");
  await button("Remove plane 1").dblclick();
  expect((await first()).planes.map(({ nodeDeg }) => nodeDeg)).toEqual([180, 90]);
});

testInBrowser("a paused globe with cones and footprints is not drawn again", async () => {
  await begin({
    constellations: [{ ...SAR, sensor: { halfAngleDeg: 30 } }],
    czml: { layers: ["cones", "footprints"] },
  });
  const drawnInFiveTicks = () =>
    page.evaluate(async () => {
      let drawn = 0;
      const stop = rgtw.viewer.scene.postRender.addEventListener(() => drawn++);
      for (let tick = 0; tick < 5; tick++) await new Promise(requestAnimationFrame);
      stop();
      return drawn;
    });
  await until(drawnInFiveTicks).toBe(0);
  await press("Play");
  await until(drawnInFiveTicks).toBeGreaterThan(0);
  await press("Pause");
});

testInBrowser("a station has its load, and a target its latency and dilution of precision", async () => {
  const gps = { inclinationDeg: 55, walker: "24/6/1", revolutions: 2, days: 1 };
  await begin({
    constellations: [gps],
    targets: [SEOUL],
    stations: [{ name: "Quito", latitudeDeg: 0, longitudeDeg: -78 }],
  });
  const { targets, stations, maxBlackoutS } = computeCoverage(createScenario(await shown()), { dop: true });
  await tab("Coverage");
  await unfold("Navigation");
  await field("Show dilution of precision").check();
  await until(() => figures("place-figures")).toMatchObject({
    "Max latency": formatDuration(targets[0].maxLatencyS),
  });
  await until(() => figures("navigation-figures")).toMatchObject({
    "Max PDOP": targets[0].maxPdop.toFixed(2),
  });
  await press("Quito");
  await until(() => figures("place-figures")).toMatchObject({
    "Contacts a day": stations[0].contactsPerDay.toFixed(1),
  });
  expect(await page.textContent("#blackout")).toContain(formatDuration(maxBlackoutS));
  await field("Show dilution of precision").uncheck();
});

testInBrowser("real satellites are dropped beside the design, found, counted and shown alone", async () => {
  await begin({ duration: "1d", targets: [SEOUL] });
  const real = createScenario({
    epoch: "2026-03-04",
    duration: "3h",
    constellations: [{ ...SAR, name: "Owl", satellites: 3, inclinationDeg: 70, revolutions: 43 }],
  });
  await drop({ "owls.tle": `${exportTle(real)}` });
  await until(() => page.textContent("#notice-text")).toMatch(/^Added 3 real satellites.*2026-03-04/);
  expect([await count("satellite/1/"), await count("satellite/2/")]).toEqual([6, 3]);
  await retype(field("Find a satellite"), "l-2");
  await page.keyboard.press("Enter");
  await until(() => figures("card-figures")).toMatchObject({ Number: "90002" });
  await press("Close the card");
  await tab("Coverage");
  const [{ passes }] = computeCoverage(await createScenarioAsync(await shown())).targets;
  await until(() => figures("place-figures")).toMatchObject({ Passes: `${passes}` });

  await press("Show them alone");
  await until(() => count("satellite/")).toBe(3);
  await tab("Design");
  await retype(field("Keep only"), "*-1");
  await until(() => count("satellite/")).toBe(1);
  await unfold("Name and time");
  await field("Start").fill("2026-03-05 06:00");
  await until(() => page.textContent("#now")).toBe("2026-03-05 06:00:00 UTC");
  await tab("Export");
  expect((await downloaded("Download")).split("\n").slice(1, 3)).toEqual(
    `${exportTle(real)}`.split("\n").slice(1, 3),
  );

  await begin();
  await drop(Object.fromEntries(exportOem(real, {}).map(({ name, text }) => [name, `${text}`])));
  await until(() => figures("facts")).toMatchObject({ "Real satellites": "3", "Moved by": "Ephemeris" });
});

testInBrowser("a search by launches adds to real satellites, and each point of its plot loads", async () => {
  await begin({
    duration: "1d",
    targets: [SEOUL],
    constellations: [{ ...SAR, satellites: 1, revolutions: 15, days: 1 }],
  });
  await drop({ "one.tle": `${exportTle(createScenario("60:1,14,1"))}` });
  await until(() => count("satellite/")).toBe(2);
  await tab("Search");
  await menu("Spacing").selectOption("planes");
  await menu("Orbits").selectOption("own");
  await menu("Find").selectOption("revisit");
  await page.locator("#search").getByLabel("Satellites", { exact: true }).fill("3");
  await unfold("Redundancy and limits");
  await field("Effort").fill("0.1");
  await press("Run the search");
  await until(() => page.textContent("#search-status")).toMatch(/^These have the shortest revisit/);
  const points = await page.locator("#front button").all();
  expect(points.length).toBeGreaterThan(1);
  for (const point of points) {
    await point.dblclick();
    const scenario = await createScenarioAsync(await shown());
    expect([scenario.constellations.length, scenario.fleets.length]).toEqual([2, 1]);
    expect(await point.getAttribute("aria-label")).toContain(
      formatDuration(computeCoverage(scenario).targets[0].maxRevisitS),
    );
  }
  expect(await page.textContent("#search-status")).toMatch(/^These have/);
});

testInBrowser("plain rgtw view keeps an edit over a reload, and has nothing to say of it", async () => {
  await begin();
  const plain = await serveViewer(undefined, { port: 0, layers: "points" });
  try {
    await page.goto(plain.url);
    await lighten(page);
    await retype(field("Satellites").first(), "2");
    await until(() => page.evaluate(() => history.state?.mirrorsFile)).toBe(false);
    await page.reload();
    await until(() => field("Satellites").first().inputValue()).toBe("2");
    expect(await page.innerText("#overlays")).toBe("");
    await page.goto("about:blank");
  } finally {
    await plain.close();
  }
});
