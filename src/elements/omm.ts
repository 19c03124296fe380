import { formatInstant, type Instant } from "../earth/time.js";

// Not an interface, which satellite.js's `json2satrec` would refuse for want of an index signature.
/** One element set, with the keys, order and units of CelesTrak's OMM JSON. */
export type Omm = {
  readonly OBJECT_NAME: string;
  readonly OBJECT_ID: string;
  /** UTC, with six decimals and no Z: python-sgp4 reads nothing else. */
  readonly EPOCH: string;
  /** Kozai's, in revolutions a day. */
  readonly MEAN_MOTION: number;
  readonly ECCENTRICITY: number;
  readonly INCLINATION: number;
  readonly RA_OF_ASC_NODE: number;
  readonly ARG_OF_PERICENTER: number;
  readonly MEAN_ANOMALY: number;
  readonly EPHEMERIS_TYPE: 0;
  /** A real satellite's may also be `S`, which the type leaves out because `json2satrec`'s own type would refuse it. */
  readonly CLASSIFICATION_TYPE: "U" | "C";
  readonly NORAD_CAT_ID: number;
  readonly ELEMENT_SET_NO: number;
  readonly REV_AT_EPOCH: number;
  readonly BSTAR: number;
  readonly MEAN_MOTION_DOT: number;
  readonly MEAN_MOTION_DDOT: number;
};

/** Unclassified, classified or secret. `C` is also CelesTrak's mark for an operator's own data. */
export function classificationOf(letter: string): Omm["CLASSIFICATION_TYPE"] {
  return (letter === "C" || letter === "S" ? letter : "U") as Omm["CLASSIFICATION_TYPE"];
}

export function ommTime(instant: Instant): string {
  return formatInstant(instant, 6).slice(0, -1);
}
