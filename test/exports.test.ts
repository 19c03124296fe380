import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

// Every name here is a promise to users. Add to the list deliberately, and never take from it.
const PUBLIC = {
  index: {
    values: `RgtwError computeCoverage createScenario czmlPackets describeScenario exportCsv exportCzml exportGeoJson exportOem exportOpm
      exportPasses exportStk findNeighbours findPasses findRepeatOrbits formatDesign formatInstant parseDesign parseSites positionAt
      loadCountry readPlaces
      createScenarioAsync membersOf
      computeBudget exportEclipses
      exportGmat exportKml exportKmz
      searchConstellationsAsync
      searchConstellations toGeodetic validateCzml velocityAt`,
    types: `Constellation ConstellationDescription ConstellationDesign Coverage CoverageOptions Description Design ExportOptions
      Finding Geodetic Instant KeptSatellites LayerName Model OutputFile Overrides Packet Pass RepeatOrbit Satellite Scenario SearchOptions
      SearchResult Sensor Site SiteCoverage SiteDesign Solution TextStream ValidateOptions Vector
      Budget BudgetDay BudgetOptions ConstellationBudget
      AsyncSearchOptions SearchGoal
      DesignFile Fleet FleetDesign RealSatellite
      Area AreaDesign Places ReadPlacesOptions
      ConstellationCoverage AreaCoverage Failures CzmlDesign Neighbour NeighbourOptions RepeatOrbitOptions`,
  },
  sgp4: {
    values:
      "crosscheck exportOmmCsv exportOmmJson exportOmmKvn exportOmmXml exportStkConnect exportTle fitElements parseElements parseEphemerides identify designFromElements",
    types:
      "Crosscheck CrosscheckOptions ElementSet Ephemeris Omm SatelliteCheck FittedDesign Identification IdentifiedSatellite IdentifyOptions",
  },
  cesium: {
    values: "RgtwDataSource RgtwPositionProperty viewerRgtwMixin",
    types: "RgtwHost RgtwLoadOptions RgtwMixinOptions RgtwSource RgtwViewerTools",
  },
  node: {
    values:
      "loadElements loadEphemerides loadScenario loadSites saveArchive saveFile saveFolder saveViewerSite serveViewer validateFile verify",
    types: "LoadOptions Manifest SavedSite ServeOptions ValidateFileOptions Verification ViewerServer",
  },
  report: { values: "exportReport", types: "ReportOptions" },
};

const words = (text) => text.split(/\s+/).sort();

test.each(Object.entries(PUBLIC))(
  "%s exports these names, each of them in the manual",
  async (entry, { values, types }) => {
    expect(Object.keys(await import(`../src/${entry}.ts`)).sort()).toEqual(words(values));
    const listed = readFileSync(`src/${entry}.ts`, "utf8")
      .match(/(?<=\{)[^}]*/g)
      .join()
      .match(/\w+/g);
    expect(listed.filter((name) => name !== "type").sort()).toEqual(words(`${values} ${types}`));
    const manual = readFileSync("docs/library.md", "utf8");
    expect(words(`${values} ${types}`).filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual(
      [],
    );
  },
);

test("the package offers those entries", () => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(Object.keys(exports)).toEqual([
    ".",
    "./sgp4",
    "./cesium",
    "./node",
    "./report",
    "./search-worker",
    "./schemas/*",
    "./package.json",
  ]);
});
