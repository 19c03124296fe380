// One element set, from an OMM record to the lines of a TLE and back.
import { DAY } from "../earth/constants.js";
import { classificationOf, type Omm } from "./omm.js";
import { ALPHA_5, checksum } from "./tle-line.js";

type Lines = readonly [line1: string, line2: string];

/** Rounded to a TLE's digits. A value that its columns cannot hold makes a line of the wrong length. */
export function tleLines(omm: Omm): Lines {
  const tenThousands = ALPHA_5.charAt(Math.floor(omm.NORAD_CAT_ID / 1e4));
  const number = tenThousands + String(omm.NORAD_CAT_ID % 1e4).padStart(4, "0");
  const [, year = "", launch = ""] = /^\d\d(\d\d)-(\d{3}[A-Z]{1,3})$/.exec(omm.OBJECT_ID) ?? [];
  const identity = `${number}${omm.CLASSIFICATION_TYPE} ${(year + launch).padEnd(8)}`;
  const slowing = omm.MEAN_MOTION_DOT.toFixed(8).replace("0.", ".").padStart(10);
  const drag = `${slowing} ${exponential(omm.MEAN_MOTION_DDOT)} ${exponential(omm.BSTAR)}`;
  const angle = (degrees: number): string => (degrees < 0 ? degrees + 360 : degrees).toFixed(4).padStart(8);
  const plane = `${angle(omm.INCLINATION)} ${angle(omm.RA_OF_ASC_NODE)}`;
  const eccentricity = omm.ECCENTRICITY.toFixed(7).slice(2);
  const place = `${angle(omm.ARG_OF_PERICENTER)} ${angle(omm.MEAN_ANOMALY)}`;
  const count = (value: number, width: number): string => String(value % 10 ** width).padStart(width);
  const motion = omm.MEAN_MOTION.toFixed(8).padStart(11) + count(omm.REV_AT_EPOCH, 5);
  return [
    withChecksum(`1 ${identity} ${tleEpoch(omm.EPOCH)} ${drag} 0 ${count(omm.ELEMENT_SET_NO, 4)}`),
    withChecksum(`2 ${number} ${plane} ${eccentricity} ${place} ${motion}`),
  ];
}

/** The numbers of a TLE, which an OMM holds exactly. `known` is what the reader has already made of the rest. */
export function ommOfTle(
  [first, second]: Lines,
  known: Pick<Omm, "OBJECT_NAME" | "OBJECT_ID" | "EPOCH" | "NORAD_CAT_ID">,
): Omm {
  const decimal = (line: string, from: number, to: number): number => Number(line.slice(from - 1, to)) || 0;
  const power = (from: number): number => {
    const field = first.slice(from - 1, from + 7);
    return Number(`${field.startsWith("-") ? "-" : ""}.${field.slice(1, 6)}e${field.slice(6)}`) || 0;
  };
  return {
    OBJECT_NAME: known.OBJECT_NAME,
    OBJECT_ID: known.OBJECT_ID,
    EPOCH: known.EPOCH,
    MEAN_MOTION: decimal(second, 53, 63),
    ECCENTRICITY: decimal(second, 27, 33) / 1e7,
    INCLINATION: decimal(second, 9, 16),
    RA_OF_ASC_NODE: decimal(second, 18, 25),
    ARG_OF_PERICENTER: decimal(second, 35, 42),
    MEAN_ANOMALY: decimal(second, 44, 51),
    EPHEMERIS_TYPE: 0,
    CLASSIFICATION_TYPE: classificationOf(first.charAt(7)),
    NORAD_CAT_ID: known.NORAD_CAT_ID,
    ELEMENT_SET_NO: decimal(first, 65, 68),
    REV_AT_EPOCH: decimal(second, 64, 68),
    BSTAR: power(54),
    MEAN_MOTION_DOT: decimal(first, 34, 43),
    MEAN_MOTION_DDOT: power(45),
  };
}

/** A sign, five digits after an unwritten point, and a power of ten. */
function exponential(value: number): string {
  const [digits = "", exponent] = Math.abs(value).toExponential(4).split("e");
  const power = value === 0 ? 0 : Number(exponent) + 1;
  const sign = value < 0 ? "-" : " ";
  if (power < -9) return `${sign}${String(Math.round(Math.abs(value) * 1e14)).padStart(5, "0")}-9`;
  return `${sign}${digits.replace(".", "")}${power < 0 ? "" : "+"}${power}`;
}

/** Every set of a design has the same epoch, and parsing it takes as long as writing the rest. */
let lastEpoch = { omm: "", tle: "" };

function tleEpoch(epoch: string): string {
  if (epoch !== lastEpoch.omm) lastEpoch = { omm: epoch, tle: dayOfYear(epoch) };
  return lastEpoch.tle;
}

function dayOfYear(epoch: string): string {
  const wholeSeconds = (Date.parse(`${epoch.slice(0, 19)}Z`) - Date.UTC(Number(epoch.slice(0, 4)), 0)) / 1000;
  const day = 1 + (wholeSeconds + Number(epoch.slice(19))) / DAY;
  return epoch.slice(2, 4) + day.toFixed(8).padStart(12, "0");
}

function withChecksum(line: string): string {
  return line + checksum(line);
}
