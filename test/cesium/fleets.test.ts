import { Cartesian3, JulianDate, Matrix3, ReferenceFrame, Transforms } from "cesium";
import fc from "fast-check";
import { eciToEcf, gstime, propagate, twoline2satrec } from "satellite.js";
import { expect, test } from "vitest";
import { RgtwDataSource, RgtwPositionProperty } from "../../src/cesium.js";
import { exportCzml, RgtwError } from "../../src/index.js";
import { withSite } from "../helpers/browser.js";
import { loadIcrf, timeAt } from "../helpers/cesium.js";
import { between } from "../helpers/designs.js";
import { KINDS, omm, scenarioWith, sgp4Of } from "../helpers/element-sets.js";
import { LOW, MOLNIYA, OEM, START, TABLE, TLES, tablePosition } from "../helpers/fleets.js";
import { distance, vector } from "../helpers/geometry.js";

const RECORDS = Object.entries(KINDS).map(([name, fields], index) => omm(name, index + 1, fields));
const satellitesOf = ({ entities }) => entities.values.filter(({ id }) => id.startsWith("satellite/"));
const namesOf = (source) => satellitesOf(source).map(({ name }) => name);

/** Metres from an entity to where satellite.js puts a TLE. */
function errorOf(entity, tle, date = new Date("2026-08-18T20:00:00Z")) {
  const { position } = propagate(twoline2satrec(...tle.split("\n").slice(1, 3)), date);
  const { x, y, z } = eciToEcf(position, gstime(date));
  return distance(
    entity.position.getValue(JulianDate.fromDate(date)),
    vector([1000 * x, 1000 * y, 1000 * z]),
  );
}

test("each kind of orbit is within a metre of satellite.js, for as long as it is valid", async () => {
  const source = await RgtwDataSource.load(JSON.stringify(RECORDS));
  const { scenario } = source;
  expect(namesOf(source)).toEqual(Object.keys(KINDS));
  fc.assert(
    fc.property(fc.nat(RECORDS.length - 1), between(0, 1), (index, share) => {
      const { start, end } = scenario.fleets[0].satellites[index].trajectory.valid;
      const time = start + share * (end - start);
      const found = satellitesOf(source)[index].position.getValue(timeAt(scenario, time));
      expect(distance(found, sgp4Of(RECORDS[index], scenario)(time))).toBeLessThan(1);
    }),
  );
});

test("TLEs load as text, a Blob, a URL, a design's file, an option, a scenario and our own CZML", async () => {
  const pages = { "/data/sky.tle": TLES, "/data/design.yaml": "fleets:\n  - file: sky.tle\n" };
  const { scenario } = await RgtwDataSource.load(TLES);
  await withSite({ pages }, async (url) => {
    const file = `${url}/data/sky.tle?key=secret`;
    const ways = [
      [TLES],
      [TLES.replaceAll("\n", "\r")],
      [new Blob([TLES])],
      [new File([Buffer.from(`\uFEFF${TLES}`, "utf16le")], "sky.txt")],
      [file],
      [new URL(`${url}/data/design.yaml`)],
      [{ fleets: [{ file }] }],
      ["43:1,44,3", { fleets: [{ file }] }],
      [scenario],
      [exportCzml(scenario).toString()],
    ];
    for (const way of ways) {
      const source = await RgtwDataSource.load(...way);
      const [low, high] = satellitesOf(source).slice(-3);
      expect(namesOf(source).slice(-3)).toEqual(["SL-99 R/B", "HIGH 1", "FALLING"]);
      expect(Math.max(errorOf(low, LOW), errorOf(high, MOLNIYA))).toBeLessThan(1);
      expect(JSON.stringify(source.scenario.design)).not.toContain("secret");
    }
  });
});

test("OMM loads as one line of XML", async () => {
  const fields = Object.entries(RECORDS[0]).map(([key, value]) => `<${key}>${value}</${key}>`);
  const source = await RgtwDataSource.load(
    `<omm id="CCSDS_OMM_VERS" version="2.0"><body><segment>${fields.join("")}</segment></body></omm>`,
  );
  expect(namesOf(source)).toEqual(["low"]);
});

test("an ephemeris is followed through its burn, and its satellite and all it carries exist only in the table", async () => {
  const options = { start: START, duration: "3h", layers: "points,orbits,cones,footprints" };
  const { entities, scenario } = await RgtwDataSource.load(OEM, options);
  const at = (seconds) => timeAt(scenario, seconds);
  for (const time of [TABLE.start, 1234.5, TABLE.burn - 0.01, TABLE.burn + 0.01, TABLE.end]) {
    const found = entities.getById("satellite/1/1").position.getValue(at(time));
    expect(distance(found, vector(tablePosition(time)))).toBeLessThan(0.1);
  }
  for (const kind of ["satellite", "orbit", "cone", "footprint"]) {
    const entity = entities.getById(`${kind}/1/1`);
    const times = [TABLE.start - 0.001, TABLE.start, TABLE.end, TABLE.end + 0.001].map(at);
    expect(
      times.map((time) => entity.isAvailable(time)),
      kind,
    ).toEqual([false, true, true, false]);
    expect(
      times.map((time) => entity.position.getValue(time) !== undefined),
      kind,
    ).toEqual([false, true, true, false]);
  }
});

test("an update keeps the entities, `start` moves only the clock, and a designed satellite outlives a real one", async () => {
  const source = await RgtwDataSource.load(TLES, { select: ["HIGH*", 44444] });
  expect(namesOf(source)).toEqual(["HIGH 1", "FALLING"]);
  const [first] = satellitesOf(source);

  await source.load(TLES, { select: ["SL-*"], start: "2026-08-19T00:00:00Z" });
  expect(satellitesOf(source)).toEqual([first]);
  expect(JulianDate.toIso8601(source.clock.startTime)).toBe("2026-08-19T00:00:00Z");
  expect(errorOf(first, LOW)).toBeLessThan(1);
  await expect(source.load(TLES, { select: ["NOBODY"] })).rejects.toThrow(RgtwError);
  expect(namesOf(source)).toEqual(["SL-99 R/B"]);

  const later = JulianDate.fromIso8601("2026-10-30T00:00:00Z");
  const existing = () =>
    ["satellite", "footprint"].map((kind) => source.entities.getById(`${kind}/1/1`).isAvailable(later));
  expect(existing()).toEqual([false, false]);
  await source.load("43:1,44,3", { start: "2026-08-19T00:00:00Z", duration: "1d" });
  expect(satellitesOf(source)).toEqual([first]);
  expect(existing()).toEqual([true, true]);
});

test("the position property finds a real satellite, in both frames, until it decays", async () => {
  const constellations = [{ inclinationDeg: 43, satellites: 2, revolutions: 44, days: 3 }];
  const scenario = await scenarioWith(RECORDS, { constellations });
  await loadIcrf(scenario);
  const satellite = scenario.fleets[0].satellites.at(-1);
  const [time, after] = [600, satellite.trajectory.valid.end + 1].map((each) => timeAt(scenario, each));
  const expected = sgp4Of(RECORDS.at(-1), scenario)(600);
  for (const key of ["decaying", "satellite/2/6", 8, satellite]) {
    const property = new RgtwPositionProperty(scenario, key);
    const inertial = property.getValueInReferenceFrame(time, ReferenceFrame.INERTIAL);
    const turned = Matrix3.multiplyByVector(
      Transforms.computeIcrfToFixedMatrix(time),
      inertial,
      new Cartesian3(),
    );
    expect(Math.max(distance(property.getValue(time), expected), distance(turned, expected))).toBeLessThan(1);
    expect(property.getValue(after)).toBeUndefined();
    expect(property.getValueInReferenceFrame(after, ReferenceFrame.INERTIAL)).toBeUndefined();
    expect([7, 8].map((other) => property.equals(new RgtwPositionProperty(scenario, other)))).toEqual([
      false,
      true,
    ]);
  }
  expect(() => new RgtwPositionProperty(scenario, 9)).toThrow("from 1 to 8");
});

test("the information box gives a round orbit one altitude, and an ellipse its perigee and apogee", async () => {
  const [low, high] = satellitesOf(await RgtwDataSource.load(LOW + MOLNIYA)).map(({ description }) =>
    /about (.*?) km/.exec(description.getValue())[1].replaceAll(",", "").split(" to ").map(Number),
  );
  // These follow from the mean motion and the eccentricity, by Kepler's third law.
  expect(low).toEqual([expect.closeTo(696, -1.5)]);
  expect(high).toEqual([expect.closeTo(1057, -2), expect.closeTo(39_297, -2.5)]);
});
