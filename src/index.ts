export type { Constellation, Satellite, Sensor } from "./constellation/constellation.js";
export {
  type ConstellationCoverage,
  type Coverage,
  type CoverageOptions,
  computeCoverage,
  type SiteCoverage,
} from "./coverage/coverage.js";
export { findPasses, type Pass } from "./coverage/passes.js";
export {
  findNeighbours,
  findRepeatOrbits,
  type Neighbour,
  type NeighbourOptions,
  type RepeatOrbit,
  type RepeatOrbitOptions,
} from "./coverage/repeat-orbits.js";
export {
  type SearchOptions,
  type SearchResult,
  type Solution,
  searchConstellations,
} from "./coverage/search.js";
export { czmlPackets, exportCzml } from "./czml/write.js";
export { type ConstellationDescription, type Description, describeScenario } from "./design/describe.js";
export type { ConstellationDesign, CzmlDesign, Design, LayerName, SiteDesign } from "./design/design.js";
export { formatDesign } from "./design/format-design.js";
export type { Overrides } from "./design/overrides.js";
export { parseDesign } from "./design/parse-design.js";
export { parseSites } from "./design/parse-sites.js";
export type { Site } from "./design/resolve-sites.js";
export { createScenario, type Scenario } from "./design/scenario.js";
export { RgtwError } from "./errors.js";
export { exportCsv } from "./export/csv.js";
export { exportGeoJson } from "./export/geojson.js";
export { exportOem } from "./export/oem.js";
export type { ExportOptions } from "./export/options.js";
export { exportPasses } from "./export/passes-csv.js";
export { exportStk } from "./export/stk.js";
export { positionAt, velocityAt } from "./orbit/closed-form.js";
export { type Geodetic, toGeodetic } from "./orbit/geodesy.js";
export type { Model } from "./orbit/rates.js";
export { formatInstant, type Instant } from "./orbit/time.js";
export type { Vector } from "./orbit/vector.js";
export type { OutputFile, TextStream } from "./text-stream.js";
export type { Finding } from "./validate/finding.js";
export type { Packet } from "./validate/packet.js";
export { type ValidateOptions, validateCzml } from "./validate/validate.js";
