import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect } from "vitest";
import { budgetFacts } from "../../src/budget/facts.js";
import {
  computeBudget,
  computeCoverage,
  createScenario,
  describeScenario,
  exportCzml,
  exportPasses,
  findPasses,
  parseDesign,
  validateCzml,
} from "../../src/index.js";
import { saveViewerSite } from "../../src/node.js";
import { exportTle } from "../../src/sgp4.js";
import { formatDuration, formatNumber } from "../../src/support/format.js";
import { fromHash } from "../../src/viewer/state/link.js";
import { screenshot, testInBrowser, withSite } from "../helpers/browser.js";
import {
  begin,
  colorAt,
  count,
  drop,
  field,
  figures,
  folder,
  lighten,
  menu,
  message,
  newPage,
  onCanvas,
  page,
  press,
  problems,
  SAR,
  SEOUL,
  save,
  server,
  settled,
  shown,
  tab,
  tintAt,
  type,
  unfold,
  until,
} from "../helpers/viewer.js";

testInBrowser("the page starts folded, and without its heavy parts", async () => {
  await begin();
  const fetched = await page.evaluate(() =>
    performance.getEntriesByType("resource").map(({ name, decodedBodySize }) => [name, decodedBodySize]),
  );
  const own = fetched.filter(([name]) => name.endsWith(".js") && !name.includes("/cesium/"));
  expect(own.length).toBeGreaterThan(1);
  expect(own.reduce((sum, [, size]) => sum + size, 0)).toBeLessThan(400_000);
  const numbers = await page.locator("#design label:has([type=number]):visible").allTextContents();
  expect(numbers).toEqual(["Inclination (°)", "Satellites", "Revolutions", "Days", "Altitude (km)"]);
});

testInBrowser("the globe and the figures follow the fields, and outlast an impossible design", async () => {
  await begin();
  await field("Inclination (°) slider").fill("60");
  await field("Satellites").first().fill("12");
  await unfold("Sensor");
  await field("Swath (km)").fill("900");
  await until(shown).toMatchObject({
    constellations: [{ inclinationDeg: 60, satellites: 12, sensor: { swathKm: 900 } }],
  });
  const [facts] = describeScenario(createScenario("60:12,44,3")).constellations;
  expect(await figures("facts")).toMatchObject({
    Altitude: `${formatNumber(facts.altitudeKm, 1)} km`,
    Planes: "4",
    "As Walker": facts.walker,
    "Closest approach": `${formatNumber(facts.minSeparationKm, 1)} km`,
  });
  const before = await count("");
  await unfold("Layers");
  await field("Ground track").check();
  expect(await count("")).toBeGreaterThan(before);

  await field("Revolutions").fill("45");
  await until(message).toMatch(/^Revolutions: 45\/3 is not in lowest terms/);
  expect(await field("Revolutions").getAttribute("aria-invalid")).toBe("true");
  expect(await count("satellite/")).toBe(12);
  await field("Days").fill("4");
  await until(shown).toMatchObject({ constellations: [{ revolutions: 45, days: 4 }] });
  expect(await page.isVisible("#message")).toBe(false);

  await field("Altitude (km)").fill("620");
  await page.getByRole("button", { name: /^44\/3 at/ }).click();
  expect((await shown()).constellations[0]).toMatchObject({ revolutions: 44, days: 3 });
  await press("Undo");
  expect(await field("Revolutions").inputValue()).toBe("45");
  await page.keyboard.press("Control+Shift+Z");
  expect((await shown()).constellations[0]).toMatchObject({ revolutions: 44, days: 3 });
});

testInBrowser("slots, ellipses, the zonal model, radar limits and the budget can be set", async () => {
  await begin({ duration: "2d", czml: { layers: ["points", "orbits"] } });
  for (const name of ["Sensor", "Shape", "Budget"]) await unfold(name);
  await menu("Family").selectOption("Slots");
  await field("Slots").fill("72");
  await field("Filled slots").fill("0, 9-11");
  await menu("Model").selectOption("zonal");
  await menu("Look side").selectOption("Right");
  await field("Mass (kg)").fill("250");
  await until(shown).toMatchObject({
    constellations: [
      {
        slots: { count: 72, filled: [0, 9, 10, 11] },
        model: "zonal",
        sensor: { lookSide: "right" },
        spacecraft: { massKg: 250 },
      },
    ],
  });
  const scenario = createScenario(await shown());
  const facts = budgetFacts(computeBudget(scenario).constellations[0], scenario.epoch);
  await until(() => figures("budget-facts")).toEqual(Object.fromEntries(facts));
  const parking = field("Parking altitude (km)");
  await field("Time to spread out (days)").fill("60");
  await parking.fill("50");
  await until(() => parking.getAttribute("aria-invalid")).toBe("true");
  await parking.fill("400");
  const [deployed] = computeBudget(scenario, { phasingDays: 60, parkingAltitudeKm: 400 }).constellations;
  await until(() => figures("budget-facts")).toEqual(
    Object.fromEntries(budgetFacts(deployed, scenario.epoch)),
  );
  expect(await parking.getAttribute("aria-invalid")).toBe("false");
  for (const name of ["Time to spread out (days)", "Parking altitude (km)"]) await field(name).fill("");
  await page.locator("summary", { hasText: "Budget" }).click();

  await menu("Model").selectOption("j2");
  await menu("Orbit").selectOption("critical");
  await field("Revolutions").fill("2");
  await field("Days").fill("1");
  await field("Eccentricity").fill("0.72");
  await until(async () => (await figures("facts")).Altitude).toMatch(/^1,0\d\d–39,\d+ km$/);
  // A circle's ring is a polyline and an ellipse's a path, on the same entity.
  await settled();
  expect(await message()).toBe("");
});

testInBrowser("other families and several constellations can be edited", async () => {
  await begin({ constellations: [{ ...SAR, satellites: 24 }] });
  await press("Add a constellation");
  await menu("Family").selectOption("Walker");
  await until(shown).toMatchObject({
    constellations: [{ satellites: 24 }, { walker: expect.stringMatching(/^1\d\//) }],
  });
  await field("Altitude (km)").fill("800");
  await press("800 km, no repeat");
  await page.getByRole("textbox", { name: "Satellites/planes/phasing" }).fill("10/5/1");
  await until(() => count("satellite/2/")).toBe(10);
  for (const family of ["Lattice Flower", "Flower", "Walker star", "RGT-W"]) {
    await menu("Family").selectOption(family);
    await until(async () => (await shown()).constellations[1].name).toBe(`${family} 2`);
    expect(await count("satellite/2/")).toBe(10);
  }
  expect(Number.parseFloat((await figures("facts")).Altitude)).toBeCloseTo(800, -1);
  await menu("Constellation").selectOption({ index: 0 });
  await press("Remove");
  expect(await count("satellite/")).toBe(10);
});

testInBrowser(
  "a click adds a target only when asked to, with its figures and passes; the map is right way up",
  async () => {
    await begin({ duration: "1h", constellations: [{ ...SAR, satellites: 1 }] });
    await press("Reset view");
    await settled();
    const place = await page.evaluate(() =>
      rgtw.viewer.scene.cartesianToCanvasCoordinates(Cesium.Cartesian3.fromDegrees(25, 22)),
    );
    await page.click("#globe canvas", { position: place });
    expect([await count("target/"), await page.isVisible("#design")]).toEqual([0, true]);
    await tab("Coverage");
    await press("Pick on the globe");
    await page.click("#globe canvas", { position: place });
    await page.waitForSelector("#revisit[aria-busy=false]");
    await page.waitForSelector("#passes[aria-busy=false]");
    expect(await page.isVisible("#tool")).toBe(false);
    const scenario = createScenario(await shown());
    expect(scenario.targets).toMatchObject([
      { latitudeDeg: expect.closeTo(22, 0), longitudeDeg: expect.closeTo(25, 0) },
    ]);
    const [{ maxRevisitS }] = computeCoverage(scenario).targets;
    expect(await figures("place-figures")).toMatchObject({
      "Max revisit": formatDuration(maxRevisitS),
      Passes: "1",
    });

    const [{ peakS }] = findPasses(scenario);
    const barAt = (share) =>
      page.$eval(
        "#timeline",
        (canvas, at) => canvas.getContext("2d").getImageData(52 + at * (canvas.width - 52), 7, 1, 1).data[0],
        share,
      );
    expect([await barAt(peakS / 3600), await barAt(0.9)]).toEqual([255, 26]);
    const markAt = (share) =>
      page.$eval(
        "#marks",
        (canvas, at) => canvas.getContext("2d").getImageData(at * canvas.width, 0, 1, 1).data[3],
        share,
      );
    expect([await markAt(peakS / 3600), await markAt(0.9)]).toEqual([255, 0]);
    await page.click("#next-passes button");
    await until(() => page.textContent("#now")).toContain(`00:0${Math.floor(peakS / 60)}:`);

    // In this hour the satellite passes north of the equator at 25°E, and not south of it.
    await unfold("Revisit map");
    await field("Map the whole globe").check();
    await page.waitForSelector("#legend .ramp");
    await settled();
    expect(await tintAt(17, 22)).toBeGreaterThan(30);
    expect(await tintAt(-17, 22)).toBeLessThan(10);
    await screenshot(page, "viewer-heat");
    await field("Map the whole globe").uncheck();
    await press("Remove Target 1");
    expect(await count("target/")).toBe(0);
  },
);

testInBrowser("places are typed, renamed and dropped, and a country has its map", async () => {
  await begin();
  await tab("Coverage");
  await type("Seoul 37.57 N, 126.98 E");
  await until(() => count("target/")).toBe(1);
  await page.fill("#place-name", "<b>Capital</b>");
  await page.press("#place-name", "Enter");
  expect((await shown()).targets).toMatchObject([{ name: "<b>Capital</b>", latitudeDeg: 37.57 }]);
  await type("Korea");
  await until(() => page.textContent("#add-status")).toMatch(/Did you mean .*South Korea/);

  await type("KR");
  await page.waitForSelector("#legend .ramp");
  await page.waitForSelector("#revisit[aria-busy=false]");
  const [korea] = computeCoverage(createScenario(await shown())).areas;
  expect(await figures("place-figures")).toMatchObject({
    "Max revisit": formatDuration(korea.maxRevisitS),
  });
  await settled();
  expect(await tintAt(36.3, 128)).toBeGreaterThan(50);
  expect(await tintAt(35.8, 125)).toBeLessThan(10);
  await screenshot(page, "viewer-area");
  await until(async () => (await fromHash(new URL(page.url()).hash)).areas).toEqual((await shown()).areas);
  await press("Remove South Korea");

  const kml =
    "<kml><Placemark><name>Quito</name><Point><coordinates>-78.5,-0.2</coordinates></Point></Placemark></kml>";
  await drop({ "towns.kmz": [...zipSync({ "doc.kml": strToU8(kml) })] });
  await until(() => page.textContent("#add-status")).toBe("Added 1 target from towns.kmz.");
  expect((await shown()).targets[1]).toMatchObject({ name: "Quito", longitudeDeg: -78.5 });
  await press("Undo");
  expect(await count("target/")).toBe(1);
});

testInBrowser("a shapefile's files are opened together, and a box is typed", async () => {
  await begin();
  await tab("Coverage");
  const files = Object.entries(unzipSync(readFileSync("test/fixtures/area-formats/layers.zip")))
    .filter(([name]) => /^(32633|holes)\./.test(name))
    .map(([name, bytes]) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) }));
  await page.setInputFiles("#file", files);
  await until(async () => (await shown()).areas?.map(({ name }) => name)).toEqual(["Озеро", "B"]);
  expect((await shown()).targets).toMatchObject([{ name: "15 48", latitudeDeg: expect.closeTo(48, 6) }]);
  await type("5.5,45.5,10.5,48");
  await until(async () => (await shown()).areas[2]?.name).toBe("Box 5.5, 45.5, 10.5, 48");
});

testInBrowser("a satellite shows where it is, and can be lost; night is where the Sun is down", async () => {
  await begin({ targets: [{ name: "Lagos", latitudeDeg: 6.5, longitudeDeg: 3.4 }] });
  await field("Time").fill("0");
  await press("Reset view");
  await settled();
  const brightness = async () => (await colorAt(24, 10)).reduce((sum, channel) => sum + channel);
  const atMidnight = await brightness();
  await page.click("#globe canvas", { position: await onCanvas("satellite/1/1") });
  await until(() => figures("card-figures")).toMatchObject({
    Latitude: "0.00°N",
    Longitude: "0.00°E",
    Height: "597.7 km",
  });
  // Half a day on.
  await field("Time").fill("339");
  await until(async () => (await figures("card-figures")).Latitude).not.toBe("0.00°N");
  expect(await brightness()).toBeGreaterThan(1.5 * atMidnight);
  await field("Time").fill("0");
  await press("Close the card");

  await tab("Coverage");
  await unfold("Redundancy");
  await press("Click to lose");
  await settled();
  await page.click("#globe canvas", { position: await onCanvas("satellite/1/1") });
  const design = await shown();
  const without = { ...SAR, satellites: undefined, slots: { count: 6, filled: [1, 2, 3, 4, 5] } };
  const [{ passes }] = computeCoverage(createScenario({ ...design, constellations: [without] })).targets;
  await until(() => figures("place-figures")).toMatchObject({ Passes: `${passes}` });
  expect(await page.evaluate(() => rgtw.source.entities.getById("satellite/1/1").show)).toBe(false);
  await press("Restore RGT-W-1");

  await page.fill("#failures", "2");
  const { failures } = computeCoverage(createScenario(design), { failures: 2 });
  await until(() => page.textContent("#worst-loss-text")).toContain(formatDuration(failures.maxRevisitS));
  await press("Try it");
  await until(() => figures("place-figures")).toMatchObject({
    "Max revisit": formatDuration(failures.maxRevisitS),
  });
  await press("Restore all");
  await page.fill("#fold", "6");
  await until(() => figures("place-figures")).toMatchObject({ "Max revisit": "never covered" });
  await page.fill("#fold", "1");
});

testInBrowser("a double click leaves the camera alone, and a layer switched back adapts again", async () => {
  await begin({ czml: {}, constellations: [{ ...SAR, satellites: 2 }] });
  await unfold("Layers");
  await field("Cones").uncheck();
  await field("Cones").check();
  expect((await shown()).czml.layers).toBeUndefined();

  await press("Reset view");
  await settled();
  const eye = () => page.evaluate(() => `${rgtw.viewer.camera.positionWC}`);
  const before = await eye();
  await page.dblclick("#globe canvas", { position: { x: 270, y: 200 } });
  await settled();
  expect([await count("target/"), await eye()]).toEqual([0, before]);
});

testInBrowser("a search keeps the local time, and a stopped one gives the best so far", async () => {
  const camera = {
    inclinationDeg: "sun-synchronous",
    satellites: 2,
    revolutions: 15,
    days: 1,
    ltdn: "10:30",
  };
  await begin({ targets: [SEOUL], constellations: [camera] });
  const status = () => page.textContent("#search-status");
  const loadFirst = async () => {
    await page.getByRole("button", { name: /^Load/ }).first().click();
    const design = await shown();
    expect(computeCoverage(createScenario(design)).targets[0].maxRevisitS).toBeLessThanOrEqual(2700);
    return design.constellations[0];
  };
  await tab("Search");
  await field("Lowest altitude (km)").fill("900");
  await press("Run the search");
  await until(status).toMatch(/^Highest altitude 800 is below/);
  await field("Lowest altitude (km)").fill("500");
  await field("Longest cycle (days)").fill("2");
  await field("Revisit goal (min)").fill("45");
  await press("Run the search");
  await until(status).toMatch(/^These meet the goal/);
  const even = await loadFirst();
  expect(even).toMatchObject({ ltdn: "10:30", inclinationDeg: "sun-synchronous" });

  await menu("Spacing").selectOption("free");
  await unfold("Redundancy and limits");
  await field("Effort").fill("1000");
  await press("Run the search");
  await until(status).toMatch(/best so far/);
  await press("Stop");
  await until(status).toMatch(/^Stopped. These are the best so far/);
  expect((await loadFirst()).ltdn).toBe("10:30");
});

testInBrowser("the inertial camera keeps still as the Earth turns, and 2D is flat", async () => {
  await begin({ duration: "12h" });
  const longitude = () =>
    page.evaluate(() => Cesium.Math.toDegrees(rgtw.viewer.camera.positionCartographic.longitude));
  const goTo = async (position, text) => {
    await field("Time").fill(position);
    await until(() => page.textContent("#now")).toContain(text);
    // The camera turns with the next frame.
    await page.evaluate(() => rgtw.viewer.render());
  };
  await goTo("0", "00:00:00");
  const start = await longitude();
  await goTo("500", "03:00:00");
  expect(await longitude()).toBeCloseTo(start, 6);
  await field("Inertial").check();
  await goTo("1000", "06:00:00");
  expect(start - (await longitude())).toBeCloseTo(45.12, 1);
  await field("2D").check();
  await settled();
  expect(await page.evaluate(() => rgtw.viewer.scene.mode === Cesium.SceneMode.SCENE2D)).toBe(true);
  expect(await field("Inertial").isDisabled()).toBe(true);
  await field("3D").check();
  await field("Earth-fixed").check();
});

testInBrowser("the downloads are the library's", async () => {
  await begin({ duration: "2h", targets: [SEOUL] });
  await tab("Export");
  const scenario = createScenario(await shown());
  const download = async (name) => {
    const [got] = await Promise.all([page.waitForEvent("download"), press(name)]);
    return readFileSync(await got.path(), "utf8");
  };
  expect(createScenario(parseDesign(await download("Download design"))).design).toEqual(scenario.design);
  expect(await download("Download")).toBe(`${exportTle(scenario)}`);
  expect(await download("Download passes")).toBe(`${exportPasses(scenario)}`);
  expect(await download("Download report")).toMatch(/Seoul[\s\S]*<svg/);
  await menu("Format").selectOption("oem");
  expect(await download("Download")).toMatch(/^PK/);
  await menu("Format").selectOption("gmat");
  expect(await download("Download")).toMatch(/\nCreate GroundStation Seoul\n/);
  await menu("Format").selectOption("kmz");
  await page.getByLabel("Tolerance (m)").fill("200");
  expect(await download("Download")).toMatch(/^PK.*doc\.kml/s);
  expect(await page.locator("#export-result").textContent()).toContain("within 200 m");
  await screenshot(page, "viewer-export");
  const czml = await download("Download CZML");
  expect(validateCzml(czml)).toEqual([]);
  // The first packet names the JavaScript engine.
  expect(JSON.parse(czml).slice(1)).toEqual(JSON.parse(`${exportCzml(scenario)}`).slice(1));
});

testInBrowser("it works by keyboard, and every control has a name", async () => {
  await begin();
  await page.keyboard.press("ArrowRight");
  while (!(await page.evaluate(() => document.activeElement.id === "place")))
    await page.keyboard.press("Tab");
  await page.keyboard.type("-12.5, 40");
  await page.keyboard.press("Enter");
  await until(shown).toMatchObject({ targets: [{ latitudeDeg: -12.5, longitudeDeg: 40 }] });
  await press("Reset view");
  for (const key of ["Enter", "ArrowUp", "ArrowRight", "Enter"]) await page.press("#globe canvas", key);
  const [, centre, moved] = (await shown()).targets;
  expect(moved.latitudeDeg).toBeGreaterThan(centre.latitudeDeg);
  expect(moved.longitudeDeg).toBeGreaterThan(centre.longitudeDeg);
  const unnamed = await page.$$eval(
    ":is(header, aside, #toolbar, #clock, #card) :is(input, select, button):not(#file)",
    (all) =>
      all
        .filter(
          (each) =>
            !(
              each.ariaLabel ||
              each.labels[0]?.textContent ||
              (each.type !== "select-one" && each.textContent)
            ),
        )
        .map((each) => each.outerHTML),
  );
  expect(unnamed).toEqual([]);
});

testInBrowser("a broken save keeps the scene; other CZML shows its findings and stays offline", async () => {
  await begin();
  save(JSON.stringify({ constellations: [{ ...SAR, days: 0 }] }));
  await until(message).toMatch(/design\.json.*days/);
  expect(await count("satellite/")).toBe(6);

  const position = { cartographicDegrees: [-110, 40, 0] };
  const packets = [
    { id: "document", version: "1.0", name: "<b>Other</b>" },
    { id: "<i>a</i>", position, description: "<p>About <b>it</b></p>", point: { pixelsize: 9 } },
  ];
  save(JSON.stringify(packets));
  await until(() => page.textContent("h1")).toBe("<b>Other</b>");
  expect(await page.innerText("#findings")).toMatch(/pixelSize[\s\S]*packet <i>a<\/i>/);
  expect(await page.getByRole("tab").allTextContents()).toEqual(["Findings"]);
  expect(await page.isVisible("#message")).toBe(false);
  expect(await count("<i>")).toBe(1);
  const below = () =>
    page.evaluate(() => Cesium.Math.toDegrees(rgtw.viewer.camera.positionCartographic.longitude));
  await until(below).toBeCloseTo(-110, 1);
  await page.evaluate(() => {
    rgtw.viewer.selectedEntity = rgtw.viewer.dataSources.get(0).entities.values[0];
  });
  expect(await page.frameLocator("#card-description").locator("b").textContent()).toBe("it");
  save(JSON.stringify(packets).slice(0, -9));
  await until(message).toMatch(/cannot load design\.json/);
  expect(await count("<i>")).toBe(1);
  await screenshot(page, "viewer-findings");
  expect(problems).toEqual([]);

  // Another port is another origin, so a server of our own can stand in for the outside.
  await withSite({ pages: { "/pin.svg": readFileSync("src/viewer/icon.svg") } }, async (other) => {
    const answered = [];
    page.on("response", (response) => response.url().startsWith(other) && answered.push(response.url()));
    save(JSON.stringify([packets[0], { id: "pin", position, billboard: { image: `${other}/pin.svg` } }]));
    await until(message).toMatch(/makes no outside requests/);
    await until(() => problems.join()).toMatch(/image for billboard/);
    expect(answered).toEqual([]);
  });
  // The browser logs the refusal, and may do so again for as long as the pin is in the scene.
  await begin();
  await until(() => count("pin")).toBe(0);
  await settled();
  expect(problems.splice(0).filter((text) => !/pin\.svg|billboard/.test(text))).toEqual([]);
});

testInBrowser("an address that hides a changed file says so", async () => {
  await begin();
  const other = await newPage({ viewport: { width: 400, height: 300 } });
  await other.goto(`${server.url}#53:2,15,1`);
  await until(() => other.textContent("#notice-text")).toContain("not design.json");
  await press("Show the file", other);
  await until(() => other.textContent("h1")).toMatch(/^Design \d/);
  await other.close();
});

testInBrowser("the samples are the presets, and a picked file opens", async () => {
  await begin();
  const samples = readdirSync("samples").filter((name) => /\.(yaml|json)$/.test(name));
  expect(await page.locator("#presets option").count()).toBe(samples.length + 1);
  const name = await page.textContent("h1");
  await until(async () => (await fromHash(new URL(page.url()).hash)).name).toBe(name);
  await field("Open a sample").selectOption("One radar satellite, Table I");
  await until(() => count("target/")).toBe(10);
  await until(async () => (await fromHash(new URL(page.url()).hash)).name).not.toBe(name);
  await page.goBack();
  await until(() => page.textContent("h1")).toBe(name);
  const buffer = Buffer.from(`${exportCzml(createScenario("50:2,15,1", { layers: "points" }))}`);
  await page.setInputFiles("#file", { name: "two.czml", mimeType: "application/json", buffer });
  await until(() => page.url()).toContain("#design=");
  await until(() => count("satellite/")).toBe(2);
  await tab("Findings");
  expect(await page.innerText("#findings")).toBe("two.czml is valid, with no warnings.");
});

testInBrowser("a link opens its design on a static site under any path, which fits a phone", async () => {
  await begin({
    targets: [{ ...SEOUL, name: "서울 #1 & co" }],
    areas: ["Luxembourg"],
    czml: { layers: ["targets"] },
  });
  await until(() => page.url()).toContain("#design=");
  await page.waitForTimeout(1000);
  const [design, { hash }] = [await shown(), new URL(page.url())];
  await saveViewerSite(join(folder, "site"), "53:4,15,1");
  await withSite({ folders: { "/any/path/": join(folder, "site") } }, async (url) => {
    const phone = await newPage({ viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true });
    await phone.goto(`${url}/any/path/`);
    await lighten(phone);
    await until(() => phone.url()).toMatch(/#53:4,15,1$/);
    await field("Satellites", phone).first().fill("5");
    await until(() => phone.url()).toMatch(/#53:5,15,1$/);
    await settled(phone);
    await screenshot(phone, "viewer-phone");

    await phone.goto("about:blank");
    await phone.goto(`${url}/any/path/${hash}`);
    await lighten(phone);
    await settled(phone);
    expect(await shown(phone)).toEqual(design);
    for (const name of ["Design", "Search", "Coverage", "Export"]) {
      await tab(name, phone);
      const tooWide = await phone.$$eval(
        "html, [role=tabpanel]",
        (all) => all.filter((each) => each.scrollWidth > 360).length,
      );
      expect(tooWide, name).toBe(0);
    }
    await press("Reset view", phone);
    await settled(phone);
    await phone.tap("#globe canvas", { position: await onCanvas("target/1", phone) });
    await phone.waitForSelector("#card-passes table");
    const [stage, card] = [
      await phone.locator("main").boundingBox(),
      await phone.locator("#card").boundingBox(),
    ];
    expect(card.y).toBeGreaterThanOrEqual(stage.y + stage.height);
    await phone.setViewportSize({ width: 667, height: 375 });
    await settled(phone);
    expect(await phone.$eval("html", (all) => all.scrollWidth)).toBe(667);
    expect(await phone.$eval("#time", (slider) => slider.clientWidth)).toBeGreaterThan(40);
    await screenshot(phone, "viewer-phone-landscape");
    await phone.goto(`${url}/any/path/${hash.slice(0, -20)}`);
    await until(() => phone.textContent("#message-text")).toMatch(/whole link/);
    await phone.close();
  });
});
