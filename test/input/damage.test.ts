import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createScenario, describeScenario, parseDesign, parseSites, RgtwError } from "../../src/index.js";
import { parseCoordinate } from "../../src/input/coordinate.js";
import * as sgp4 from "../../src/sgp4.js";

const SCRAPS = [
  ..."0123456789.,:;-+eE/\"'°#[]{}<>&*= \t\n\r\0",
  "NaN",
  "1e999",
  "99999999999",
  "null",
  "__proto__",
  "\uD800",
];

/** One of `texts`, with a few characters cut, changed or added. */
function damaged(texts) {
  const edit = fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(3), fc.constantFrom("", ...SCRAPS));
  return fc
    .tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 4 }))
    .map(([text, edits]) =>
      edits.reduce((sofar, [place, cut, scrap]) => {
        const at = place % (sofar.length + 1);
        return sofar.slice(0, at) + scrap + sofar.slice(at + cut);
      }, text),
    );
}

function expectSound(action) {
  try {
    JSON.stringify(action(), (key, value) => {
      if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
      return value;
    });
  } catch (error) {
    expect(error, error.stack).toBeInstanceOf(RgtwError);
  }
}

const sample = (name) => readFileSync(`samples/${name}`, "utf8");
const fleet = createScenario("55:2,2,1", { duration: "1h" });
const tle = sgp4.exportTle(fleet).toString();
const checkElements = (text) => sgp4.crosscheck(fleet, { elements: sgp4.parseElements(text) });

/** Mends the checksums, so that the damage reaches SGP4. */
const withChecksums = (text) =>
  text.replace(
    /^([12] .{66}).$/gm,
    (_, line) => line + ([...line.replaceAll("-", "1").replace(/\D/g, "")].reduce((a, b) => a + +b, 0) % 10),
  );

test.each([
  [
    "notation",
    ["43:24,44,3", "sso: 8, 233, 16", "97.1°:2,131,48"],
    (text) => createScenario(text).constellations[0].orbit,
  ],
  [
    "a duration",
    ["3d", "1d 6h", "P1DT2H3M", "2 cycles", "12:30:00"],
    (duration) => createScenario("43:1,44,3", { duration }).duration,
  ],
  [
    "an epoch",
    ["2027-03-14T06:30:00.5+09:00", "14 Mar 2027 6:30 pm", "2027-073"],
    (epoch) => describeScenario(createScenario("43:1,44,3", { epoch })),
  ],
  [
    "a coordinate",
    ["37.5665", `37°33'59.4"N`, "S 0 15", "37d33m59s"],
    (text) => parseCoordinate(text, "latitude"),
  ],
  [
    "a design",
    [sample("seoul-sar.yaml"), sample("galileo.yaml"), sample("sentinel-2.json")],
    (text) => describeScenario(createScenario(parseDesign(text))),
  ],
  ["a site file", [sample("ten-targets.csv"), sample("stations.geojson")], parseSites],
  ["a TLE", [tle], (text) => checkElements(withChecksums(text))],
  [
    "an OMM",
    [
      sgp4.exportOmmJson(fleet),
      sgp4.exportOmmCsv(fleet),
      sgp4.exportOmmXml(fleet),
      sgp4.exportOmmKvn(fleet)[0].text,
    ].map(String),
    checkElements,
  ],
])("damage to %s gives a sound value or our own error", (_, texts, read) =>
  fc.assert(
    fc.property(damaged(texts), (text) => expectSound(() => read(text))),
    { numRuns: 1500 },
  ),
);
