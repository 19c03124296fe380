// Puts a design's real satellites on the scenario's clock.
import { DAY } from "../earth/constants.js";
import { addSeconds, formatInstant, type Instant, secondsBetween } from "../earth/time.js";
import type { Fleet, RealSatellite } from "../fleet/fleet.js";
import type { Entry } from "../fleet/source.js";
import { measuredTrajectory } from "../orbit/measured.js";
import { withDetails } from "../support/errors.js";
import { formatDuration, formatList } from "../support/format.js";
import type { FleetDesign } from "./design.js";
import { type ReadFleet, readFleets } from "./read-fleets.js";
import { resolveSensor } from "./resolve-constellation.js";

export { loadSourceFor } from "../fleet/sources.js";

/** With no duration and no ephemeris, figures are taken over this long. */
export const FLEET_HORIZON: number = 30 * DAY;
/** Room past each end for the samples that centre a window, for a pass under way, and for half an orbit's path. */
const MARGIN = 2 * DAY;
/** In low orbit, elements this old are commonly tens of kilometres out. */
const STALE = 14 * DAY;
/** A satellite that is there for less is not worth drawing. */
const SHORTEST_STAY = 0.01;

/** A design's real satellites, read but not yet on a clock, because they may have to set it. */
export interface OpenFleets {
  /** The epoch of a design that gives none. */
  readonly epoch: Instant | undefined;
  /** The duration of a design that gives none. */
  defaultDuration(start: Instant): number | undefined;
  /** `isGiven` says that the duration is the design's own. Fleets are numbered on from `constellations`. */
  resolve(scene: {
    start: Instant;
    duration: number;
    isGiven: boolean;
    constellations: number;
  }): ResolvedFleet[];
}

interface ResolvedFleet {
  readonly design: FleetDesign;
  /** It is absent if none of its satellites is there in the scene. */
  readonly fleet: Fleet | undefined;
}

export function openFleets(designs: readonly FleetDesign[], warn: (warning: string) => void): OpenFleets {
  const readings = readFleets(designs, warn);
  return {
    epoch: fleetEpoch(readings),
    defaultDuration: (start) => tableSpan(readings, start) ?? (readings.length > 0 ? DAY : undefined),
    resolve({ start, duration, isGiven, constellations }) {
      const horizon = isGiven || tableSpan(readings, start) !== undefined ? duration : FLEET_HORIZON;
      return readings.map((reading, index) =>
        resolveFleet(
          reading,
          { index, number: constellations + index + 1 },
          { start, duration, horizon },
          warn,
        ),
      );
    },
  };
}

function latest(instants: readonly Instant[]): Instant | undefined {
  return instants.reduce<Instant | undefined>((a, b) => (a && secondsBetween(a, b) <= 0 ? a : b), undefined);
}

/**
 * The start of the time that the ephemerides share, or of the first if they share none; or else the epoch of the newest
 * elements. It is on a whole millisecond, as a `Date` is.
 */
function fleetEpoch(fleets: readonly ReadFleet[]): Instant | undefined {
  const entries = fleets.flatMap((fleet) => fleet.entries);
  const tables = entries.filter(({ stop }) => stop);
  const starts = (tables.length > 0 ? tables : entries).map(({ epoch }) => epoch);
  const last = latest(starts);
  if (!last) return undefined;
  const isShared = tables.every(({ stop = last }) => secondsBetween(last, stop) > 0);
  const epoch = isShared ? last : starts.reduce((a, b) => (secondsBetween(a, b) < 0 ? b : a));
  return addSeconds({ ...epoch, nanoseconds: 0 }, Math.ceil(epoch.nanoseconds / 1e6) / 1000);
}

/** Seconds from `start` until the first ephemeris ends, or the last if some have yet to begin. */
function tableSpan(fleets: readonly ReadFleet[], start: Instant): number | undefined {
  const spans = fleets
    .flatMap((fleet) => fleet.entries)
    .flatMap(({ epoch, stop }) =>
      stop ? { from: secondsBetween(start, epoch), to: secondsBetween(start, stop) } : [],
    )
    .filter(({ to }) => to >= 1)
    .sort((a, b) => a.to - b.to);
  const [first, last] = [spans[0], spans.at(-1)];
  if (!first || !last) return undefined;
  return Math.floor(1000 * (spans.every(({ from }) => from < first.to) ? first : last).to + 1e-6) / 1000;
}

interface Clock {
  readonly start: Instant;
  /** The scene's length. */
  readonly duration: number;
  readonly horizon: number;
}

function resolveFleet(
  { design, entries }: ReadFleet,
  { index, number }: { index: number; number: number },
  clock: Clock,
  warn: (warning: string) => void,
): ResolvedFleet {
  const { start, duration, horizon } = clock;
  const sensor = withDetails(
    ({ field }) => ({ field: `fleets[${index}].${field}` }),
    () => resolveSensor(design.sensor ?? {}),
  );
  const window = { start: -MARGIN, end: horizon + MARGIN };
  const satellites: RealSatellite[] = [];
  const notes: Record<keyof typeof NOTES, string[]> = { absent: [], partial: [], stale: [] };
  for (const { fly, ...entry } of entries) {
    const flight = fly(start, window);
    const { valid } = flight;
    if (Math.min(valid.end, duration) - Math.max(valid.start, 0) < Math.min(SHORTEST_STAY, duration)) {
      notes.absent.push(`${entry.name} (${stayOf(entry, valid, clock)})`);
      continue;
    }
    if (valid.start > 0 || valid.end < horizon - 1e-6)
      notes.partial.push(`${entry.name} (${stayOf(entry, valid, clock)})`);
    const age = secondsBetween(entry.epoch, start);
    const farthest = Math.max(Math.abs(age), Math.abs(age + duration));
    if (entry.elements && farthest > STALE)
      notes.stale.push(`${entry.name} (${formatDuration(DAY * Math.floor(farthest / DAY))})`);
    const own = satellites.length + 1;
    const identity = { id: `satellite/${number}/${own}`, constellation: number, number: own };
    satellites.push({ ...identity, ...entry, trajectory: measuredTrajectory(flight) });
  }
  for (const [kind, names] of Object.entries(notes))
    if (names.length > 0) warn(`${design.name}: ${NOTES[kind as keyof typeof NOTES](formatList(names))}`);

  const [first, ...others] = satellites;
  const fleet = first && {
    number,
    name: design.name,
    sensor,
    horizon,
    satellites: [first, ...others] as const,
  };
  return { design: { ...design, sensor }, fleet };
}

const NOTES = {
  absent: (names: string): string => `Left out, for having no position in the scene: ${names}.`,
  partial: (names: string): string => `Drawn and counted for only part of the time: ${names}.`,
  stale: (names: string): string =>
    `The scene is over ${STALE / DAY} days from the elements of ${names}, so positions may be tens of kilometres out or more. Use newer elements, or move \`start\`.`,
};

/** When a satellite is there, in words. */
function stayOf(
  { epoch, stop }: Pick<Entry, "epoch" | "stop">,
  valid: { start: number; end: number },
  { start, horizon }: Clock,
): string {
  if (stop) return `its table runs from ${formatInstant(epoch, 0)} to ${formatInstant(stop, 0)}`;
  const dateOf = (time: number): string => formatInstant(addSeconds(start, time), 0);
  return valid.end < horizon
    ? `it decays at ${dateOf(valid.end)}`
    : `SGP4 gives no orbit before ${dateOf(valid.start)}`;
}
