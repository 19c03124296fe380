import { expect } from "vitest";
import { screenshot, testInBrowser } from "../helpers/browser.js";
import { dropFile, withPlugin } from "../helpers/plugin-page.js";

testInBrowser(
  "a large constellation is drawn in bulk, can be picked and followed, and leaves nothing behind",
  () =>
    withPlugin(async (page) => {
      const shown = await page.evaluate(async () => {
        const { scene, clock, dataSources } = viewer;
        const count = (collection) =>
          Array.from({ length: collection.length }, (_, index) => collection.get(index));
        const events = [
          scene.preUpdate,
          scene.postUpdate,
          scene.preRender,
          clock.onTick,
          dataSources.dataSourceAdded,
          dataSources.dataSourceRemoved,
        ];
        const everything = (collection) =>
          count(collection).flatMap((each) =>
            each instanceof Cesium.PrimitiveCollection ? everything(each) : each,
          );
        window.census = () => [
          everything(scene.primitives).length,
          viewer.cesiumWidget.zoomTo === Cesium.CesiumWidget.prototype.zoomTo,
          ...events.map((event) => event.numberOfListeners),
        ];
        await show([{ id: "document", version: "1.0" }]);
        dataSources.removeAll(true);
        window.before = census();

        window.source = await Rgtw.RgtwDataSource.load("53:3001,44,3", { viewer });
        await show(source);
        clock.currentTime = Cesium.JulianDate.addSeconds(clock.currentTime, 12_345, new Cesium.JulianDate());
        await settle();
        const points = count(
          count(scene.primitives).find((each) => each instanceof Cesium.PointPrimitiveCollection),
        );
        const nearest = points.reduce((a, b) =>
          Cesium.Cartesian3.distance(a.position, scene.camera.position) <
          Cesium.Cartesian3.distance(b.position, scene.camera.position)
            ? a
            : b,
        );
        window.nearest = nearest;
        return {
          points: points.length,
          error: Math.max(
            ...points.map(({ id, position }) =>
              Cesium.Cartesian3.distance(position, id.position.getValue(clock.currentTime)),
            ),
          ),
          withGraphics: source.entities.values.filter((entity) => entity.point).length,
          name: nearest.id.name,
          pixel: scene.cartesianToCanvasCoordinates(nearest.position),
        };
      });
      expect(shown).toMatchObject({ points: 3001, withGraphics: 0 });
      expect(shown.error).toBeLessThan(0.05);

      await page.mouse.click(shown.pixel.x, shown.pixel.y);
      await page.evaluate(() => settle());
      expect(await page.locator(".cesium-infoBox-title").innerText()).toBe(shown.name);
      await screenshot(page, "plugin-bulk");

      const followed = await page.evaluate(async () => {
        const { camera, clock } = viewer;
        const entity = nearest.id;
        viewer.trackedEntity = entity;
        await settle();
        clock.currentTime = Cesium.JulianDate.addSeconds(clock.currentTime, 300, new Cesium.JulianDate());
        viewer.render();
        const distance = Cesium.Cartesian3.distance(
          camera.positionWC,
          entity.position.getValue(clock.currentTime),
        );
        viewer.trackedEntity = undefined;
        viewer.render();
        return { distance, keepsPoint: entity.point !== undefined };
      });
      expect(followed.distance).toBeLessThan(20_000);
      expect(followed.keepsPoint).toBe(false);

      const framed = await page.evaluate(async () => {
        const arrived = [];
        // Nothing from here on needs the globe, which is slow to draw from close by.
        viewer.scene.globe.show = false;
        for (const [method, number] of [
          ["zoomTo", 100],
          ["flyTo", 2000],
        ]) {
          const entity = source.entities.getById(`satellite/1/${number}`);
          const arrival = viewer[method](entity, method === "flyTo" ? { duration: 0 } : undefined);
          await settle();
          const place = entity.position.getValue(viewer.clock.currentTime);
          arrived.push((await arrival) && Cesium.Cartesian3.distance(viewer.camera.positionWC, place) < 1000);
        }
        viewer.camera.flyHome(0);
        viewer.render();
        return { arrived, withGraphics: source.entities.values.filter((entity) => entity.point).length };
      });
      expect(framed).toEqual({ arrived: [true, true], withGraphics: 0 });

      const removed = await page.evaluate(() => {
        const { scene, camera } = viewer;
        const { id: entity, position } = nearest;
        camera.setView({ destination: Cesium.Cartesian3.multiplyByScalar(position, 1.1, position.clone()) });
        const isPicked = () => {
          viewer.render();
          return scene.pick(scene.cartesianToCanvasCoordinates(position))?.id === entity;
        };
        const before = isPicked();
        source.entities.remove(entity);
        const whileOut = isPicked();
        source.entities.add(entity);
        viewer.selectedEntity = entity;
        return [before, whileOut, isPicked()];
      });
      expect(removed).toEqual([true, false, true]);

      const toggled = await page.evaluate(() =>
        [nearest.id, nearest.id.parent].flatMap((entity) =>
          [false, true].map((show) => {
            entity.show = show;
            viewer.render();
            return nearest.show;
          }),
        ),
      );
      expect(toggled).toEqual([false, true, false, true]);

      const after = await page.evaluate(async () => {
        viewer.clock.multiplier = -7;
        const time = viewer.clock.currentTime.toString();
        source.show = false;
        viewer.render();
        const isHidden = !nearest.show;
        source.show = true;
        await source.load("60:3001,44,3");
        await settle();
        const kept = [
          viewer.selectedEntity === source.entities.getById(viewer.selectedEntity.id),
          viewer.clock.currentTime.toString() === time,
          viewer.clock.multiplier === -7,
        ];
        viewer.dataSources.remove(source, true);
        viewer.render();
        return { isHidden, kept, census: census(), before };
      });
      expect(after).toMatchObject({ isHidden: true, kept: [true, true, true], census: after.before });
    }),
);

testInBrowser("the mixin takes dropped files, and holds the camera still among the stars", () =>
  withPlugin(async (page) => {
    await page.evaluate(() => {
      window.listeners = () =>
        viewer.scene.postUpdate.numberOfListeners + viewer.dataSources.dataSourceAdded.numberOfListeners;
      const before = listeners();
      viewer.extend(Rgtw.viewerRgtwMixin);
      window.added = listeners() - before;
      window.errors = [];
      viewer.rgtw.dropError.addEventListener((_, error) => errors.push(error.message));
    });
    const drop = (name, text) => dropFile(page, name, text);
    const showing = (name) =>
      page.waitForFunction(
        (name) => viewer.dataSources.length === 1 && viewer.dataSources.get(0).name === name,
        name,
      );

    await drop("other.czml", '[{"id":"document","version":"1.0","name":"Other"}]');
    await showing("Other");
    await drop(
      "a.yaml",
      "name: Mine\nconstellations: [{ inclinationDeg: 43, satellites: 24, revolutions: 44, days: 3 }]",
    );
    await showing("Mine");
    await drop("bad.yaml", "constellations:\n  - inclination: 43");
    await page.waitForFunction(() => errors.length > 0);
    expect(await page.evaluate(() => errors)).toEqual([expect.stringContaining("bad.yaml:2:")]);
    await showing("Mine");
    await page.evaluate(() => settle());
    await screenshot(page, "plugin-dropped");

    // A label is put before every line just where CesiumJS finds its satellite clear of the Earth.
    const labels = await page.evaluate(() => {
      const { clock, camera, dataSources } = viewer;
      const occluder = new Cesium.EllipsoidalOccluder(Cesium.Ellipsoid.WGS84, camera.positionWC);
      const labelled = dataSources.get(0).entities.values.filter(({ label }) => label);
      return labelled.map(({ label, position }) => [
        label.disableDepthTestDistance.getValue(clock.currentTime) === Infinity,
        occluder.isPointVisible(position.getValue(clock.currentTime)),
      ]);
    });
    expect([...new Set(labels.map(String))].sort()).toEqual(["false,false", "true,true"]);

    const moved = await page.evaluate(() => {
      const { Cartesian3, JulianDate, Matrix3, Transforms } = Cesium;
      const amongStars = () => {
        const toFixed = Transforms.computeTemeToPseudoFixedMatrix(viewer.clock.currentTime);
        return Matrix3.multiplyByVector(
          Matrix3.transpose(toFixed, toFixed),
          viewer.camera.positionWC,
          new Cartesian3(),
        );
      };
      const overAnHour = (where) => {
        viewer.render();
        const start = where();
        viewer.clock.currentTime = JulianDate.addHours(viewer.clock.currentTime, 1, new JulianDate());
        viewer.render();
        return Cartesian3.distance(start, where());
      };
      const fixed = overAnHour(amongStars);
      viewer.rgtw.inertialCamera = true;
      const inertial = overAnHour(amongStars);
      viewer.scene.morphTo2D(0);
      const flat = overAnHour(() => viewer.camera.position.clone());
      const before = listeners();
      viewer.rgtw.destroy();
      return { fixed, inertial, flat, left: added + listeners() - before };
    });
    expect(moved.fixed).toBeGreaterThan(1e6);
    expect(moved.inertial).toBeLessThan(10);
    expect(moved.flat).toBeLessThan(1e-3);
    expect(moved.left).toBe(0);
  }),
);
