import { expect } from "vitest";
import { screenshot, testInBrowser } from "../helpers/browser.js";
import { KINDS, omm, scenarioWith, sgp4Of } from "../helpers/element-sets.js";
import { LOW, OEM, START, TABLE, TLES } from "../helpers/fleets.js";
import { distance } from "../helpers/geometry.js";
import { dropFile, withPlugin } from "../helpers/plugin-page.js";

testInBrowser(
  "the script fetches a reader when a file needs it, and the reader's errors are RgtwErrors",
  () =>
    withPlugin(async (page) => {
      const parts = [];
      page.on("request", (request) =>
        parts.push(...(request.url().match(/(?<=rgtw-cesium\.).*(?=\.min)/) ?? [])),
      );
      await page.evaluate(() => Rgtw.RgtwDataSource.load("43:24,44,3").then(() => {}));
      expect(parts).toEqual([]);

      const refusalOf = (text) =>
        page.evaluate(
          (text) =>
            Rgtw.createScenarioAsync({ fleets: [{ texts: [{ file: "bad.txt", text }] }] }).catch((error) => [
              error instanceof Rgtw.RgtwError,
              error.message,
            ]),
          text,
        );
      expect(await refusalOf(LOW.replace("98.1812", "98.1813"))).toEqual([
        true,
        expect.stringMatching(/^bad.txt:3.*checksum/),
      ]);
      expect(parts).toEqual(["element-sets"]);
      expect(await refusalOf(OEM.replace("META_STOP\n", "META_STOP\n2026-08-18T12:00:00 1 2\n"))).toEqual([
        true,
        expect.stringMatching(/^bad.txt:\d+/),
      ]);
      expect(parts).toEqual(["element-sets", "ephemerides"]);

      await page.evaluate(() => viewer.extend(Rgtw.viewerRgtwMixin));
      const longFleet = [
        {
          id: "document",
          version: "1.0",
          name: "Sampled",
          properties: { rgtw: { value: { design: { fleets: [{ file: "long.oem" }] } } } },
        },
      ];
      for (const [name, text, shown] of [
        ["sky.tle", TLES, "sky"],
        ["one.json", JSON.stringify([omm("ONE", 1)]), "ONE"],
        ["tug.oem", OEM, "Tug"],
        ["long.czml", JSON.stringify(longFleet), "Sampled"],
      ]) {
        await dropFile(page, name, text);
        const isShown = (name) => viewer.dataSources.length === 1 && viewer.dataSources.get(0).name === name;
        await page.waitForFunction(isShown, shown, { timeout: 60_000 });
      }
    }),
);

testInBrowser("a real satellite is drawn only while it exists, as an entity and in bulk", () =>
  withPlugin(async (page) => {
    await page.evaluate(
      async ([text, start]) => {
        viewer.scene.globe.show = false;
        window.moveTo = (seconds) => {
          viewer.clock.currentTime = Cesium.JulianDate.addSeconds(
            source.clock.startTime,
            seconds,
            new Cesium.JulianDate(),
          );
          return settle();
        };
        const layers = "points,labels,orbits,cones,footprints";
        window.source = await Rgtw.RgtwDataSource.load(text, { viewer, start, duration: "3h", layers });
        await show(source);
      },
      [OEM, START],
    );
    const drawnAt = (seconds) =>
      page.evaluate(async (seconds) => {
        await moveTo(seconds);
        // The camera is over the nearer end of the table, where anything left behind would be.
        const within = Cesium.JulianDate.addSeconds(
          source.clock.startTime,
          Cesium.Math.clamp(seconds, 600, 6000),
          new Cesium.JulianDate(),
        );
        const place = source.entities.getById("satellite/1/1").position.getValue(within);
        viewer.camera.setView({ destination: Cesium.Cartesian3.multiplyByScalar(place, 2, place) });
        await settle();
        const picked = viewer.scene.drillPick(new Cesium.Cartesian2(240, 180), 10, 41, 41);
        return [...new Set(picked.map(({ id }) => id.id.split("/")[0]))].sort();
      }, seconds);
    expect(await drawnAt(TABLE.start - 1)).toEqual([]);
    expect(await drawnAt(TABLE.end - 1)).toEqual(["cone", "footprint", "orbit", "satellite"]);
    await screenshot(page, "plugin-ephemeris");
    expect(await drawnAt(TABLE.end + 1)).toEqual([]);

    // Neither kind alone is enough to be drawn in bulk.
    const records = Array.from({ length: 300 }, (_, index) =>
      omm(`N${index}`, index + 1, index === 0 ? KINDS.decaying : { MEAN_ANOMALY: index }),
    );
    const scenario = await scenarioWith(records, {
      constellations: [{ inclinationDeg: 70, satellites: 301, revolutions: 13, days: 1 }],
    });
    const late = scenario.fleets[0].satellites[0].trajectory.valid.end + 1;
    await page.evaluate((design) => source.load(design).then(() => {}), scenario.design);
    const pointsAt = (seconds) =>
      page.evaluate(async (seconds) => {
        await moveTo(seconds);
        // Showing the folder again must not bring back a satellite that has come down.
        for (const show of [false, true]) source.entities.getById("constellation/2").show = show;
        const all = (collection) =>
          Array.from({ length: collection.length }, (_, index) => collection.get(index));
        const points = all(
          all(viewer.scene.primitives).find((each) => each instanceof Cesium.PointPrimitiveCollection),
        );
        return points
          .filter(({ show }) => show)
          .map(({ id, position: { x, y, z } }) => ({ name: id.name, x, y, z }));
      }, seconds);
    for (const [time, fallen] of [
      [600, 0],
      [late, 1],
      [0, 0],
    ]) {
      const real = (await pointsAt(time)).slice(301);
      expect(real.map(({ name }) => name)).toEqual(records.slice(fallen).map((each) => each.OBJECT_NAME));
      const errors = real.map((point, index) =>
        distance(point, sgp4Of(records[index + fallen], scenario)(time)),
      );
      expect(Math.max(...errors)).toBeLessThan(1);
    }
  }),
);
