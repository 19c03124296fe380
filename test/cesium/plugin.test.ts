import { readFileSync } from "node:fs";
import {
  Cartesian3,
  JulianDate,
  ReferenceFrame,
  Resource,
  VelocityOrientationProperty,
  VelocityVectorProperty,
} from "cesium";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { RgtwDataSource, RgtwPositionProperty } from "../../src/cesium.js";
import { createScenario, exportCzml, positionAt, velocityAt } from "../../src/index.js";
import { withSite } from "../helpers/browser.js";
import { loadIcrf, timeAt } from "../helpers/cesium.js";
import { anyRgtWalker, between, reference, scenarioOf } from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";

test("the position property is within 5 cm over 30 days, before the epoch and across a leap second", () =>
  fc.assert(
    fc.property(
      anyRgtWalker,
      between(-2_592_000 / 2, 2_592_000 / 2),
      fc.constantFrom("2027-05-06T07:08:09.123456Z", "2016-12-25"),
      (design, half, epoch) => {
        const scenario = scenarioOf(design, { epoch });
        const property = new RgtwPositionProperty(scenario, design.satellites);
        expect(
          distance(
            property.getValue(timeAt(scenario, 2 * half)),
            positionAt(scenario.satellites.at(-1), 2 * half),
          ),
        ).toBeLessThan(0.05);
      },
    ),
  ));

test("it matches the reference in both frames, and works wherever a position property does", async () => {
  const [{ constellation, states }] = reference("orbits");
  const scenario = scenarioOf(constellation, { epoch: "2027-03-14T06:30:00Z" });
  await loadIcrf(scenario);
  for (const { satellite, timeS, fixedM, icrfM } of states) {
    const property = new RgtwPositionProperty(scenario.design, `satellite/1/${satellite}`);
    const time = JulianDate.fromDate(new Date(Date.UTC(2027, 2, 14, 6, 30) + timeS * 1000));
    const result = new Cartesian3();
    expect(property.getValue(time, result)).toBe(result);
    expect(distance(result, vector(fixedM))).toBeLessThan(0.01);
    expect(
      distance(property.getValueInReferenceFrame(time, ReferenceFrame.INERTIAL), vector(icrfM)),
    ).toBeLessThan(1);
    expect(
      distance(
        new VelocityVectorProperty(property, false).getValue(time),
        velocityAt(property.satellite, timeS),
      ),
    ).toBeLessThan(0.1);
    expect(new VelocityOrientationProperty(property).getValue(time)).toBeDefined();
    expect(
      [satellite, 2].map((number) => property.equals(new RgtwPositionProperty(scenario, number))),
    ).toEqual([true, false]);
  }
  expect(() => new RgtwPositionProperty("43:2,44,3", 3)).toThrow("from 1 to 2");
});

test("what belongs to a satellite is hidden and removed with it", async () => {
  const stations = [{ latitudeDeg: 0, longitudeDeg: 10 }];
  const load = (source) => source.load("53:40,44,3", { layers: "cones,footprints,links,access", stations });
  const source = await load(new RgtwDataSource());
  const { entities } = source;
  const drawn = () =>
    entities.values
      .filter((each) => each.isShowing && (each.polyline?.show.getValue() ?? true))
      .map(({ id }) => id);
  const all = drawn();
  const lost = (now = drawn()) => all.filter((id) => !now.includes(id));
  const own = all.filter((id) =>
    /^(satellite|cone|footprint|access\/station\/1)\/1\/7$|^link\/1\/(7\/|\d+\/7$)/.test(id),
  );
  expect(own).toHaveLength(8);

  entities.getById("satellite/1/7").show = false;
  expect(lost()).toEqual(own);
  entities.getById("satellite/1/7").show = true;
  entities.removeById("satellite/1/7");
  expect(lost()).toEqual(own);
  await load(source);
  expect(lost()).toEqual([]);
  entities.getById("satellite/1/7").show = false;
  expect(lost()).toEqual(own);
});

test("it updates in place, and keeps the last good scene", async () => {
  const source = await RgtwDataSource.load("43:24,44,3");
  const [kept, track] = ["satellite/1/2", "ground-track/1/1"].map((id) => source.entities.getById(id));
  const { polyline } = track;
  await source.load("43:12,44,3", { layers: "-labels" });
  expect(source.entities.getById("satellite/1/2")).toBe(kept);
  expect(source.entities.getById("satellite/1/13")).toBeUndefined();
  expect(kept.label).toBeUndefined();
  expect(track.polyline).toBe(polyline);
  expect(
    distance(
      kept.position.getValue(timeAt(source.scenario, 9)),
      positionAt(source.scenario.satellites[1], 9),
    ),
  ).toBeLessThan(0.01);

  const onError = vi.fn();
  source.errorEvent.addEventListener(onError);
  await expect(source.load("43:12,88,6")).rejects.toThrow("lowest terms");
  expect([onError.mock.calls.length, source.isLoading, source.scenario.satellites.length]).toEqual([
    1,
    false,
    12,
  ]);
});

test("it loads text, packets, files and URLs, with the site files beside them", async () => {
  const scenario = createScenario("43:3,44,3", { duration: "1h" });
  const czml = exportCzml(scenario).toString();
  const designOf = async (source) => (await RgtwDataSource.load(source)).scenario.design;
  await withSite({ pages: { "/a.czml": czml }, folders: { "/samples/": "samples" } }, async (url) => {
    for (const source of [
      scenario.design,
      czml,
      JSON.parse(czml),
      new Blob([czml]),
      `${url}/a.czml`,
      new Resource(`${url}/a.czml`),
    ]) {
      expect(await designOf(source)).toEqual(scenario.design);
    }
    expect((await designOf(new URL(`${url}/samples/paper-table1.yaml`))).targets).toHaveLength(10);
    await expect(designOf(`${url}/none.yaml`)).rejects.toThrow("answered 404");
  });
  expect((await designOf(readFileSync("samples/galileo.yaml", "utf8"))).name).toBe("Galileo");
});

test("it needs no browser stand-ins in Node", async () => {
  vi.stubGlobal("Image", undefined);
  Reflect.deleteProperty(globalThis, "Image");
  const source = await RgtwDataSource.load("43:24,44,3").finally(() => vi.unstubAllGlobals());
  expect(source.layers).toContain("cones");
});
