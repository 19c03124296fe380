import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readPlaces } from "../../src/index.js";

const fixture = (name) => readFileSync(`test/fixtures/field-cases-sites/${name}`);

async function read(contents) {
  const warnings = [];
  const { sites } = await readPlaces(contents, { file: "f", onWarning: (each) => warnings.push(each) });
  return {
    places: sites.map((site) => [site.latitudeDeg, site.longitudeDeg]),
    warnings: warnings.join("\n"),
  };
}

/** Each sheet is its attributes and its rows. A cell is a number, a text, or XML. */
function workbook(sheets, settings = "") {
  const cell = (value) => {
    if (typeof value === "number") return `<c><v>${value}</v></c>`;
    return value.startsWith("<") ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const link = (id, type) => `<Relationship Id="${id}" Type="/${type}" Target="${id}.xml"/>`;
  const files = {
    "xl/workbook.xml": `<workbook>${sheets.map(([attributes], at) => `<sheet name="S${at}" ${attributes} r:id="s${at}"/>`).join("")}${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels":
      link("styles", "styles") + sheets.map((_, at) => link(`s${at}`, "worksheet")).join(""),
    "xl/styles.xml": '<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs>',
  };
  for (const [at, [, ...rows]] of sheets.entries())
    files[`xl/s${at}.xml`] =
      `<sheetData>${rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData>`;
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])));
}
const HEADER = ["name", "lat", "lon", "mask"];

test.each([
  [
    "total-row.csv",
    "[[37.5665,126.978],[51.5074,-0.1278],[-33.4489,-70.6693]]",
    /Line 5, "Total", is left out/,
  ],
  ["dms-time-format.xlsx", "[[37.5665,126.978]]", /^$/],
  ["chart-sheet.xlsx", "[[37.5,127],[10,20]]", /^$/],
  ["far-cell.xlsx", "[[37.5,127]]", /XFD1048576/],
])("%s", async (name, expected, warning) => {
  const { places, warnings } = await read(fixture(name));
  expect(places.flat()).toEqual(
    JSON.parse(expected)
      .flat()
      .map((degrees) => expect.closeTo(degrees, 9)),
  );
  expect(warnings).toMatch(warning);
});

test.each(["hidden", "veryHidden"])("a %s first sheet gives way to one that is shown", async (state) =>
  expect(
    await read(
      workbook([
        [`state="${state}"`, HEADER, ["Old", 1, 2]],
        ["", HEADER, ["New", 3, 4]],
      ]),
    ),
  ).toEqual({
    places: [[3, 4]],
    warnings: 'Only the sheet "S1" is read, not "S0" (hidden).',
  }),
);

test.each([
  ["<c><f>1+4</f></c>", "no stored value"],
  ["<c><f>1+4</f><v></v></c>", "no stored value"],
  ["<c><f>1+4</f><v>0</v></c>", "no stored value", '<calcPr fullCalcOnLoad="1"/>'],
  ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', "formula that failed"],
  ['<c s="1"><v>46000</v></c>', "formatted as a date"],
])("a mask of %s is refused", (cell, message, settings?) =>
  expect(read(workbook([["", HEADER, ["A", 1, 2, cell]]], settings))).rejects.toThrow(
    new RegExp(`f:2: D2.*${message}`),
  ),
);

test("a formula's stored value is read, and one with none does no harm in a column that is not used", async () => {
  const row = ["A", "<c><f>1+4</f><v>5</v></c>", 2, 0, "<c><f>B2</f></c>"];
  expect((await read(workbook([["", [...HEADER, "note"], row]]))).places).toEqual([[5, 2]]);
});

test.each(["Grand Total,300,400", "Average:,1,2", "SUM,,"])("the row %s is left out", async (row) =>
  expect(await read(`name,lat,lon\nTotal Refinery,1,2\n${row}`)).toEqual({
    places: [[1, 2]],
    warnings: expect.stringContaining("Line 3"),
  }),
);

test("totals with no label get a warning", async () =>
  expect((await read("lat,lon\n1.5,2\n3,4\n5,-7\n9.5,-1")).warnings).toContain("sums of those above"));
