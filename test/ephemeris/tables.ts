// Ephemerides written from Kepler's equation, which the readers know nothing of.
import { MU } from "../../src/earth/constants.js";
import { MutableState } from "../../src/earth/vector.js";
import { ephemerisMotion } from "../../src/ephemeris/motion.js";
import { readEphemerides } from "../../src/ephemeris/read.js";
import { parseEpoch } from "../../src/input/epoch.js";

export const START = "2027-01-01T00:00:00";
export const EPOCH = parseEpoch(START);

/** The state in metres by time, on an inclined ellipse whose perigee is at `perigeeAt`. */
export function kepler(perigee = 7e6, e = 0, perigeeAt = 0) {
  const a = perigee / (1 - e);
  const [n, b] = [Math.sqrt(MU / a ** 3), a * Math.sqrt(1 - e * e)];
  return (time) => {
    const mean = n * (time - perigeeAt);
    let E = mean;
    for (let pass = 0; pass < 200; pass++) E = mean + e * Math.sin(E);
    const rate = n / (1 - e * Math.cos(E));
    const tilt = (x, y) => [x, 0.6 * y, 0.8 * y];
    return [
      ...tilt(a * (Math.cos(E) - e), b * Math.sin(E)),
      ...tilt(-a * Math.sin(E) * rate, b * Math.cos(E) * rate),
    ];
  };
}

export const range = (from, to, step) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + index * step);

export const dateAt = (time, start = START) =>
  new Date(Date.parse(`${start}Z`) + Math.round(1000 * time)).toISOString().slice(0, -1);

/** The frame is Earth-fixed unless `keys` say otherwise, so that the rows come back as they went in. */
export function segment(times, flight = kepler(), keys = {}, start = START) {
  const metadata = {
    OBJECT_NAME: "SAT",
    OBJECT_ID: "2027-001A",
    CENTER_NAME: "EARTH",
    REF_FRAME: "ITRF2014",
    TIME_SYSTEM: "UTC",
    ...keys,
  };
  return [
    "META_START",
    ...Object.entries(metadata).map(([key, value]) => `${key} = ${value}`),
    "META_STOP",
    ...times.map((time) =>
      [dateAt(time, start), ...flight(time).map((part) => (part / 1000).toFixed(9))].join(" "),
    ),
    "",
  ].join("\n");
}

export const oem = (...segments) => `CCSDS_OEM_VERS = 2.0\n${segments.join("")}`;

export function stk(rows, header = "", form = "EphemerisTimePosVel") {
  const table = rows.map((row) => row.join(" ")).join("\n");
  return `stk.v.11.0\nBEGIN Ephemeris\nScenarioEpoch 1 Jan 2027 00:00:00\n${header}\n${form}\n${table}\nEND Ephemeris\n`;
}

export function follow(text, epoch = EPOCH) {
  const { ephemerides, warnings } = readEphemerides(text, "sat.txt");
  const motion = ephemerisMotion(ephemerides[0], epoch);
  const at = (time) => {
    const state = new MutableState();
    motion.stateInto(time, state);
    return state;
  };
  /** The greatest distance from a flight at these times. */
  const errorFrom = (flight, times) =>
    Math.max(
      ...times.map((time) => {
        const [{ position }, [x, y, z]] = [at(time), flight(time)];
        return Math.hypot(position.x - x, position.y - y, position.z - z);
      }),
    );
  return { ...motion, ephemerides, warnings, at, errorFrom };
}
