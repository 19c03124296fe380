import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as Cesium from "cesium";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { interpolant } from "../../src/validate/interpolate.js";
import { SampleTable } from "../../src/validate/sample-table.js";
import { flagsOf, interpolationOf } from "../../src/validate/track-flags.js";
import { validateCzml } from "../../src/validate/validate.js";
import {
  at,
  codes,
  documentOf,
  drawn,
  every,
  findings,
  load,
  minutes,
  orbit,
  sampled,
} from "../helpers/czml-cases.js";
import { outside, testWithOutside } from "../helpers/requirements.js";

const [epoch, availability] = [at(0), minutes(0, 180)];
const low = orbit();
const lowFixed = orbit({ isFixed: true });
const molniya = orbit({ perigeeKm: 600, apogeeKm: 39_750, inclinationDeg: 63.4, isFixed: true });
const stationary = orbit({ perigeeKm: 35_786, inclinationDeg: 0.05, isFixed: true });
const steps = every(300, 10_800);
const point = { pixelSize: 8 };
const curved = { interpolationAlgorithm: "LAGRANGE", interpolationDegree: 5 };
const route = (times, place, settings = {}) => ({
  point,
  position: {
    epoch,
    cartographicDegrees: times.flatMap((second) => [second, ...place(second)]),
    ...settings,
  },
});
const inRadians = (path) => (second) => {
  const { longitude, latitude, height } = Cesium.Cartographic.fromCartesian(
    Cesium.Cartesian3.fromArray(path(second)),
  );
  return [longitude, latitude, height];
};
const timedBy = (write, position) => ({
  ...position,
  cartesian: position.cartesian.map((item, k) => (k % 4 ? item : write(item))),
});
const setDate = (date) => {
  vi.setSystemTime(date);
  onTestFinished(() => void vi.useRealTimers());
};

test.each([
  ["clock-other-year", "warning clock-misses-data $[0].clock", /2025.*2026/],
  ["colour-text-label", "warning nonstandard-value $[1].label.fillColor.rgba[0]", /Remove the quotes/],
  ["degrees-in-cartesian-orbit", "warning wrong-coordinates $[1].position.cartesian", /cartographicDegrees/],
  [
    "degrees-in-cartesian-site",
    "warning wrong-coordinates $[1].position.cartesian",
    /602 m.*cartographicDegrees/,
  ],
  ["gap-long", "warning leaves-orbit $[1].position", /no samples for 1 h 40 min.*3,369 km under/],
  ["inertial-1969", "warning inertial-years $[1].position", /1969/],
  ["instant-availability", "warning instant-availability $[1].availability", /stops when it starts/],
  ["lagrange-degree1", "warning linear-interpolation $[1].position", /824 km/],
  ["millisecond-times", "warning time-unit $[1].position.cartesian", /7.6 m\/s.*milliseconds/],
  ["near-duplicate-times", "warning leaves-orbit $[1].position", /0.001 s apart/],
  ["numeric-id-zero", "warning nonstandard-value $[1].id", /as it was meant/],
  [
    "radians-in-degrees",
    "warning wrong-coordinates $[1].position.cartographicDegrees",
    /cartographicRadians/,
  ],
  ["sparse-degree5", "warning leaves-orbit $[1].position", /36 min apart on an orbit of 1 h 36 min/],
  ["system-clock", "warning clock-misses-data $[0].clock.step", /SYSTEM_CLOCK_MULTIPLIER/],
  ["velocity-then-plain", "error mixed-samples $[2].position.cartesian", /no velocities/],
  ["zero-multiplier", "warning clock-stopped $[0].clock.multiplier", /is 0/],
  ["zero-sample", "warning inside-earth $[1].position.cartesian[72]", /Earth's centre/],
  ["zero-velocities", "warning zero-velocities $[1].position.cartesianVelocity", /real velocities/],
])("%s gives %s", (name, expected, words) => {
  setDate("2026-06-01");
  const text = readFileSync(`test/fixtures/field-cases-czml/${name}.czml`, "utf8");
  for (const found of [validateCzml(text), validateCzml(JSON.parse(text))]) {
    expect(found.map(({ severity, code, path }) => `${severity} ${code} ${path}`)).toEqual([expected]);
    expect(`${found[0].message} ${found[0].effect} ${found[0].fix}`).toMatch(words);
  }
});

test("positions between samples are those of CesiumJS", async () => {
  const row = fc.tuple(
    fc.integer({ min: 20, max: 90 }),
    fc.array(fc.integer({ min: 1, max: 9999 }), { minLength: 6, maxLength: 6 }),
  );
  const settings = fc.constantFrom(
    ["LINEAR", "cartesian"],
    ["LAGRANGE", "cartesian"],
    ["LAGRANGE", "cartesianVelocity"],
    ["HERMITE", "cartesianVelocity"],
  );
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 2, maxLength: 14 }),
    settings,
    fc.integer({ min: 1, max: 11 }),
    fc.nat(),
    async (rows, [algorithm, form], degree, pick) => {
      const table = new SampleTable(form !== "cartesian");
      let second = 0;
      const numbers = rows.flatMap(([step, state]) => {
        second += step;
        table.add(second, state);
        return [second, ...state.slice(0, form === "cartesian" ? 3 : 6)];
      });
      const fields = {
        epoch,
        interpolationAlgorithm: algorithm,
        interpolationDegree: degree,
        [form]: numbers,
      };
      const step = pick % (rows.length - 1);
      const method = interpolationOf(flagsOf({ fields, form }, undefined), degree);
      const ours = interpolant(table, step, method)(table.time(step) + 7.5);
      const theirs = drawn(await load({ position: fields }), table.time(step) + 7.5);
      expect(Cesium.Cartesian3.distance(ours, theirs)).toBeLessThan(1e-3);
    },
  );
  await fc.assert(property, { numRuns: 200 });
});

test("a path is reported if CesiumJS is far off its orbit, and never if it is near", async () => {
  const shape = fc.record({
    perigeeKm: fc.constantFrom(300, 800, 1400, 20_200),
    rise: fc.constantFrom(0, 0, 500, 8000, 36_000),
    inclinationDeg: fc.constantFrom(0, 28, 63.4, 90, 98),
    isFixed: fc.boolean(),
  });
  const counts = { near: 0, far: 0 };
  const property = fc.asyncProperty(
    shape,
    fc.integer({ min: 30, max: 300 }),
    fc.constantFrom(2, 3, 5, 7, 11),
    fc.constantFrom(0, 0, 3, 8),
    async (given, spread, degree, missing) => {
      const path = orbit({ ...given, apogeeKm: given.perigeeKm + given.rise });
      const step = Math.round(orbit({ perigeeKm: given.perigeeKm }).period * (spread / 500) ** 2);
      const times = every(step, 30 * step, -9 * step).toSpliced(15, missing);
      const packet = { position: sampled(path, times, { interpolationDegree: degree }) };
      const entity = await load(packet);
      const share = (second) => {
        const truth = Cesium.Cartesian3.fromArray(path(second));
        return Cesium.Cartesian3.distance(drawn(entity, second), truth) / Cesium.Cartesian3.magnitude(truth);
      };
      const worst = Math.max(...every(step / 4, times.at(-1) - 1, times[0] + 1).map(share));
      if (worst > 0.004 && worst < 0.05) return;
      counts[worst < 0.05 ? "near" : "far"]++;
      expect(codes(packet), `${worst}`).toEqual(worst < 0.05 ? [] : ["leaves-orbit"]);
    },
  );
  await fc.assert(property, { numRuns: 300 });
  expect(Math.min(counts.near, counts.far)).toBeGreaterThan(30);
});

describe("paths", () => {
  const gapped = steps.filter((second) => second <= 2400 || second >= 8400);
  const dense = every(2, 30_000).filter((second) => second <= 11_000 || second >= 14_000);
  const stale = (second) => low(Math.floor(second));
  const hermite = (times) => ({
    ...sampled(low, [], { interpolationAlgorithm: "HERMITE", interpolationDegree: 3, cartesian: undefined }),
    cartesianVelocity: times.flatMap((second) => [
      second,
      ...low(second),
      ...low(second + 0.5).map((x, k) => x - low(second - 0.5)[k]),
    ]),
  });
  const inPackets = (times) => times.map((second) => ({ position: sampled(low, [second]) }));
  const crowd = Array.from({ length: 1200 }, (_, k) => ({
    id: `c${k}`,
    availability,
    position: sampled(low, k ? [0, 1, 2, 3, 4, 5] : steps, { forwardExtrapolationType: "HOLD" }),
  }));

  test.each([
    ["a gap in a long array", "leaves-orbit", /no samples for 50 min/, { position: sampled(low, dense) }],
    [
      "a gap between packets",
      "leaves-orbit",
      /no samples/,
      [gapped.slice(0, 9), gapped.slice(9)].map((times) => ({ position: sampled(low, times) })),
    ],
    [
      "a gap of days",
      "leaves-orbit",
      /no samples for 9 d/,
      { position: sampled(lowFixed, [...steps, ...every(300, 800_000, 790_000)]) },
    ],
    ["one sparse sample to a packet", "leaves-orbit", /too sparse/, inPackets(every(1800, 10_800))],
    [
      "samples more than an orbit apart",
      "leaves-orbit",
      /too sparse/,
      { position: sampled(lowFixed, every(7200, 86_400)) },
    ],
    [
      "a perigee between even samples",
      "leaves-orbit",
      /too sparse/,
      { position: sampled(molniya, every(1800, 60_000, 20_000)) },
    ],
    [
      "sparse velocities",
      "leaves-orbit",
      /too sparse for degree 3/,
      { position: hermite(every(2000, 12_000)) },
    ],
    [
      "a stale value",
      "leaves-orbit",
      /0.5 s apart/,
      { position: sampled(stale, steps.toSpliced(12, 0, 3300.5), { referenceFrame: "INERTIAL" }) },
    ],
    [
      "dates",
      "leaves-orbit",
      /no samples/,
      { position: timedBy((second) => at(second / 60), sampled(low, gapped)) },
    ],
    [
      "a gap after many others",
      "leaves-orbit",
      /no samples/,
      [
        ...crowd,
        ...crowd.map((packet) => ({ ...packet, id: `d${packet.id}` })),
        { availability, position: sampled(low, gapped) },
      ],
    ],
    [
      "LINEAR by name",
      "linear-interpolation",
      /10 min apart/,
      {
        position: sampled(low, every(600, 6000), {
          interpolationAlgorithm: "LINEAR",
          interpolationDegree: 1,
        }),
      },
    ],
    [
      "two samples",
      "linear-interpolation",
      /40 min apart/,
      { position: { epoch, cartesian: sampled(low, [0, 2400]).cartesian } },
    ],
    [
      "Unix seconds",
      "time-unit",
      /Unix seconds/,
      { availability, position: timedBy((second) => 1_767_225_600 + second, sampled(low, steps)) },
    ],
    [
      "Unix milliseconds",
      "time-unit",
      /Unix milliseconds/,
      {
        availability,
        position: {
          ...timedBy((second) => 1_767_225_600_000 + 1000 * second, sampled(low, steps)),
          epoch: "1970-01-01T00:00:00Z",
        },
      },
    ],
    [
      "minutes",
      "time-unit",
      /minutes/,
      { availability, position: timedBy((second) => second / 60, sampled(lowFixed, steps)) },
    ],
    [
      "days",
      "time-unit",
      /days/,
      { position: timedBy((second) => second / 86_400, sampled(molniya, steps)) },
    ],
    [
      "a lorry in milliseconds",
      "time-unit",
      /milliseconds/,
      { availability, ...route(every(60_000, 10_800_000), (ms) => [9 + ms / 1e7, 48, 400]) },
    ],
    [
      "a short arc in radians",
      "wrong-coordinates",
      /radians/,
      route(every(60, 900), inRadians(lowFixed), curved),
    ],
    [
      "a flight in radians",
      "wrong-coordinates",
      /wrap/,
      route(every(600, 6000), (second) => [
        3.05 + second / 3e4 - (second > 2700 ? 2 * Math.PI : 0),
        0.7,
        11_000,
      ]),
    ],
    [
      "degrees in a list",
      "wrong-coordinates",
      /longitude/,
      { polyline: { positions: { cartesian: [10, 50, 0, 11, 51, 0] } } },
    ],
    [
      "a height for a radius",
      "inside-earth",
      /km under/,
      { point, position: { cartesian: [3e6, 2e6, 1e6] } },
    ],
    ["a marker at the centre", "inside-earth", /centre/, [{ position: { cartesian: [0, 0, 0] } }, { point }]],
    [
      "a height of no data",
      "inside-earth",
      /100 km under/,
      route([0, 60, 120], (second) => [9, 48, second === 60 ? -99_999 : 400]),
    ],
    [
      "velocities after none",
      "mixed-samples",
      /have velocities/,
      [{ position: sampled(low, steps) }, { position: hermite(every(300, 12_000, 11_100)) }],
    ],
    [
      "the year 2051",
      "inertial-years",
      /2051/,
      { position: sampled(low, steps, { epoch: "2051-01-01T00:00:00Z" }) },
    ],
    [
      "a constant in 1960",
      "inertial-years",
      /1960/,
      {
        availability: "1960-01-01T00:00:00Z/1960-01-02T00:00:00Z",
        position: { referenceFrame: "INERTIAL", cartesian: [7e6, 0, 0] },
      },
    ],
  ])("%s: %s", (_name, code, words, packets) => {
    expect(findings(packets)).toMatchObject([{ code, message: expect.stringMatching(words) }]);
  });

  // Even in eccentric anomaly, and so crowded at perigee.
  const uneven = every(0.15, 14, -1.5).map((anomaly) =>
    Math.round(((anomaly - 0.737 * Math.sin(anomaly)) * molniya.period) / (2 * Math.PI)),
  );
  const transfer = orbit({ perigeeKm: 550, apogeeKm: 35_786 });
  const ascent = (second) => [
    -80.6 + 20 * (second / 540) ** 3,
    28.5,
    2e5 * Math.sin((Math.PI * second) / 1080) ** 2,
  ];
  const descent = (second) => [-150 + 65 * Math.sin(second / 1150), 30, 4e5 * (1 - second / 1800) ** 2];

  test.each([
    ["an orbit every 10 minutes", { position: sampled(low, every(600, 10_800)) }],
    ["an orbit every 2 seconds", { position: sampled(lowFixed, every(2, 9000)) }],
    [
      "Molniya at uneven times",
      { availability: minutes(0, 1400), position: sampled(molniya, uneven, { interpolationDegree: 11 }) },
    ],
    [
      "padded ends",
      { availability, position: sampled(low, every(1200, 16_800, -6000), { interpolationDegree: 11 }) },
    ],
    ["velocities", { position: hermite(every(600, 12_000)) }],
    [
      "a gap outside the availability",
      { availability: [minutes(0, 25), minutes(155, 180)], position: sampled(low, gapped) },
    ],
    [
      "a gap that a later packet fills",
      [gapped, every(300, 8100, 2700)].map((times) => ({ position: sampled(low, times) })),
    ],
    ["a gap in what is deleted", [{ position: sampled(low, gapped) }, { delete: true }]],
    ["one sample to a packet", inPackets(steps)],
    [
      "a stream among many others",
      [
        { availability, position: sampled(low, every(1200, 4800, -6000), { interpolationDegree: 11 }) },
        ...crowd,
        ...crowd.map((packet) => ({ ...packet, id: `d${packet.id}` })),
        { position: sampled(low, every(1200, 16_800, 6000), { interpolationDegree: 11 }) },
      ],
    ],
    [
      "a burn",
      {
        position: sampled((second) => (second < 0 ? low : transfer)(second), every(60, 3000, -2970), {
          referenceFrame: "INERTIAL",
        }),
      },
    ],
    ["a geostationary satellite each day", { position: sampled(stationary, every(86_400, 864_000)) }],
    [
      "a geostationary satellite at 0° E",
      route(
        every(3600, 172_800),
        (second) => [1 + Math.sin(second / 7000) / 5, Math.sin(second / 13_713), 35_786_000],
        curved,
      ),
    ],
    [
      "the Moon",
      { position: sampled(orbit({ perigeeKm: 357_000, apogeeKm: 399_000 }), every(86_400, 2_592_000)) },
    ],
    [
      "a geostationary satellite, padded round one minute",
      {
        availability: minutes(0, 1),
        position: sampled(stationary, every(21_540, 43_080, -21_540), { interpolationDegree: 3 }),
      },
    ],
    ["an escape", { position: sampled((second) => [7e6, 12_000 * second, 0], steps) }],
    ["a launch", route(every(30, 540), ascent, curved)],
    ["a re-entry", route(every(60, 1800), descent, curved)],
    ["a sounding rocket", route(every(20, 520), (second) => [21, 68, 4.6 * second * (520 - second)], curved)],
    ["an airliner each hour", route(every(3600, 25_200), (second) => [-74 + second / 340, 45, 11_000])],
    ["a ship in the Gulf of Guinea", route(every(3600, 86_400), (second) => [-3.1 + second / 14_000, 1, 0])],
    ["a submarine", route(every(600, 6000), (second) => [142.2, 11.35, -1.8 * second])],
    ["a mine", { point, position: { cartographicDegrees: [27.4, -26.4, -2400] } }],
    ["a place on a spherical Earth", { point, position: { cartesian: [6_371_000, 0, 0] } }],
    ["the North Pole", { point, position: { cartesian: [12, 7, 6_356_752] } }],
    [
      "a shell round the Earth",
      { position: { cartesian: [0, 0, 0] }, ellipsoid: { radii: { cartesian: [7e6, 7e6, 7e6] } } },
    ],
    ["an unseen origin", { position: { cartesian: [0, 0, 0] } }],
    [
      "a clamped point",
      { point: { heightReference: "CLAMP_TO_GROUND" }, position: { cartographicDegrees: [9, 48, -32_768] } },
    ],
    [
      "seconds since 2000",
      {
        availability,
        position: {
          ...timedBy((second) => 820_540_805 + second, sampled(low, steps)),
          epoch: "2000-01-01T00:00:00Z",
        },
      },
    ],
  ])("nothing in %s", (_name, packets) => {
    expect(findings(packets)).toEqual([]);
  });

  test.each([low, molniya])("the step that is advised mends the path", (path) => {
    const [{ fix }] = findings({ position: sampled(path, every(2000, 50_000)) });
    const step = Number(/every (\d+) s/.exec(fix)[1]);
    expect(findings({ position: sampled(path, every(step, 50_000)) })).toEqual([]);
  });

  test("with no availability, padding is what lies outside the clock", () => {
    const packet = { position: sampled(low, every(1200, 16_800, -6000), { interpolationDegree: 11 }) };
    expect(codes(packet)).toEqual(["leaves-orbit"]);
    expect(codes(packet, { clock: { interval: availability, currentTime: epoch } })).toEqual([]);
  });

  test("a continuation is judged only by settings that it gives", () => {
    const found = (settings) =>
      validateCzml({ id: "a", position: sampled(low, gapped, settings) }, { continuation: true });
    expect(found({})).toMatchObject([{ code: "leaves-orbit", path: "$.position" }]);
    expect(found({ interpolationAlgorithm: undefined, interpolationDegree: undefined })).toEqual([]);
  });
});

describe("clocks", () => {
  const moving = { availability, point, position: sampled(low, steps) };
  const station = {
    id: "b",
    availability: minutes(0, 9999),
    point,
    position: { cartographicDegrees: [9, 48, 0] },
  };
  const clock = (start, stop, rest = {}) => ({
    clock: { interval: minutes(start, stop), currentTime: at(start), ...rest },
  });

  test.each([
    [["clock-misses-data"], clock(180, 360), moving],
    [["clock-misses-data"], clock(500, 600), [moving, station]],
    [["clock-misses-data"], clock(500, 600), { ...moving, availability: undefined }],
    [["clock-misses-data"], clock(70, 80), { ...moving, availability: [minutes(0, 60), minutes(90, 180)] }],
    [["clock-stopped"], clock(0, 180, { multiplier: -60 }), moving],
    [["clock-stopped"], clock(0, 180, { currentTime: at(180), range: "CLAMPED" }), moving],
    [["clock-stopped"], clock(9, 9), moving],
    [["clock-stopped"], {}, { ...moving, availability: `${at(0)}/2026-01-01T00:00:45Z` }],
    [[], clock(170, 360), moving],
    [
      [],
      clock(500, 600),
      [
        moving,
        {
          ...moving,
          id: "c",
          availability: undefined,
          position: sampled(low, steps, { forwardExtrapolationType: "HOLD" }),
        },
      ],
    ],
    [[], clock(500, 600), [moving, { id: "document", ...clock(0, 180) }]],
    [[], clock(0, 180, { multiplier: -60, currentTime: at(180) }), moving],
    [[], clock(0, 180, { step: "SYSTEM_CLOCK", multiplier: 0 }), moving],
  ])("case %#: %j under %j", (expected, head, packets) => {
    setDate(at(30));
    expect(codes(packets, head)).toEqual(expected);
  });
});

test("a deletion is found behind any number of references", () => {
  const links = Array.from({ length: 101 }, (_, k) => ({
    id: `l${k}`,
    polyline: { positions: { references: Array(1000).fill("a#position") } },
  }));
  const place = { position: { cartographicDegrees: [9, 48, 0] } };
  const packets = [
    place,
    ...links,
    { id: "b", ...place },
    { id: "c", position: { reference: "b#position" } },
    { id: "b", delete: true },
  ];
  expect(validateCzml(documentOf(packets))).toMatchObject([{ code: "dangling-reference", packetId: "c" }]);
});

testWithOutside("real documents have only the faults of motion that CesiumJS shows", async () => {
  const MOTION =
    /leaves-orbit|inside-earth|time-unit|wrong-coord|clock-|inertial-years|mixed-samples|instant-|bad-font|zero-vel/;
  const corpus = join(outside, "czml-corpus");
  const read = (file) => JSON.parse(readFileSync(join(corpus, file), "utf8"));
  const files = readdirSync(corpus, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".czml"),
  );
  const found = files.sort().flatMap((file) =>
    validateCzml(read(file), { continuation: /part[23]/.test(file) })
      .filter(({ code }) => MOTION.test(code))
      .map(({ code, packetId }) => `${file} ${code} ${packetId}`),
  );
  // The first is at [1, 2, 3]. In the second, one of two samples with the same time has had its time rounded.
  expect(found).toEqual([
    "cesium/specs-ValidationDocument.czml inside-earth VelocityPosition",
    "czml3/simple.czml leaves-orbit Satellite/Geoeye1",
  ]);
  const { position } = await load({ position: read("czml3/simple.czml")[7].position });
  const when = Cesium.JulianDate.fromIso8601("2012-03-15T20:27:26Z");
  expect(
    Cesium.Cartesian3.magnitude(position.getValueInReferenceFrame(when, Cesium.ReferenceFrame.INERTIAL)),
  ).toBeGreaterThan(2.7e7);
});
