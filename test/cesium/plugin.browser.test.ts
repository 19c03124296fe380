import { expect } from "vitest";
import { screenshot, testInBrowser } from "../helpers/browser.js";
import { withStockViewer } from "../helpers/stock-viewer.js";

const withPlugin = (body) =>
  withStockViewer(
    async (page) => {
      await page.addScriptTag({ path: "dist/rgtw-cesium.min.js" });
      await body(page);
    },
    { build: "CesiumUnminified", viewport: { width: 720, height: 520 } },
  );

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

      const after = await page.evaluate(async () => {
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
        ];
        viewer.dataSources.remove(source, true);
        viewer.render();
        return { isHidden, kept, census: census(), before };
      });
      expect(after).toMatchObject({ isHidden: true, kept: [true, true], census: after.before });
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
    const drop = (name, text) =>
      page.evaluate(
        ([name, text]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], name));
          viewer.canvas.dispatchEvent(
            new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
          );
        },
        [name, text],
      );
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
