// Made-up real satellites: element sets with drag, and a table with a burn.
import { checksum } from "../../src/elements/tle-line.js";
import { createScenario, createScenarioAsync } from "../../src/index.js";
import { exportTle } from "../../src/sgp4.js";
import { python } from "./readers.js";

const set = (name, ...lines) => `${[name, ...lines.map((line) => line + checksum(line))].join("\n")}\n`;

export const LOW = set(
  "SL-99 R/B",
  "1 90002C 14016A   26230.12345678 -.00001234  12345-6  23456-3 0  432",
  "2 90002  98.1812 236.9876 0001398  85.1234 275.0123 14.5919876565432",
);
export const MOLNIYA = set(
  "HIGH 1",
  "1 A0123U 98054AB  26230.50000000  .00000123  00000+0 -11606-4 0  999",
  "2 A0123  63.4000 120.0000 7200000 270.0000  10.0000  2.00610000 1234",
);
/** It comes down within a day of the start. */
export const FALLING = set(
  "FALLING",
  "1 44444U 19029B   26230.40000000  .09000000  00000+0  80000-2 0  999",
  "2 44444  53.0000  10.0000 0005000  90.0000 270.0000 16.30000000   12",
);
export const TLES = LOW + MOLNIYA + FALLING;
export const START = "2026-08-18T12:00:00Z";

/** Seconds after `START`. The burn is not on a whole millisecond. */
export const TABLE = { start: 600, burn: 3000.0004, end: 6000 };

/** An Earth-fixed circle, whose plane turns by 0.02 rad at the burn. */
export function tablePosition(time) {
  const angle = 0.00107 * (time - TABLE.burn);
  const tilt = time < TABLE.burn ? 0.9 : 0.92;
  return [Math.cos(angle), Math.sin(angle) * Math.cos(tilt), Math.sin(angle) * Math.sin(tilt)].map(
    (part) => 7e6 * part,
  );
}

function segment(from, to) {
  const date = (time) =>
    `${new Date(Date.parse(START) + 1000 * Math.floor(time)).toISOString().slice(0, 19)}${(time % 1).toFixed(6).slice(1)}`;
  const rows = Array.from({ length: 61 }, (_, row) => {
    const time = from + ((to - from) * row) / 60;
    const side = Math.min(Math.max(time, from + 0.002), to - 0.002);
    const [before, after] = [tablePosition(side - 0.001), tablePosition(side + 0.001)];
    const velocity = after.map((part, axis) => (part - before[axis]) / 0.002);
    return `${date(time)} ${[...tablePosition(time), ...velocity].map((part) => (part / 1000).toFixed(9)).join(" ")}`;
  });
  return `META_START\nOBJECT_NAME = Tug\nOBJECT_ID = 2026-001A\nCENTER_NAME = EARTH\nREF_FRAME = ITRF2000\nTIME_SYSTEM = UTC
START_TIME = ${date(from)}\nSTOP_TIME = ${date(to)}\nMETA_STOP\n${rows.join("\n")}\n`;
}

export const OEM = `CCSDS_OEM_VERS = 2.0\nCREATION_DATE = 2026-08-18T00:00:00\nORIGINATOR = TEST
${segment(TABLE.start, TABLE.burn)}${segment(TABLE.burn, TABLE.end)}`;

/** A day from `START`, with a fleet for each text. */
export function withFleets(texts, design = {}) {
  const fleets = texts.map((text, index) => ({ texts: [{ file: `fleet-${index + 1}`, text }] }));
  return createScenarioAsync({ epoch: START, duration: "1d", fleets, ...design });
}

const BY_SGP4 = `
import json, math, sys
from sgp4.api import Satrec, jday
from sgp4.propagation import gstime
_, one, two = sys.argv[1].splitlines()
satellite, (day, part) = Satrec.twoline2rv(one, two), jday(2026, 8, 18, 12, 0, 0)
def fixed(time):
    x, y, z = satellite.sgp4(day, part + time / 86400)[1]
    angle = gstime(day + part) + 7.2921158553e-5 * time
    return [1000 * (x * math.cos(angle) + y * math.sin(angle)), 1000 * (y * math.cos(angle) - x * math.sin(angle)), 1000 * z]
print(json.dumps([fixed(time) for time in json.loads(sys.argv[2])]))`;

/** python-sgp4's Earth-fixed positions in metres, at seconds after `START`. */
export function pythonPositions(tle, times) {
  return JSON.parse(python("-c", BY_SGP4, tle, JSON.stringify(times)).stdout);
}

/** A design's own element sets, as an entry of `fleets`. */
export function exportedFleet(notation) {
  return { texts: [{ file: "own.tle", text: exportTle(createScenario(notation)).toString() }] };
}
