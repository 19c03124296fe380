// The commands follow STK's documentation of Connect. They have not been run in STK.

import type { Group, Member } from "../constellation/group.js";
import { footprintOf, type Sensor } from "../constellation/sensor.js";
import { type Area, densify, extent, type Position } from "../earth/area.js";
import { cutAtMeridians } from "../earth/area-cut.js";
import { polarFrameAt } from "../earth/icrf.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import type { RealSatellite } from "../fleet/fleet.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import { type CatalogEntry, type CatalogOptions, realCatalog } from "../scenario/catalog.js";
import { groupsOf, membersOf } from "../scenario/groups.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { tleStray } from "../sgp4/stray.js";
import { fitTles } from "../sgp4/tle.js";
import { round, sumOver, toDegrees } from "../support/arithmetic.js";
import { formatNumber } from "../support/format.js";
import { clip, type Interval } from "../support/intervals.js";
import { LIMITS } from "../support/limits.js";
import { type TextStream, textStream } from "../support/text-stream.js";
import { gregorian, stateText } from "./ephemeris.js";
import { maskWarnings, sensorWarnings, warningAbout } from "./left-out.js";
import { type Observer, observersOf } from "./observers.js";
import { firstStateOf } from "./opm.js";
import { tleLinesOf } from "./real-elements.js";
import { type NameRules, type ScriptNamer, scriptComments, scriptNamer } from "./script-text.js";
import { refuseTooMany } from "./size-limit.js";

const SUBJECT = "The Connect file";
const HELD: readonly (keyof Sensor)[] = ["halfAngleDeg", "swathKm", "maxIncidenceDeg", "minSunElevationDeg"];
/** STK saves each object in a file of its name, so those that Windows refuses are reserved too. */
const NAMES: NameRules = { illegal: /[^A-Za-z0-9-]+/g, reserved: /^(end|CON|PRN|AUX|NUL|COM\d|LPT\d)$/i };
/** STK joins a boundary's points by great arcs, which over this step stay within 200 m of a straight edge on the map. */
const STEP_DEG = 1;
/** A ring that goes half way round the Earth has no clear inside, so it is cut into strips this wide. */
const STRIP_DEG = 90;

/**
 * One file of STK Connect commands that builds the whole scenario. It names no other file.
 *
 * @example
 * await saveFile("demo.connect", exportStkConnect(scenario));
 */
export function exportStkConnect(scenario: Scenario, options: CatalogOptions = {}): TextStream {
  requireScenario(scenario);
  const observers = observersOf(scenario, HELD);
  const areas = scenario.areas.map((area) => ({ name: area.name, rings: boundariesOf(area) }));
  const rings = areas.flatMap((area) => area.rings);
  const count = membersOf(scenario).length + observers.length + rings.length;
  refuseTooMany(count, LIMITS.stkObjects, "satellites, sites and parts of areas");
  const tles = fitTles(scenario, options);
  const real = realCatalog(scenario, options);
  const span = periodOf(scenario, { start: 0, end: scenario.duration });
  const fromTle = ([line1, line2]: readonly string[], period: string): string =>
    `TLE "${line1}" "${line2}" TimePeriod ${period}`;

  return textStream(1000 + 350 * count + 20 * sumOver(rings, ({ length }) => length), function* () {
    yield scriptComments("#", [
      `Scenario: ${scenario.name}`,
      "Written by rgtw from the documentation of STK Connect. Close any open scenario, and send STK this command:",
    ]);
    yield '#   ConFile / "<the full path of this file>"\n';
    yield scriptComments("#", [
      "STK writes its replies to a .out file beside this one. The units are the defaults of Connect: metres and degrees.",
      stkConnectNote(scenario) ?? "",
      ...stkConnectWarnings(scenario),
    ]);
    yield `\nNew / Scenario ${scriptNamer(NAMES)(scenario.name, "Scenario")}\n`;
    yield `SetAnalysisTimePeriod * ${span}\nSetEpoch * ${dateAt(scenario, 0)}\n`;

    const states = [
      ...Array.from(tles, ([, ...lines]) => fromTle(lines, span)),
      ...real.map((entry) => {
        const lines = inlineTle(entry);
        return lines
          ? fromTle(lines, periodOf(scenario, entry.satellite.trajectory.valid))
          : fromState(scenario, entry.satellite);
      }),
    ];
    const stateOf = new Map<Member, string | undefined>(
      membersOf(scenario).map((each, index) => [each, states[index]]),
    );
    const nameOf = scriptNamer(NAMES);
    const groupNameOf = scriptNamer(NAMES);
    for (const group of groupsOf(scenario)) yield* groupCommands(group, stateOf, nameOf, groupNameOf);
    for (const observer of observers) yield siteCommands(observer, nameOf);
    for (const { name, rings } of areas) {
      for (const [index, ring] of rings.entries())
        yield areaCommands(nameOf(rings.length > 1 ? `${name} ${index + 1}` : name, "Area"), ring);
    }
  });
}

/** How far the designed satellites' TLEs are from the design. */
export function stkConnectNote(scenario: Scenario): string | undefined {
  if (scenario.satellites.length === 0) return undefined;
  const metres = tleStray(scenario);
  const distance =
    metres === Infinity
      ? "SGP4 fails on some of them before the scenario ends"
      : `Over the scenario they are up to about ${formatNumber(metres / 1000, 1)} km from it`;
  return `The TLEs are fitted to the design. ${distance}. For the design to 1 m, give each satellite its file from \`format: "stk"\`.`;
}

export function stkConnectWarnings(scenario: Scenario): string[] {
  const { areas } = scenario;
  return [
    ...warningAbout(
      realCatalog(scenario).flatMap((entry) => (inlineTle(entry) ? [] : entry.satellite)),
      (names) =>
        `There is no TLE for ${names}, so STK flies one state with its own forces and no burns. To follow the source, give each satellite its file from \`format: "stk"\`.`,
    ),
    ...sensorWarnings(scenario, SUBJECT, HELD),
    ...warningAbout(
      groupsOf(scenario).filter(({ sensor }) => sensor.swathKm !== undefined),
      (names) =>
        `${SUBJECT} holds the swath of ${names} as a cone, which matches it only at the mean height.`,
    ),
    ...maskWarnings(scenario, SUBJECT),
    ...warningAbout(
      areas.filter(({ polygons }) => polygons.some((rings) => rings.length > 1)),
      (names) => `An area target has no holes, so those of ${names} are filled.`,
    ),
    ...warningAbout(
      areas,
      (names) => `${SUBJECT} puts no limit of elevation or sunlight on the area of ${names}.`,
    ),
  ];
}

/** In quotes, such as `"1 Jan 2027 00:00:00.000"`. */
function dateAt({ epoch }: Scenario, time: number): string {
  const instant = addSeconds(epoch, time);
  const decimals = instant.nanoseconds % 1e6 === 0 ? 3 : 6;
  return `"${gregorian(formatInstant(instant, decimals)).replace(/^0/, "")}"`;
}

/** The two dates of the part of an interval that is in the scenario. */
function periodOf(scenario: Scenario, interval: Interval): string {
  const { start, end } = clip(interval, scenario.duration);
  return `${dateAt(scenario, start)} ${dateAt(scenario, end)}`;
}

/** A real satellite's own lines, unless a column of free text holds something that could end the quotes. */
function inlineTle(entry: CatalogEntry<RealSatellite>): readonly string[] | undefined {
  const lines = tleLinesOf(entry);
  return lines?.every((line) => /^[A-Za-z0-9 .+-]+$/.test(line)) ? lines : undefined;
}

/** Its first state in the scenario, to be flown for as long as it exists. */
function fromState(scenario: Scenario, satellite: RealSatellite): string {
  const { time, state: polar } = firstStateOf(satellite);
  const state = polarFrameAt(addSeconds(scenario.epoch, time)).toIcrf(polar);
  const period = periodOf(scenario, { start: time, end: satellite.trajectory.valid.end });
  return `Cartesian HPOP ${period} 60 ICRF ${dateAt(scenario, time)} ${stateText(state, "m", " ")}`;
}

/** The satellites with their cones, a constellation of them, and another of the cones. */
function* groupCommands(
  group: Group,
  stateOf: ReadonlyMap<Member, string | undefined>,
  nameOf: ScriptNamer,
  groupNameOf: ScriptNamer,
): Iterable<string> {
  const paths: string[] = [];
  for (const satellite of group.satellites) {
    const name = nameOf(satellite.name, "Sat");
    const path = `Satellite/${name}`;
    const cone = coneDeg(group, satellite);
    paths.push(path);
    yield `\nNew / */Satellite ${name}\nSetState */${path} ${stateOf.get(satellite)}\n`;
    if (cone !== undefined)
      yield `New / */${path}/Sensor Cone\nDefine */${path}/Sensor/Cone SimpleCone ${cone}\n`;
  }
  function* constellation(text: string, ending: string): Iterable<string> {
    const name = groupNameOf(text, "Group");
    yield `\nNew / */Constellation ${name}\n`;
    for (const path of paths) yield `Chains */Constellation/${name} Add ${path}${ending}\n`;
  }
  yield* constellation(group.name, "");
  if (coneDeg(group, group.satellites[0]) !== undefined)
    yield* constellation(`${group.name} cones`, "/Sensor/Cone");
}

/** The half-angle of the sensor's cone, or of the one that sees its swath from the mean height, if that is narrower. */
function coneDeg({ sensor: { halfAngleDeg, swathKm } }: Group, satellite: Member): number | undefined {
  if (swathKm === undefined) return halfAngleDeg;
  const orbit = trajectoryOf(satellite).nominal;
  const { angle, groundRadius } = footprintOf({ orbit, sensor: { swathKm } });
  const ofSwath = Math.atan2(groundRadius * Math.sin(angle), orbit.radius - groundRadius * Math.cos(angle));
  return Math.min(halfAngleDeg ?? 90, round(toDegrees(ofSwath), 6));
}

function siteCommands(observer: Observer, nameOf: ScriptNamer): string {
  const { kind, site, minElevationDeg, minSunElevationDeg } = observer;
  const type = kind === "station" ? "Facility" : "Target";
  const name = nameOf(observer.name, type);
  const path = `*/${type}/${name}`;
  const place = [site.latitudeDeg, site.longitudeDeg, site.heightM].map((value) => round(value, 10));
  return (
    `\nNew / */${type} ${name}\nSetPosition ${path} Geodetic ${place.join(" ")}\n` +
    `SetConstraint ${path} ElevationAngle Min ${minElevationDeg}\n` +
    (minSunElevationDeg === undefined
      ? ""
      : `SetConstraint ${path} SunElevationAngle Min ${minSunElevationDeg}\n`)
  );
}

/** An area target is one ring, which closes itself. */
function boundariesOf({ polygons }: Area): Position[][] {
  const isSame = ([x, y]: Position, [otherX, otherY]: Position): boolean =>
    y === otherY && (x === otherX || Math.abs(y) === 90);
  return polygons
    .flatMap(([outer = []]) => {
      const [west, east] = extent(outer, 0);
      return east - west < 180 ? [outer] : cutAtMeridians([outer], STRIP_DEG).map(([strip = []]) => strip);
    })
    .map((ring) => densify(ring, STEP_DEG).map(([x, y]): Position => [round(x, 6), round(y, 6)]))
    .map((ring) => ring.filter((each, index) => !isSame(each, ring[index + 1] ?? ring[0] ?? each)))
    .filter(({ length }) => length >= 3);
}

function areaCommands(name: string, ring: readonly Position[]): string {
  const pairs = ring.map(([longitude, latitude]) => `${latitude} ${longitude}`);
  return `\nNew / */AreaTarget ${name}\nSetBoundary */AreaTarget/${name} Pattern LatLon ${ring.length} ${pairs.join(" ")}\n`;
}
