export { exportTle } from "./export/tle.js";
export {
  type Crosscheck,
  type CrosscheckOptions,
  crosscheck,
  type SatelliteCheck,
} from "./sgp4/crosscheck.js";
export { fitElements } from "./sgp4/fit.js";
export type { Omm } from "./sgp4/omm.js";
