// Judges files from another release or engine by what they mean, since their bytes may differ.
import type { Member } from "../constellation/group.js";
import { type Crosscheck, crosscheck } from "../crosscheck/crosscheck.js";
import { pairOwn } from "../crosscheck/sgp4.js";
import { DAY, TURN } from "../earth/constants.js";
import { earthAxesSince, toIcrf } from "../earth/icrf.js";
import { secondsBetween } from "../earth/time.js";
import { magnitude, subtract, type Vector } from "../earth/vector.js";
import type { ElementSet } from "../elements/element-set.js";
import { flightOf } from "../elements/flight.js";
import { parseElements } from "../elements/read-elements.js";
import { parseEpoch } from "../input/epoch.js";
import { interpolate } from "../orbit/interpolation.js";
import type { Orbit } from "../orbit/orbit.js";
import { positionAt, stateOf, trajectoryOf } from "../orbit/trajectory.js";
import { membersOf } from "../scenario/groups.js";
import type { Scenario } from "../scenario/scenario.js";
import { toRadians } from "../support/arithmetic.js";
import { quote } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { clip, gapsInSpan, type Interval, lengthOf, overlap, RESOLUTION } from "../support/intervals.js";
import { isObject, parseOrUndefined } from "../support/json.js";
import type { TextStream } from "../support/text-stream.js";
import { checkSchema } from "../validate/check-schema.js";
import type { Packet } from "../validate/packet.js";

export interface Difference {
  readonly satellite?: Member | undefined;
  readonly message: string;
}

const NOT_JSON = [{ message: "It is not valid JSON of the right shape, and may have been cut short." }];

function beyond(satellite: Member, error: number, allowed: number, what: string): Difference[] {
  if (error <= allowed) return [];
  if (!Number.isFinite(error))
    return [{ satellite, message: `Its ${what} is missing or unusable for part of the span.` }];
  const message = `Its ${what} is ${formatNumber(error, 2)} m off, where ${formatNumber(allowed, 2)} m is allowed.`;
  return [{ satellite, message }];
}

export function compareCzml(stored: string, scenario: Scenario): Difference[] {
  const packets = parseOrUndefined(stored);
  if (!Array.isArray(packets)) return NOT_JSON;
  const [broken] = packets.flatMap(checkSchema).filter(({ severity }) => severity === "error");
  if (broken) {
    const satellite = membersOf(scenario).find(({ id }) => id === broken.packetId);
    return [{ satellite, message: `${broken.path}: ${broken.message}` }];
  }
  // As in CesiumJS, a later packet with the same id adds to the earlier.
  const byId = new Map<string, Packet>();
  for (const packet of packets as Packet[])
    byId.set(`${packet.id}`, { ...byId.get(`${packet.id}`), ...packet });
  const errorOf = positionChecker(scenario);
  const ofSatellites = membersOf(scenario).flatMap((satellite) => {
    const { name = satellite.name, position } = byId.get(satellite.id) ?? {};
    if (name !== satellite.name) return { satellite, message: `It is named ${quote(name)}.` };
    return beyond(satellite, errorOf(satellite, position), scenario.czml.toleranceM, "position");
  });
  const ofSites = Object.entries({ target: scenario.targets, station: scenario.stations }).flatMap(
    ([kind, sites]) =>
      sites.flatMap(({ name, longitudeDeg, latitudeDeg, heightM }, index) => {
        // Which layers are drawn may change between releases, so only a site that is there can be wrong.
        const position = byId.get(`${kind}/${index + 1}`)?.position;
        const isRight =
          isObject(position) &&
          `${position.cartographicDegrees}` === `${[longitudeDeg, latitudeDeg, heightM]}`;
        return position === undefined || isRight ? [] : { message: `The ${kind} ${name} has moved.` };
      }),
  );
  return [...ofSatellites, ...ofSites];
}

/** The worst distance from the trajectory, at every sample and midway between each two while the satellite is in the scene. */
function positionChecker(scenario: Scenario): (satellite: Member, position: unknown) => number {
  const axesAt = earthAxesSince(scenario.epoch);
  const since = (date: unknown): number => secondsBetween(scenario.epoch, parseEpoch(`${date}`));
  const errorOver = (satellite: Member, position: unknown, { start, end }: Interval): number => {
    if (!isObject(position) || !Array.isArray(position.cartesian) || position.cartesian.length % 4 !== 0)
      return NaN;
    const samples: number[] = position.cartesian;
    const count = samples.length / 4;
    const degree = position.interpolationAlgorithm === "LAGRANGE" ? Number(position.interpolationDegree) : 1;
    const origin = since(position.epoch);
    const timeOf = (sample: number): number => samples[4 * sample] ?? NaN;
    if (!(origin + timeOf(0) <= start + RESOLUTION && origin + timeOf(count - 1) >= end - RESOLUTION))
      return NaN;

    const errorAt = (time: number, first: number, last: number): number => {
      const [x, y, z] = interpolate(samples, first, last, time);
      const fixed = positionAt(satellite, origin + time);
      const exact = position.referenceFrame === "INERTIAL" ? toIcrf(fixed, axesAt(origin + time)) : fixed;
      return Math.hypot(x - exact.x, y - exact.y, z - exact.z);
    };
    let worst = 0;
    for (let sample = 0; sample < count; sample++) {
      // A real satellite's sample at or past an end can be on the other side of a jump.
      const isInside =
        origin + timeOf(sample) > start + RESOLUTION && origin + timeOf(sample) < end - RESOLUTION;
      if (isInside || "orbit" in satellite) worst = Math.max(worst, errorAt(timeOf(sample), sample, sample));
      if (!(origin + timeOf(sample + 1) > start && origin + timeOf(sample) < end)) continue;
      const first = Math.max(0, Math.min(sample - Math.floor(degree / 2), count - 1 - degree));
      const midway = (timeOf(sample) + timeOf(sample + 1)) / 2;
      worst = Math.max(worst, errorAt(midway, first, Math.min(first + degree, count - 1)));
    }
    return worst;
  };
  return (satellite, position) => {
    const stay = clip(trajectoryOf(satellite).valid, scenario.duration);
    const pieces = [position].flat().map((piece) => {
      const ends =
        isObject(piece) && typeof piece.interval === "string" ? piece.interval.split("/").map(since) : [];
      const [start = stay.start, end = stay.end] = ends;
      return { piece, ...overlap(stay, { start, end }) };
    });
    const isMissed = gapsInSpan(pieces, stay.end).some((gap) => lengthOf(overlap(gap, stay)) > RESOLUTION);
    return pieces.reduce(
      (worst, each) => Math.max(worst, errorOver(satellite, each.piece, each)),
      isMissed ? NaN : 0,
    );
  };
}

/** `ours` is this release's text, whose real satellites must be in the stored one just as they are. */
export function compareElements(stored: string, scenario: Scenario, ours: TextStream): Difference[] {
  const sets = parseElements(stored);
  const pairings = pairOwn(scenario);
  const real = scenario.fleets.length > 0 ? parseElements(ours.toString()).slice(pairings.length) : [];
  const count = pairings.length + real.length;
  if (sets.length !== count) return [{ message: `It has ${sets.length} element sets, not ${count}.` }];
  const ofReal = real
    .filter((set, index) => JSON.stringify(set) !== JSON.stringify(sets[pairings.length + index]))
    .map(({ name }) => ({
      message: `The elements of ${quote(name)} are not those that came with the design.`,
    }));
  const times = [0, 1 / 3, 1].map((share) => share * scenario.duration);
  const places = (set: ElementSet | undefined): (Vector | undefined)[] => {
    const flight = set && flightOf(set, scenario.epoch, { start: 0, end: scenario.duration });
    return times.map((time) => (typeof flight === "object" ? stateOf(flight, time).position : undefined));
  };
  // Each of the angles, and the mean motion, may have rounded the other way.
  const rounding = 3 * toRadians(1e-4) + (TURN * 1e-8 * scenario.duration) / DAY;
  const ofDesigned = pairings.flatMap(({ slot: satellite, source: set }, index) => {
    const theirs = places(sets[index]);
    const gaps = places(set).map((place, at) =>
      place && theirs[at] ? magnitude(subtract(place, theirs[at])) : NaN,
    );
    if (!satellite) return [];
    return beyond(
      satellite,
      Math.max(...gaps),
      scenario.czml.toleranceM + rounding * leverOf(satellite.orbit),
      "SGP4 position",
    );
  });
  return [...ofDesigned, ...ofReal];
}

/** Metres for a radian of the elements. An ellipse has a fourth angle, and at its perigee covers more ground for each. */
function leverOf({ radius, ellipse }: Orbit): number {
  const { eccentricity: e } = ellipse ?? { eccentricity: 0 };
  return radius * Math.sqrt((1 + e) / (1 - e)) * (ellipse ? 4 / 3 : 1);
}

export function compareCrosscheck(stored: string, scenario: Scenario): Difference[] {
  const theirs = parseOrUndefined(stored) as Partial<Crosscheck> | null | undefined;
  if (!Array.isArray(theirs?.satellites)) return NOT_JSON;
  const ours = crosscheck(scenario);
  if (theirs.pass !== ours.pass)
    return [{ message: `It says pass: ${theirs.pass}, but that is now ${ours.pass}.` }];
  return ours.satellites.flatMap(({ maxErrorKm }, index) => {
    const recorded = theirs.satellites?.[index]?.maxErrorKm;
    // Another release may sample the span at other moments.
    if (
      recorded === maxErrorKm ||
      Math.abs(Number(recorded) - Number(maxErrorKm)) <= 0.02 * Number(maxErrorKm)
    )
      return [];
    return {
      satellite: scenario.satellites[index],
      message: `Its worst error is given as ${recorded} km, but is ${maxErrorKm} km.`,
    };
  });
}
