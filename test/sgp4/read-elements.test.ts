// Element files as they are met in the field. Each must give the very sets that the clean file does.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { sgp4, twoline2satrec } from "satellite.js";
import { expect, test } from "vitest";
import { createScenario, RgtwError } from "../../src/index.js";
import * as rgtwSgp4 from "../../src/sgp4.js";
import { rgtw } from "../helpers/command.js";

const { crosscheck, exportOmmCsv, exportOmmKvn, exportOmmXml, fitElements, parseElements } = rgtwSgp4;
const FOLDER = "test/fixtures/field-cases-elements";
const fleet = createScenario("43:3,44,3", { duration: "1d" });

function read(text, options) {
  const warnings = [];
  const sets = parseElements(text, { ...options, onWarning: (warning) => warnings.push(warning) });
  return { sets, warnings };
}

test.each([
  ["satnogs-style.json", []],
  ["tle-line-fields.json", []],
  ["count-header.tle", ["1 line (line 1) held no elements and went unread."]],
  ["no-checksum.tle", ["6 TLE lines (from line 2) had no checksum, so damage would go unnoticed."]],
  ["placeholder-checksum.tle", ["6 TLE lines (from line 2) had a wrong checksum, which was ignored."]],
])("%s gives the design's own sets", (name, warnings) => {
  const ignoreChecksums = name.startsWith("placeholder");
  const result = read(readFileSync(`${FOLDER}/${name}`, "utf8"), { ignoreChecksums });
  expect(result).toEqual({ sets: parseElements(`${rgtwSgp4.exportTle(fleet)}`), warnings });
  expect(crosscheck(fleet, { elements: result.sets }).maxErrorKm).toBeCloseTo(10.47, 2);
});

test("the command names the way past a wrong checksum, and fails SGP4-XP by name", () => {
  const run = (name, ...rest) =>
    rgtw([
      "crosscheck",
      "43:3,44,3",
      "--duration",
      "1d",
      "--json",
      "--elements",
      `${FOLDER}/${name}`,
      ...rest,
    ]);
  expect(run("placeholder-checksum.tle")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("use --ignore-checksums."),
  });
  expect(run("placeholder-checksum.tle", "--ignore-checksums").json()).toMatchObject({
    pass: true,
    warnings: [expect.stringContaining("wrong checksum")],
  });
  const { status, json } = run("type4.tle");
  expect([status, json().satellites.map(({ name, failure }) => [name, failure])]).toEqual([
    1,
    [1, 2, 3].map((number) => [`RGT-W-${number}`, "Ephemeris type 4 (SGP4-XP) is not for SGP4."]),
  ]);
});

const signed = (body) =>
  body + ([...body.replaceAll("-", "1").replace(/\D/g, "")].reduce((sum, digit) => sum + +digit, 0) % 10);
const SETS = [
  [
    "ALPHA (A)",
    signed("1 25544U 98067A   27001.51782528 -.00002182  00000-0 -11606-4 0  292"),
    signed("2 25544  51.6416 247.4627 0006703 130.5360 325.0288 15.7212539156353"),
  ],
  [
    "Beta 2",
    signed("1 A0002U          27002.00000000  .00000000  00000+0  00000+0 0    1"),
    signed("2 A0002   2.0000   1.0000 7000000   0.0000   2.0000  2.00560000    1"),
  ],
];
const each = (write, between = "\n") => SETS.map((set) => write(...set)).join(between);
const json = (write) => JSON.stringify(SETS.map((set) => write(...set)));
const keyed = (write) => JSON.stringify(Object.fromEntries(SETS.map(([name, a, b]) => [name, write(a, b)])));
const clean = each((...lines) => lines.join("\n"));

test.each(
  Object.entries({
    "non-breaking spaces": clean.replaceAll(" ", "\u00A0"),
    "typeset minus signs": clean.replaceAll("-", "\u2212"),
    "spaces run together": clean.replace(/ +/g, " "),
    "tabs for spaces": clean.replace(/^[12] .*/gm, (line) => line.replace(/ +/g, "\t")),
    "no checksums": clean.replace(/^([12] .{66}).$/gm, "$1"),
    "an email": `Hello,\n\nhere are the 2 sets for 1 January.\n\n${each((...lines) => `${lines.join("\n")}\nDecay rate: 1.2e-05 rev/day^2`)}\n-- \nOps`,
    "a quoted reply": clean.replace(/^/gm, "> "),
    "a web page": `<html><body><h1>Fleet</h1>\n<pre>${clean.replaceAll("\n", "<br>\n").replaceAll("  ", " &nbsp;")}</pre></html>`,
    "labelled lines": each((name, a, b) => `name = "${name}"\nline1 = "${a}"\nline2 = '${b}';`),
    "times after line 2": each((name, a, b) => `${name}\n${a}\n${b}      0.0   1440.0   120.00`),
    "one set to a line": each((...lines) => lines.join(" ")),
    "a set that is commented out": `${clean}\n# ${SETS[0][1]}`,
    "CSV with no headings": Papa.unparse(SETS),
    "CSV with other columns": `Fleet\n\nid;Line 2;Line 1;Satellite name\n${each((name, a, b) => `7;${b};${a};${name}`)}`,
    "CSV with one TLE column": Papa.unparse(SETS.map(([name, a, b]) => ({ name, TLE: `${a}\n${b}` }))),
    "JSON with line1": json((name, line1, line2) => ({ line2, line1, line0: `0\u00A0${name}` })),
    "JSON with a part of an OMM": json((name, l1, l2) => ({ name, mean_motion: 15, l1, l2 })),
    "JSON with a list of lines": json((name, ...tle) => ({ satName: name, tle })),
    "JSON with an inner object": json((name, first, second) => ({ name, orbit: { first, second } })),
    "JSON from N2YO": json((satname, a, b) => ({ info: { satid: 1, satname }, tle: `${a}\r\n${b}` })),
    "JSON in a reply": `{"total":2,"member":${json((name, line1, line2) => ({ name, line1, line2 }))}}`,
    "JSON keyed by name": keyed((a, b) => [a, b]),
    "JSON objects keyed by name": keyed((tle1, tle2) => ({ tle1, tle2 })),
    "JSON lists": JSON.stringify(SETS),
    "JSON Lines": each((name, a, b) => JSON.stringify({ name, a, b })),
  }),
)("TLEs are read from %s", (_, text) => {
  expect(read(text).sets.map(({ name, tle }) => [name, ...tle])).toEqual(SETS);
});

test("a sentence or a count before a set is not its name", () => {
  const [, ...lines] = SETS[0];
  for (const before of ["The latest is:", "This is the latest.", "1 3", "-----"])
    expect(read([before, ...lines].join("\n")).sets[0].name).toBe("25544");
});

test.each([
  [" 00000 0", 0],
  ["        ", 0],
  [" 12345 0", 0.12345],
  ["-12345 1", -1.2345],
  ["  1234-3", 0.01234e-3],
  ["87000-10", 0.87e-10],
])("B* written %j is %d", (field, value) => {
  const [, first, second] = SETS[0];
  const [{ tle }] = parseElements(`${signed(`${first.slice(0, 44)}${field} ${field} 0  292`)}\n${second}`);
  const satrec = twoline2satrec(...tle);
  expect(satrec.bstar).toBe(value);
  expect(satrec.nddot + sgp4(satrec, 0).position.x).not.toBeNaN();
  expect(tle[0]).toBe(signed(tle[0].slice(0, 68)));
});

test.each([
  [clean.replace(`${SETS[0][1]}\n`, ""), "line 2: Expected line 1"],
  [clean.replace(`${SETS[0][2]}\n`, ""), 'line 3: Expected line 2 of a TLE, but found "Beta 2"'],
  [clean.slice(0, -20), "line 6: A TLE line has 69 characters"],
  [clean.slice(0, -125), "line 5: Expected line 2"],
  [json((name, a, b) => ({ name, a, b })).replace("7000000", "7000001"), "record 2, checksum"],
  ["Nothing to see here.", "no element sets"],
])("damage is still refused: %#", (text, message) => expect(() => read(text)).toThrow(message));

test("a character lost from a line is refused, or changes no element", async () => {
  const lines = clean.split("\n");
  const elements = (tle) => ({ ...twoline2satrec(...tle), satnum: 0 });
  const expected = SETS.map(([, ...tle]) => elements(tle));
  for (const row of [1, 2, 4, 5]) {
    for (let column = 0; column < 69; column++) {
      const text = lines.with(row, lines[row].slice(0, column) + lines[row].slice(column + 1)).join("\n");
      const result = await Promise.resolve(text)
        .then(parseElements)
        .catch((error) => error);
      if (!(result instanceof RgtwError))
        expect(
          result.map(({ tle }) => elements(tle)),
          text,
        ).toEqual(expected);
    }
  }
});

const csv = `${exportOmmCsv(createScenario("43:3,44,3", { epoch: "2027-03-14T06:30:18Z" }))}`;
const rows = Papa.parse(csv.trim()).data;
const resaved = (cell, delimiter) =>
  Papa.unparse(
    rows.map((row) => row.map(cell)),
    { delimiter },
  );
const comma = (cell) => cell.replace(/(\d)\.(\d)/, "$1,$2");

test.each(
  Object.entries({
    "semicolons and decimal commas": `\uFEFFsep=;\r\n${resaved(comma, ";")}`,
    "quoted decimal commas": resaved(comma, ","),
    "tabs and headings in words": resaved(
      (cell) => cell.replace(/^[A-Z_]+$/, (key) => key.toLowerCase().replaceAll("_", " ")),
      "\t",
    ),
    "a title, padding and a footer": `Fleet; March,,\n,,\n${csv.replace(/(\d)\r?\n/g, "$1,,\n")},,,\nFrom the catalogue,,`,
    "an American date": csv.replace(/2027-03-14T06(:30:\S+?),/g, "3/14/2027 6$1 AM,"),
    "a German date": csv.replaceAll("2027-03-14T", "14.03.2027 "),
    "formatted numbers": csv.replace(/,9000(\d),/g, ',"90,00$1",').replaceAll(",43,", ",4.30E+01,"),
    "repeated headings": csv.replace(/\nRGT-W-3/, `\n${rows[0]}$&`),
  }),
)("OMM CSV is read with %s", (_, text) => {
  expect(text).not.toBe(csv);
  expect(read(text).sets).toEqual(parseElements(csv));
  expect(read(text).sets[2].omm).toMatchObject({ NORAD_CAT_ID: 90_003, INCLINATION: 43 });
});

test("an epoch that a spreadsheet has spoilt is not passed in silence", () => {
  const withEpoch = (epoch) => read(csv.replace(/2027-03-14T[\d:.]+/, epoch));
  expect(withEpoch("3/14/2027 6:30").warnings).toEqual([expect.stringContaining("(line 2) had no seconds")]);
  expect(withEpoch("3/4/2027 6:30:18").sets[0].problem).toContain("ambiguous");
  for (const epoch of ["30:18.0", "46460.27104"])
    expect(withEpoch(epoch).sets[0].problem).toContain("yyyy-mm-dd hh:mm:ss.000");
});

const [omm] = fitElements(fleet);
const [xml, kvn] = [`${exportOmmXml(fleet)}`, `${exportOmmKvn(fleet)[0].text}`];
test.each([
  [JSON.stringify({ ...omm, EPHEMERIS_TYPE: 4 }), "SGP4-XP"],
  [JSON.stringify({ ...omm, CENTER_NAME: "MOON" }), "MOON"],
  [JSON.stringify({ name: "RGT-W-1", CENTER_NAME: "MARS", a: SETS[0][1], b: SETS[0][2] }), "MARS"],
  [csv.replace(",0,U,", ",4,U,"), "SGP4-XP"],
  [xml.replace(">EARTH<", ">MOON<"), "MOON"],
  [xml.replace("<EPHEMERIS_TYPE>0", "<EPHEMERIS_TYPE>4"), "SGP4-XP"],
  [kvn.replace("= EARTH", "= MARS"), "MARS"],
  [kvn.replace("EPHEMERIS_TYPE = 0", "EPHEMERIS_TYPE = 6"), "type 6"],
])("what is not for SGP4 fails by name: %#", (text, reason) => {
  expect(parseElements(text)[0]).toMatchObject({ name: "RGT-W-1", problem: expect.stringContaining(reason) });
});
