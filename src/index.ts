export { type Budget, type BudgetOptions, type ConstellationBudget, computeBudget } from "./budget/budget.js";
export type { BudgetDay } from "./budget/sunlight.js";
export type { Constellation, Satellite } from "./constellation/constellation.js";
export type { Sensor } from "./constellation/sensor.js";
export type { AreaCoverage } from "./coverage/areas.js";
export {
  type ConstellationCoverage,
  type Coverage,
  computeCoverage,
  type SiteCoverage,
} from "./coverage/coverage.js";
export type { Failures } from "./coverage/failures.js";
export type { CoverageOptions } from "./coverage/options.js";
export { findPasses, type Pass } from "./coverage/passes.js";
export { czmlPackets, exportCzml } from "./czml/write.js";
export type { Area } from "./earth/area.js";
export { type Geodetic, toGeodetic } from "./earth/geodesy.js";
export { formatInstant, type Instant } from "./earth/time.js";
export type { Vector } from "./earth/vector.js";
export { exportCsv } from "./export/csv.js";
export { exportEclipses } from "./export/eclipses-csv.js";
export { exportGeoJson } from "./export/geojson.js";
export { exportGmat } from "./export/gmat.js";
export { exportKml, exportKmz } from "./export/kml.js";
export { exportOem } from "./export/oem.js";
export { exportOpm } from "./export/opm.js";
export type { ExportOptions } from "./export/options.js";
export { exportPasses } from "./export/passes-csv.js";
export { exportStk } from "./export/stk.js";
export type { Fleet, RealSatellite } from "./fleet/fleet.js";
export type { AreaDesign } from "./input/area.js";
export { loadCountry } from "./input/country.js";
export { parseSites } from "./input/parse-sites.js";
export type { Places } from "./input/places.js";
export { type ReadPlacesOptions, readPlaces } from "./input/read-places.js";
export type { SiteDesign } from "./input/site.js";
export type { Model } from "./orbit/rates.js";
export { positionAt, velocityAt } from "./orbit/trajectory.js";
export { type ConstellationDescription, type Description, describeScenario } from "./scenario/describe.js";
export type {
  ConstellationDesign,
  CzmlDesign,
  Design,
  DesignFile,
  FleetDesign,
  LayerName,
} from "./scenario/design.js";
export { formatDesign } from "./scenario/format-design.js";
export { membersOf } from "./scenario/groups.js";
export type { Overrides } from "./scenario/overrides.js";
export { parseDesign } from "./scenario/parse-design.js";
export type { Site } from "./scenario/resolve-sites.js";
export { createScenario, createScenarioAsync, type Scenario } from "./scenario/scenario.js";
export { type AsyncSearchOptions, searchConstellationsAsync } from "./search/parallel.js";
export {
  findNeighbours,
  findRepeatOrbits,
  type Neighbour,
  type NeighbourOptions,
  type RepeatOrbit,
  type RepeatOrbitOptions,
} from "./search/repeat-orbits.js";
export {
  type KeptSatellites,
  type SearchGoal,
  type SearchOptions,
  type SearchResult,
  type Solution,
  searchConstellations,
} from "./search/search.js";
export { RgtwError } from "./support/errors.js";
export type { OutputFile, TextStream } from "./support/text-stream.js";
export type { Finding } from "./validate/finding.js";
export type { Packet } from "./validate/packet.js";
export { type ValidateOptions, validateCzml } from "./validate/validate.js";
