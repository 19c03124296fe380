export {
  type Crosscheck,
  type CrosscheckOptions,
  crosscheck,
  type SatelliteCheck,
} from "./crosscheck/crosscheck.js";
export { designFromElements, type FittedDesign } from "./crosscheck/design-from-elements.js";
export type { ElementSet } from "./elements/element-set.js";
export type { Omm } from "./elements/omm.js";
export { parseElements } from "./elements/read-elements.js";
export { type Ephemeris, parseEphemerides } from "./ephemeris/read.js";
export { exportOmmCsv, exportOmmJson, exportOmmKvn, exportOmmXml } from "./export/omm.js";
export { exportStkConnect } from "./export/stk-connect.js";
export { exportTle } from "./export/tle.js";
export { fitElements } from "./sgp4/fit.js";
export {
  type Identification,
  type IdentifiedSatellite,
  type IdentifyOptions,
  identify,
} from "./sgp4/identify.js";
