import fc from "fast-check";
import { expect, test } from "vitest";
import { formatInstant } from "../../src/earth/time.js";
import { ephemerisFormatOf } from "../../src/ephemeris/format.js";
import { readEphemerides } from "../../src/ephemeris/read.js";
import { RgtwError } from "../../src/support/errors.js";
import { dateAt, follow, kepler, oem, range, segment, stk } from "./tables.js";

const flight = kepler();
const times = range(0, 600, 60);
const rows = times.map((time) => [time, ...flight(time)]);
const withKeys = (keys) => oem(segment(times, flight, keys));
const KVN = withKeys({});
const STK = stk(rows);
const vectorAt = (time) =>
  ["X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"]
    .map((name, index) => `<${name}>${flight(time)[index] / 1000}</${name}>`)
    .join("");
const XML = `<oem id="CCSDS_OEM_VERS" version="0.0"><body><segment><metadata>
<OBJECT_NAME>A &amp; B</OBJECT_NAME><CENTER_NAME>Earth</CENTER_NAME>
<REF_FRAME>TDR</REF_FRAME><TIME_SYSTEM>UTC</TIME_SYSTEM></metadata><data>
${times.map((time) => `<stateVector><EPOCH>${dateAt(time)}</EPOCH>${vectorAt(time)}</stateVector>`).join("\n")}
</data></segment></body></oem>`;

test("formats are told by their opening", () => {
  expect([KVN, XML, `\uFEFF\n${STK}`].map(ephemerisFormatOf)).toEqual(["oem", "oem-xml", "stk"]);
  for (const other of [
    "",
    "CCSDS_OMM_VERS = 2.0",
    "<ndm><omm/></ndm>",
    "name: stk.v.11",
    '{"name": "<oem>"}',
  ])
    expect(ephemerisFormatOf(other)).toBeUndefined();
});

const COVARIANCE = "COVARIANCE_START\nEPOCH = 2027-01-01T00:00:00\n1e-4\n1e-4 1e-4\nCOVARIANCE_STOP\n";
test.each(
  Object.entries({
    XML,
    "XML with prefixes": XML.replace(/<(\/?)/g, "<$1ndm:"),
    "XML in metres": XML.replace(/<X>(.*?)</g, (_, km) => `<X units="m">${1000 * km}<`),
    "Windows line ends": `\uFEFF${KVN.replaceAll("\n", "\r\n")}`,
    "lower case": KVN.toLowerCase(),
    "day-of-year dates with 12 decimals": KVN.replace(
      /2027-01-01(\S+)/g,
      (_, clock) => `2027-001${clock}000000000Z`,
    ),
    "accelerations and a covariance": KVN.replace(/^2027.*/gm, "$& 0 0 0") + COVARIANCE,
    "leading zeros and long exponents": KVN.replace(
      / (-?)(\d+\.\d{9})/g,
      (_, sign, digits) => ` ${sign}0${digits}e+000`,
    ),
    "rows in reverse": oem(segment(times.toReversed())),
    "a row written twice": oem(segment([0, 60, ...times.slice(1)])),
    GRC: withKeys({ REF_FRAME: "GRC" }),
    "ITRF-93": withKeys({ REF_FRAME: "ITRF-93" }),
    STK,
    "STK in kilometres": stk(
      rows.map(([time, ...state]) => [time, ...state.map((part) => part / 1000)]),
      "distanceunit\tKilometers",
    ),
    "STK with no velocities": stk(
      rows.map((row) => row.slice(0, 4)),
      "",
      "EphemerisTimePos",
    ),
    "STK with a covariance": STK.replace("END", "CovarianceTimePos\n0 1 0 1 0 0 1\nEND"),
  }),
)("%s gives the same flight", (_, text) => {
  const { valid, breaks, warnings, errorFrom } = follow(text);
  expect({ valid, breaks, warnings }).toEqual({ valid: { start: 0, end: 600 }, breaks: [], warnings: [] });
  expect(errorFrom(flight, range(0, 600, 7))).toBeLessThan(0.01);
});

// TDB − TT is at its greatest, 1.66 ms, in early April.
test.each([
  ["TAI", "2027-04-04T00:00:37", "2027-04-04T00:00:00.0000Z"],
  ["GPS", "2027-04-04T00:00:18", "2027-04-04T00:00:00.0000Z"],
  ["TT", "2027-04-04T00:01:09.184", "2027-04-04T00:00:00.0000Z"],
  ["TDB", "2027-04-04T00:01:09.184", "2027-04-03T23:59:59.9983Z"],
  ["TT", "2000-01-01T12:00:00", "2000-01-01T11:58:55.8160Z"],
  ["TAI", "2017-01-01T00:00:36", "2016-12-31T23:59:60.0000Z"],
])("%s %s is %s", (system, start, utc) => {
  const { ephemerides, valid } = follow(oem(segment(times, flight, { TIME_SYSTEM: system }, start)));
  expect(formatInstant(ephemerides[0].start, 4)).toBe(utc);
  expect(valid.end - valid.start).toBeCloseTo(600, 5);
});

test("a row may fall in a leap second", () => {
  const text = oem(segment([0, 60], flight, {}, "2016-12-31T23:59:00")).replace(
    "2017-01-01T00:00:00",
    "2016-12-31T23:59:60",
  );
  expect(formatInstant(follow(text).ephemerides[0].stop)).toBe("2016-12-31T23:59:60Z");
});

test("each object is an ephemeris, named as the file names it", () => {
  const namesIn = (text) => readEphemerides(text, "in/Sat 1.e").ephemerides.map(({ name }) => name);
  expect(namesIn(KVN + withKeys({ OBJECT_NAME: "TWO" }) + segment(range(600, 1200, 60)))).toEqual([
    "SAT",
    "TWO",
  ]);
  expect(namesIn(`<ndm>${XML}${XML.replace("A &amp; B", "007")}</ndm>`)).toEqual(["A & B", "007"]);
  expect(namesIn(withKeys({ OBJECT_NAME: "UNKNOWN" }))).toEqual(["2027-001A"]);
  expect(namesIn(withKeys({ OBJECT_NAME: "SAT\u00a0 1" }))).toEqual(["SAT 1"]);
  expect(namesIn(STK)).toEqual(["Sat 1"]);
});

test.each([
  [/^sat.txt: This is not an ephemeris/, "hello"],
  [/^sat.txt: This ephemeris has no rows/, oem(segment([]))],
  [/:2: SAT has no segment with two rows/, oem(segment([0]))],
  [/:5: .*centred on Moon/, withKeys({ CENTER_NAME: "MOON" })],
  [/:6: REF_FRAME = "RTN": is not a frame/, withKeys({ REF_FRAME: "RTN" })],
  [/:2: This segment has no REF_FRAME/, withKeys({ REF_FRAME: "" })],
  [/:7: The time system MET/, withKeys({ TIME_SYSTEM: "MET" })],
  [/:8: .*is out of place/, KVN.replace("META_STOP\n", "")],
  [/:9: EPOCH = .*not a day in the calendar/, KVN.replace("2027-01-01", "2027-02-30")],
  [/:9: "NaN": is not a number/, KVN.replace("7000.000000000", "NaN")],
  [/:19: .*cut short/, KVN.slice(0, -40)],
  [/:11: This row is dated before/, oem(segment([0, 120, 60, 180]))],
  [
    /:9: .*beyond the altitude limit.*kilometres/,
    oem(segment(times, (time) => flight(time).map((part) => 1000 * part))),
  ],
  [/:9: This vehicle is not in orbit/, oem(segment(times, kepler(6.4e6)))],
  [
    /:6: .*7 km from the Earth's centre.*DistanceUnit/,
    stk(rows.map((row) => row.map((part) => part / 1000))),
  ],
  [/:3: There is no ScenarioEpoch/, STK.replace(/Scen.*\n\n/, "")],
  [/:4: DistanceUnit = "Cubits"/, stk(rows, "DistanceUnit Cubits")],
  [/:4: TimeFormat = "JDate"/, stk(rows, "TimeFormat JDate")],
  [/:5: .*form EphemerisLLATimePos/, stk([[0, 10, 10, 5e5]], "", "EphemerisLLATimePos")],
  [/:6: This row has 7 numbers, and EphemerisTimePos needs 4/, stk(rows, "", "EphemerisTimePos")],
  [/:3: REF_FRAME = "MCI"/, XML.replace("TDR", "MCI")],
  [/:4: This stateVector needs exactly one Y/, XML.replace(/<Y>.*?<\/Y>/, "")],
  [/not valid XML/, XML.slice(0, -30)],
])("refuses with %s", (message, text) => {
  expect(() => follow(text)).toThrow(message);
});

test("a damaged file is refused with a remedy, or gives finite states", () => {
  const damage = fc.constantFrom("", "\n", " ", "-", "9", "e99", ".", "<", "=", "META_START\n");
  fc.assert(
    fc.property(
      fc.constantFrom(KVN, XML, STK),
      fc.nat(),
      fc.nat(30),
      damage,
      (text, place, length, patch) => {
        const at = place % text.length;
        let read: ReturnType<typeof follow>;
        try {
          read = follow(text.slice(0, at) + patch + text.slice(at + length));
        } catch (error) {
          expect(error).toBeInstanceOf(RgtwError);
          expect(error.details).toMatchObject({ file: "sat.txt", remedy: expect.any(String) });
          return;
        }
        for (const share of range(0, 1, 0.125)) {
          const { position, velocity } = read.at(
            read.valid.start + share * (read.valid.end - read.valid.start),
          );
          expect(
            Math.hypot(position.x, position.y, position.z, velocity.x, velocity.y, velocity.z),
          ).toBeLessThan(Infinity);
        }
      },
    ),
    { numRuns: 500 },
  );
});
