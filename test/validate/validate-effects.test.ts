import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import * as Cesium from "cesium";
import { expect, onTestFinished, test, vi } from "vitest";
import { validateFile } from "../../src/files/validate-file.js";
import { CODES } from "../../src/validate/codes.js";
import { validateCzml } from "../../src/validate/validate.js";
import { testInBrowser } from "../helpers/browser.js";
import {
  at,
  codes,
  documentOf,
  drawn,
  every,
  findings,
  load,
  loadSource,
  minutes,
  orbit,
  sampled,
  time,
} from "../helpers/czml-cases.js";
import { withStockViewer } from "../helpers/stock-viewer.js";

// Each case gives a code, words of the effect that its finding states, a document, and what CesiumJS must then do.

const { Cartesian3, Cartographic, Color, JulianDate } = Cesium;
const [epoch, availability, now] = [at(0), minutes(0, 60), time(30)];
const position = { cartographicDegrees: [0, 0, 0] };
const low = orbit({ isFixed: true });
const steps = every(300, 3600);
const flying = { availability, position: sampled(low, steps) };
const point = (keys) => ({ position, point: keys });
const clock = (keys) => ({ clock: { interval: availability, currentTime: at(0), ...keys } });
const line = (...xs) => ({ epoch, cartesian: xs.flatMap(([minute, x]) => [60 * minute, 7e6 + x, 0, 0]) });
const heightAt = (entity, second = 1800) => Cartesian3.magnitude(drawn(entity, second)) - 6_378_137;
const offAt = (entity, second) =>
  Cartesian3.distance(drawn(entity, second), Cartesian3.fromArray(low(second)));
const xAt = (entity, minute) => drawn(entity, 60 * minute)?.x - 7e6;
const stopsWith = (words) => Object.assign(() => undefined, { refusal: words });
const withVelocities = (times, factor) => ({
  epoch,
  interpolationAlgorithm: "HERMITE",
  interpolationDegree: 3,
  cartesianVelocity: times.flatMap((second) => [
    second,
    ...low(second),
    ...low(second + 0.5).map((x, k) => factor * (x - low(second - 0.5)[k])),
  ]),
});
const speedAfter = (entity, second) =>
  Cartesian3.distance(drawn(entity, second), drawn(entity, second + 0.1)) / 0.1;

/** The viewer's clock after it has played for two ticks. */
function played(source, onStop = () => undefined) {
  const running = source.clock.getValue(new Cesium.Clock());
  running.shouldAnimate = true;
  running.onStop.addEventListener(onStop);
  for (let ticks = 0; ticks < 2; ticks++) running.tick();
  return running;
}
const standsStill = (_a, source) => expect(played(source).currentTime).toEqual(source.clock.currentTime);

const LOADED = [
  [
    "too-deep",
    "May load",
    { properties: { p: { value: JSON.parse(`${"[".repeat(300)}${"]".repeat(300)}`) } } },
    (a) => expect(a.properties.p.getValue(now)).toHaveLength(1),
  ],
  ["version", "Refuses", [], stopsWith("version"), { version: "2.0" }],
  ["no-document-packet", "Refuses", [], stopsWith("first CZML packet"), { id: "b", version: undefined }],
  ["misplaced-key", "Ignores", clock({}), (_a, source) => expect(source.clock).toBeUndefined()],
  ["misplaced-key", "Ignores", [], (_a, source) => expect(source.entities.values).toEqual([]), point({})],
  [
    "incomplete-clock",
    "year 0",
    [],
    (_a, source) => expect(source.clock.currentTime).toEqual(Cesium.Iso8601.MINIMUM_VALUE),
    clock({ currentTime: undefined }),
  ],
  [
    "incomplete-clock",
    "to 9999",
    [],
    (_a, source) => expect(source.clock.stopTime).toEqual(Cesium.Iso8601.MAXIMUM_VALUE),
    clock({ interval: undefined }),
  ],
  [
    "incomplete-clock",
    "into the interval",
    [],
    (_a, source) => expect(JulianDate.lessThan(played(source).currentTime, time(60))).toBe(true),
    clock({ currentTime: at(90) }),
  ],
  [
    "clock-misses-data",
    "none",
    flying,
    (a, { clock }) =>
      expect(
        a.availability.intersect(
          new Cesium.TimeIntervalCollection([
            new Cesium.TimeInterval({ start: clock.startTime, stop: clock.stopTime }),
          ]),
        ).isEmpty,
      ).toBe(true),
    clock({ interval: minutes(90, 99), currentTime: at(90) }),
  ],
  [
    "clock-misses-data",
    "present moment",
    { availability: "2001-01-01T00:00:00Z/2001-01-02T00:00:00Z" },
    (_a, source) =>
      expect(
        Math.abs(JulianDate.secondsDifference(played(source).currentTime, JulianDate.now())),
      ).toBeLessThan(600),
    clock({ step: "SYSTEM_CLOCK" }),
  ],
  ["clock-stopped", "Never moves", flying, standsStill, clock({ multiplier: 0 })],
  ["clock-stopped", "Never moves", flying, standsStill, clock({ multiplier: -60 })],
  ["clock-stopped", "Never moves", flying, standsStill, clock({ range: "CLAMPED", currentTime: at(60) })],
  ["clock-stopped", "multiplier is 0", { availability: `${at(0)}/2026-01-01T00:00:59Z` }, standsStill],
  [
    "clock-stopped",
    "Hangs",
    flying,
    (_a, source) => {
      let loops = 0;
      expect(() => played(source, () => void expect(++loops, "looping").toBeLessThan(1000))).toThrow(
        "looping",
      );
    },
    clock({ interval: minutes(0, 0), step: "TICK_DEPENDENT" }),
  ],

  [
    "unknown-key",
    "Ignores",
    { postion: position },
    (a) => expect([a.position, a.postion]).toEqual([undefined, undefined]),
  ],
  [
    "unknown-enum",
    "default",
    { position: { ...position, referenceFrame: "ICRF" } },
    (a) => expect(a.position.referenceFrame).toBe(Cesium.ReferenceFrame.FIXED),
  ],
  ["wrong-type", "Ignores", point({ color: "red" }), (a) => expect(a.point.color).toBeUndefined()],
  ["wrong-type", "exception", { availability: 5 }, stopsWith("")],
  [
    "nonstandard-value",
    "as it was meant",
    point({ color: { rgba: ["213", "0", "40", 255] } }),
    (a) => expect(a.point.color.getValue(now).toBytes()).toEqual([213, 0, 40, 255]),
  ],
  [
    "nonstandard-value",
    "as it was meant",
    point({ color: { epoch, rgba: [0, "0", 0, 0, 255, 3600, "255", 0, 0, 255] } }),
    (a) => expect(a.point.color.getValue(now).red).toBe(0.5),
  ],
  [
    "nonstandard-value",
    "as it was meant",
    [{ id: 7, position }, { position: { reference: "7#position" } }],
    (a) => expect(a.position.getValue(now).x).toBe(6_378_137),
  ],
  [
    "nonstandard-value",
    "as it was meant",
    [{ id: "7", name: "P" }, { parent: 7 }],
    (a) => expect(a.parent.name).toBe("P"),
  ],
  [
    "nonstandard-value",
    "as it was meant",
    { position },
    (a) => expect(a.position).toBeDefined(),
    { version: "1.1" },
  ],
  [
    "nonstandard-value",
    "as it was meant",
    flying,
    (_a, source) =>
      expect(JulianDate.secondsDifference(played(source).currentTime, time(0))).toSatisfy(
        (seconds) => seconds > 0 && seconds < 600,
      ),
    clock({ multiplier: "60" }),
  ],
  [
    "nonstandard-value",
    "absent",
    { position: { ...position, interval: null } },
    (a) => expect(a.position.isConstant).toBe(true),
  ],
  ["nonstandard-value", "absent", point({ color: null }), (a) => expect(a.point.color).toBeUndefined()],
  ["nonstandard-value", "as it was meant", { name: 25544 }, (a) => expect(`${a.name}`).toBe("25544")],
  ["missing-value", "Stops loading", { position: {} }, stopsWith("not a valid CZML interval")],
  ["missing-value", "unset", point({ color: {} }), (a) => expect(a.point.color).toBeUndefined()],
  [
    "ambiguous-value",
    "one of",
    { position: { ...position, cartesian: [7e6, 0, 0] } },
    (a) => expect(xAt(a, 0)).toBe(0),
  ],
  [
    "array-length",
    "NaN",
    { position: { epoch, cartesian: [0, 7e6, 0, 0, 3600, 7e6, 0] } },
    (a) => expect(drawn(a, 1800).z).toBeNaN(),
  ],
  [
    "not-a-number",
    "Computes with 0",
    { position: { epoch, cartesian: [0, 7e6, 0, 0, 3600, null, 0, 0] } },
    (a) => expect(drawn(a, 1800).x).toBe(3.5e6),
  ],
  [
    "not-a-number",
    "as text",
    { position: { cartesian: ["7000000", 0, 0] } },
    (a) => expect(Cartesian3.add(drawn(a, 0), Cartesian3.UNIT_X, new Cartesian3()).x).toBe("70000001"),
  ],
  [
    "out-of-range",
    "as it is",
    { position: { cartographicDegrees: [0, 120, 0] } },
    (a) => expect(Cartographic.fromCartesian(drawn(a, 0)).latitude).toBeCloseTo(Math.PI / 3),
  ],

  [
    "time-syntax",
    "Stops loading",
    { position: { ...line([0, 0], [60, 0]), epoch: "2026-02-30T00:00:00Z" } },
    stopsWith("ISO 8601"),
  ],
  ["reversed-interval", "stops the loading", { availability: minutes(60, 0) }, stopsWith("required")],
  ["interval-syntax", "Stops loading", { availability: at(0) }, stopsWith("interval")],
  [
    "reversed-interval",
    "never applies",
    { availability: minutes(60, 0) },
    (a) => expect(a.isAvailable(now)).toBe(false),
    clock({}),
  ],
  [
    "empty-availability",
    "all times",
    { availability: [] },
    (a) => expect(a.isAvailable(time(1e6))).toBe(true),
  ],
  [
    "instant-availability",
    "that instant only",
    { availability: minutes(30, 30) },
    (a) => expect([now, time(30.0001)].map((when) => a.isAvailable(when))).toEqual([true, false]),
  ],
  [
    "interval-gap",
    "Draws nothing then",
    { availability, position: [{ interval: minutes(0, 9), ...position }] },
    (a) => expect(a.position.getValue(now)).toBeUndefined(),
  ],
  [
    "interval-gap",
    "in the gaps too",
    { availability, ...point({ show: [{ interval: minutes(0, 9), boolean: true }] }) },
    (a) => expect(Cesium.Property.getValueOrDefault(a.point.show, now, true)).toBe(true),
  ],
  [
    "unused-interval",
    "Never uses",
    { availability, ...point({ pixelSize: { interval: minutes(70, 80), number: 9 } }) },
    (a) =>
      expect(
        every(5, 90).filter(
          (minute) => a.isAvailable(time(minute)) && a.point.pixelSize.getValue(time(minute)),
        ),
      ).toEqual([]),
  ],

  [
    "missing-epoch",
    "Stops loading",
    { position: { ...line([0, 0], [60, 0]), epoch: undefined } },
    stopsWith(""),
  ],
  [
    "time-unit",
    "to 2026-02-11T16:00:00Z",
    {
      availability,
      position: sampled((ms) => low(ms / 1000), every(3e5, 3.6e6), { referenceFrame: "FIXED" }),
    },
    (a) => expect([3.6e6, 3.6e6 + 1].map((second) => drawn(a, second) !== undefined)).toEqual([true, false]),
  ],
  [
    "sample-order",
    "keeps only the last",
    { position: line([60, 8], [0, 0], [60, 2]) },
    (a) => expect(xAt(a, 30)).toBe(1),
  ],
  [
    "samples-do-not-cover",
    "no value",
    { availability, position: line([0, 0], [9, 0]) },
    (a) => expect(drawn(a, 1800)).toBeUndefined(),
  ],
  [
    "linear-interpolation",
    "straight lines",
    { position: { ...line([0, 0], [60, 8], [70, 0]), interpolationDegree: 2 } },
    (a) => expect(xAt(a, 30)).toBe(4),
  ],
  [
    "too-few-samples",
    "straight line",
    { position: { ...line([0, 0], [60, 8]), interpolationAlgorithm: "LAGRANGE", interpolationDegree: 5 } },
    (a) => expect(xAt(a, 15)).toBe(2),
  ],
  [
    "leaves-orbit",
    "off its orbit",
    { position: sampled(low, every(1800, 10_800)) },
    (a, _source, effect) => {
      const [, when, off] = /At (\S+), puts it about ([\d,]+) km/.exec(effect);
      const second = (Date.parse(when) - Date.parse(epoch)) / 1000;
      expect(offAt(a, second) / 1000 / Number(off.replace(",", ""))).toBeCloseTo(1, 1);
    },
  ],
  [
    "conflicting-packets",
    "displaces",
    [{ position }, { position: { cartesian: [7e6, 0, 0] } }],
    (a) => expect(xAt(a, 0)).toBe(0),
  ],
  [
    "frame-change",
    "Throws away",
    [
      { position: { ...line([0, 0], [40, 0]), referenceFrame: "INERTIAL" } },
      { position: line([50, 0], [60, 0]) },
    ],
    (a) => expect(drawn(a, 1800)).toBeUndefined(),
  ],
  [
    "mixed-samples",
    "flies off",
    [{ position: withVelocities(every(300, 900), 1) }, { position: sampled(low, every(300, 3000, 1200)) }],
    (a) => expect(offAt(a, 1800)).toBeGreaterThan(1e5),
  ],
  [
    "mixed-samples",
    "flies off",
    [{ position: sampled(low, every(300, 900)) }, { position: withVelocities(every(300, 2100, 1200), 1) }],
    (a) => expect(offAt(a, 1650)).toBeGreaterThan(1e6),
  ],

  [
    "kilometres",
    "Reads metres",
    { position: { cartesian: [7000, 0, 0] } },
    (a) => expect(drawn(a, 0).x).toBe(7000),
  ],
  [
    "kilometres",
    "stalls",
    { position: withVelocities(steps, 0.001) },
    (a) => expect(speedAfter(a, 600)).toBeLessThan(20),
  ],
  [
    "wrong-coordinates",
    "at most 602 m",
    { position: { cartesian: [11.3, 48.1, 600] } },
    (a) => expect(Cartesian3.magnitude(drawn(a, 0))).toBeCloseTo(602, 0),
  ],
  [
    "wrong-coordinates",
    "within a few degrees",
    {
      position: {
        epoch,
        cartographicDegrees: every(60, 1800).flatMap((second) => [second, second / 1000, 0.5, 5e5]),
      },
    },
    (a) => expect(Cartesian3.angleBetween(drawn(a, 1800), Cartesian3.UNIT_X)).toBeLessThan(0.04),
  ],
  [
    "inside-earth",
    "inside the globe",
    { position: { cartesian: [4e6, 0, 0] } },
    (a) => expect(heightAt(a)).toBeLessThan(-2e6),
  ],
  [
    "inside-earth",
    "bends the path",
    {
      position: sampled((second) => (second === 1800 ? [0, 0, 0] : low(second)), steps, {
        referenceFrame: "FIXED",
      }),
    },
    (a) =>
      expect([heightAt(a), offAt(a, 1350) > 1e5, offAt(a, 2250) > 1e5]).toEqual([-6_378_137, true, true]),
  ],
  [
    "zero-velocities",
    "halt",
    { position: withVelocities(steps, 0) },
    (a) => expect(speedAfter(a, 600)).toBeLessThan(10),
  ],
  [
    "zero-velocities",
    "use no velocities",
    { position: { ...withVelocities(steps, 0), interpolationAlgorithm: "LAGRANGE", interpolationDegree: 5 } },
    (a) => expect(offAt(a, 1650)).toBeLessThan(100),
  ],
  [
    "past-the-pole",
    "far side",
    { position: { cartographicRadians: [0, 2, 0] } },
    (a) => expect(drawn(a, 0).x).toBeLessThan(0),
  ],
  [
    "degrees",
    "radians",
    { position, billboard: { image: "a.png", rotation: 90 } },
    (a) => expect(a.billboard.rotation.getValue(now)).toBe(90),
  ],
  [
    "colour-range",
    "wraps",
    point({ color: { rgba: [300, 0, 0, 255] } }),
    (a) => expect(Color.fromRgba(a.point.color.getValue(now).toRgba()).toBytes()[0]).toBeLessThan(50),
  ],
  [
    "colour-scale",
    "Divides by 255",
    point({ color: { rgba: [1, 0, 0, 1] } }),
    (a) => expect(a.point.color.getValue(now).alpha).toBe(1 / 255),
  ],
  [
    "not-unit-length",
    "Normalises",
    { orientation: { unitQuaternion: [0, 0, 0, 2] } },
    (a) => expect(a.orientation.getValue(now).w).toBe(1),
  ],
  [
    "not-unit-length",
    "fails on zero",
    { orientation: { unitQuaternion: [0, 0, 0, 0] } },
    (a) => expect(a.orientation.getValue(now).w).toBeNaN(),
  ],
  [
    "ignored-frame",
    "drifts",
    { position: { ...position, referenceFrame: "INERTIAL" } },
    (a) =>
      expect(Cartesian3.distance(a.position.getValue(time(0)), a.position.getValue(now))).toBeGreaterThan(
        8e5,
      ),
  ],
  [
    "ignored-frame",
    "fixed to the Earth",
    { polyline: { positions: { referenceFrame: "INERTIAL", cartesian: [7e6, 0, 0, 0, 7e6, 0] } } },
    (a) => expect(a.polyline.positions.getValue(now)[0].x).toBe(7e6),
  ],
  [
    "inertial-years",
    "TEME",
    { position: { ...line([0, 0], [60, 0]), epoch: "1969-07-16T00:00:00Z", referenceFrame: "INERTIAL" } },
    (a) => {
      const when = JulianDate.fromIso8601("1969-07-16T00:30:00Z");
      const matrix = Cesium.Transforms.computeTemeToPseudoFixedMatrix(when);
      expect(a.position.getValue(when)).toEqual(
        Cesium.Matrix3.multiplyByVector(matrix, new Cartesian3(7e6, 0, 0), new Cartesian3()),
      );
    },
  ],
  [
    "custom-array",
    "only the last",
    { properties: { p: [1, 2, 3] } },
    (a) => expect(a.properties.p.getValue(now)).toBe(3),
  ],

  ["reference-syntax", "Stops loading", { position: { reference: "b" } }, stopsWith("")],
  [
    "dangling-reference",
    "no value",
    { position: { reference: "b#position" } },
    (a) => expect(a.position.getValue(now)).toBeUndefined(),
  ],
  [
    "empty-reference",
    "no value",
    [{ id: "b" }, { position: { reference: "b#position" } }],
    (a) => expect(a.position.getValue(now)).toBeUndefined(),
  ],
  [
    "reference-type",
    "default",
    point({ color: { reference: "#position" } }),
    (a) => expect(Color.clone(a.point.color.getValue(now))).toEqual(Color.WHITE),
  ],
  [
    "no-velocity",
    "unset",
    { position, orientation: { velocityReference: "#position" } },
    (a) => expect(a.orientation.getValue(now)).toBeUndefined(),
  ],
  [
    "reference-loop",
    "stack overflows",
    { position: { reference: "#position" } },
    (a) => expect(() => a.position.getValue(now)).toThrow("call stack"),
  ],
  [
    "missing-parent",
    "empty entity",
    { parent: "b" },
    (a, source) => expect(a.parent).toBe(source.entities.getById("b")),
  ],
  ["parent-loop", "stack overflows", [{ parent: "b" }, { id: "b", parent: "a" }], stopsWith("call stack")],
  [
    "parent-availability",
    "shows without",
    [
      { id: "b", availability: minutes(0, 9) },
      { parent: "b", availability },
    ],
    (a) => expect([a.parent.isAvailable(now), a.isAvailable(now) && a.isShowing]).toEqual([false, true]),
  ],
];

test.each(LOADED)("%s, case %#: %s", async (code, words, packets, check, head = {}) => {
  const found = findings(packets, head);
  expect(found).toMatchObject([{ code, effect: expect.stringContaining(words) }]);
  // CesiumJS prints each error that it throws.
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  const loading = loadSource(documentOf(packets, head));
  if (check.refusal !== undefined) return expect(loading).rejects.toThrow(check.refusal || undefined);
  const source = await loading;
  check(source.entities.getById("a"), source, found[0].effect);
});

test("official-schema: CesiumJS loads a bare custom property, which that schema refuses", async () => {
  expect(CODES["official-schema"].effect).toContain("May load");
  expect((await load({ properties: { plane: 2 } })).properties.plane.getValue(now)).toBe(2);
});

const named = (name) => `[{"id":"document","version":"1.0"},{"id":"a","name":${name}}]`;
const REFUSED = "refused";

/** What the entity's name comes to, when CesiumJS fetches the bytes in a browser. */
const FETCHED = [
  ["empty-file", "Refuses", "", REFUSED],
  ["not-text", "Refuses", gzipSync(named('"x"')), REFUSED],
  ["encoding", "refuses", Buffer.from(named('"x"'), "utf16le"), REFUSED],
  ["utf-16", "Loads it", Buffer.from(`\uFEFF${named('"é"')}`, "utf16le"), "é"],
  ["damaged-text", "replacement mark", Buffer.from(named('"é"'), "latin1"), "\uFFFD"],
  ["json-syntax", "Refuses", named("'x'"), REFUSED],
  ["json-comment", "Refuses", named('"x"/**/'), REFUSED],
  ["trailing-comma", "Refuses", named('"x",'), REFUSED],
  ["non-finite", "Refuses", named("NaN"), REFUSED],
  ["truncated", "Refuses", named('"x"').slice(0, -1), REFUSED],
  ["duplicate-key", "Keeps the last", named('"x","name":"y"'), "y"],
  ["not-an-array", "refuses it", '{"id":"a","name":"x"}', REFUSED],
  ["not-an-array", "loads no entity", '{"id":"document","version":"1.0"}', "no entity"],
];

const color = { rgba: [255, 0, 255, 255] };
const material = { solidColor: { color } };
const svg =
  '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><path d="M0 0h20v10H0z" fill="#f0f"/></svg>';
const billboard = (keys) => ({
  position,
  billboard: { image: `data:image/svg+xml,${encodeURIComponent(svg)}`, ...keys },
});
const label = (keys) => ({ position, label: { text: "MM", font: "40px serif", fillColor: color, ...keys } });
const ball = (keys) => ({
  position,
  ellipsoid: { radii: { cartesian: [1e6, 1e6, 1e6] }, material, ...keys },
});
const disc = (keys) => ({
  position,
  ellipse: {
    semiMajorAxis: 2e6,
    semiMinorAxis: 2e6,
    material: { solidColor: { color: { rgba: [0, 0, 255, 255] } } },
    outline: true,
    outlineColor: color,
    ...keys,
  },
});
const ends = [
  { id: "b", position: { cartographicDegrees: [-60, 40, 5e5] } },
  { id: "c", position: { cartographicDegrees: [60, 40, 5e5] } },
];
const link = (keys) => [
  ...ends,
  { polyline: { positions: { references: ["b#position", "c#position"] }, width: 3, material, ...keys } },
];
const trail = (keys) => ({
  position: sampled(low, every(300, 1800, -1800)),
  path: { width: 3, material, ...keys },
});
const isAbsent = (bad, good) => expect([bad.count, good.count > 0]).toEqual([0, true]);
const isSame = (bad, good) => expect([bad, good.count > 0]).toEqual([good, true]);

/** A faulty document, the same with the fix that is advised, and how their magenta pixels must compare. */
const DRAWN = [
  ["incomplete-graphic", "Draws nothing", label({ text: undefined }), label({}), isAbsent],
  ["incomplete-graphic", "Draws nothing", billboard({ image: "" }), billboard({}), isAbsent],
  [
    "bad-font",
    "page's own font",
    label({ font: "serif" }),
    label({}),
    (bad, good) => expect(bad.count).toSatisfy((count) => count > 0 && count < good.count / 3),
  ],
  ["bad-geometry", "Draws nothing", billboard({ scale: 0 }), billboard({}), isAbsent],
  [
    "bad-geometry",
    "upside down",
    billboard({ scale: -1 }),
    billboard({}),
    (bad, good) => expect([bad.count, good.row - bad.row]).toEqual([good.count, 10]),
  ],
  [
    "bad-geometry",
    "larger",
    ball({ innerRadii: { cartesian: [2e6, 2e6, 2e6] } }),
    ball({}),
    (bad, good) => expect(bad.count).toBeGreaterThan(2 * good.count),
  ],
  [
    "not-drawn",
    "Draws nothing",
    { position, agi_conicSensor: { radius: 2e6, outerHalfAngle: 1, lateralSurfaceMaterial: material } },
    ball({}),
    isAbsent,
  ],
  ["not-drawn", "Draws nothing", disc({}), disc({ height: 0 }), isAbsent],
  ["not-drawn", "at height 0", disc({ fill: false }), disc({ fill: false, height: 0 }), isSame],
  ["unbounded-path", "does not draw", trail({}), trail({ leadTime: 900, trailTime: 900 }), isAbsent],
  ["curved-line", "Bends", link({}), link({ arcType: "GEODESIC" }), isSame],
  [
    "nonstandard-value",
    "as it was meant",
    point({ color, pixelSize: "10" }),
    point({ color, pixelSize: 10 }),
    isSame,
  ],
  [
    "nonstandard-value",
    "as it was meant",
    point({ color, pixelSize: 10, show: 1 }),
    point({ color, pixelSize: 10 }),
    isSame,
  ],
  [
    "nonstandard-value",
    "as it was meant",
    point({ color, pixelSize: 10, show: 0 }),
    point({ color, pixelSize: 10 }),
    isAbsent,
  ],
];

testInBrowser("files are read, and graphics drawn, as their findings say", () =>
  withStockViewer(
    async (page) => {
      for (const [code, words, contents, outcome] of FETCHED) {
        const bytes = Buffer.from(contents);
        expect(await validateFile(Readable.from([bytes]))).toMatchObject([
          { code, effect: expect.stringContaining(words) },
        ]);
        const loaded =
          await page.evaluate(`Cesium.CzmlDataSource.load(URL.createObjectURL(new Blob([new Uint8Array([${[...bytes]}])])))
          .then(({ entities }) => entities.values[0]?.name ?? "no entity", () => "${REFUSED}")`);
        expect(loaded, code).toBe(outcome);
      }
      await page.evaluate(`
        // An image that cannot be loaded is logged as an error, and here that is expected.
        console.error = () => {};
        Object.assign(viewer.scene.globe, { show: false });
        viewer.camera.setView({ destination: Cesium.Cartesian3.fromDegrees(0, 0, 2e7) });
        window.magenta = async (document) => {
          viewer.clock.currentTime = Cesium.JulianDate.fromIso8601("${epoch}");
          await show(document);
          await settle();
          viewer.render();
          const pixels = viewer.scene.context.readPixels();
          const rows = [];
          for (let at = 0; at < pixels.length; at += 4)
            if (pixels[at] > 90 && pixels[at + 1] < 50) rows.push(Math.floor(at / 4 / viewer.canvas.width));
          return { count: rows.length, row: rows[0] };
        }; 0`);
      const pictures = new Map();
      const picture = async (packets) => {
        const text = JSON.stringify(documentOf(packets));
        if (!pictures.has(text)) pictures.set(text, await page.evaluate(`magenta(${text})`));
        return pictures.get(text);
      };
      for (const [code, words, bad, good, compare] of DRAWN) {
        expect(findings(bad)).toMatchObject([{ code, effect: expect.stringContaining(words) }]);
        expect(codes(good)).toEqual([]);
        compare(await picture(bad), await picture(good));
      }
      const fonts = [
        "serif",
        "12px",
        "12 serif",
        "12 px serif",
        "",
        "bold 12pt Lucida Console",
        "italic 1.2em/2 'A B', serif",
        "12px/14px serif",
        "large serif",
        "caption",
        "80% Arial",
        '12px"A"',
        "600 serif",
      ];
      const accepted = await page.evaluate((all) => all.map((font) => CSS.supports("font", font)), fonts);
      expect(fonts.map((font) => codes(label({ font })).length === 0)).toEqual(accepted);
    },
    { viewport: { width: 200, height: 160 } },
  ),
);

test("no-time-zone: the time moves with the viewer's zone", async () => {
  const packet = { availability: "2026-01-01T00:00:00/2026-01-02T00:00:00" };
  expect(findings(packet)).toMatchObject([
    { code: "no-time-zone", effect: expect.stringContaining("own time zone") },
  ]);
  const startIn = async (zone) => {
    vi.stubEnv("TZ", zone);
    return (await load(packet)).availability.start;
  };
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(JulianDate.secondsDifference(await startIn("UTC"), await startIn("Asia/Seoul"))).toBe(9 * 3600);
});

test.each([
  point({ color: { rgba: ["40", "red", 0, 255] } }),
  point({ color: { rgbaf: ["1", 0, 0, 1] } }),
  point({ color: { rgba: ["300", 0, 0, 255] } }),
  point({ color: { epoch, rgba: ["0", "9", 0, 0, 255, "60", "9", 0, 0, 255] } }),
  { position: { cartesian: null } },
  { properties: { p: null } },
])("%j, which CesiumJS misreads, is still an error", (packet) => {
  expect(validateCzml(documentOf(packet)).map(({ severity }) => severity)).toContain("error");
});

test("every code has a case here", () => {
  const tried = [...LOADED, ...FETCHED, ...DRAWN].map(([code]) => code);
  expect(Object.keys(CODES).filter((code) => !tried.includes(code))).toEqual([
    "official-schema",
    "no-time-zone",
  ]);
});
