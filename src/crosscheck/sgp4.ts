import { DAY } from "../earth/constants.js";
import type { ElementSet } from "../elements/element-set.js";
import { flightOf } from "../elements/flight.js";
import { minutesAt, toSatrec } from "../elements/propagate.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";
import type { Flight } from "../orbit/trajectory.js";
import type { Scenario } from "../scenario/scenario.js";
import { fitCatalog } from "../sgp4/fit.js";
import { fitsTle, formatTle } from "../sgp4/tle.js";
import { RgtwError } from "../support/errors.js";
import { formatDuration, formatNumber } from "../support/format.js";
import { type Pairing, type Pairings, pairWithSlots } from "./pairing.js";
import { meanOrbitLimitKm, modelCause, type Propagation, SHORTEN } from "./propagation.js";

/** SGP4, on the text of the design's own TLEs or on someone else's elements. */
export function sgp4Propagation(
  scenario: Scenario,
  elements: readonly ElementSet[] | undefined,
): Propagation {
  const { pairings, ...rest } = elements
    ? pairForeign(scenario, elements)
    : { pairings: pairOwn(scenario), emptySlots: [], notes: [] };
  return {
    ...rest,
    flown: pairings.map(({ slot, source }) => ({
      name: source.name,
      catalogNumber: source.catalogNumber,
      slot,
      fly: () => wholeFlight(scenario, source, slot?.orbit.repeat?.period),
    })),
    span: { start: 0, end: scenario.duration },
    decimals: 3,
    defaultLimitKm: meanOrbitLimitKm,
    cause: (orbit, errorKm) => cause(orbit, errorKm, elements !== undefined),
  };
}

/** The design's own TLE text; or, in a year that no TLE can hold, the same elements as OMM. */
export function pairOwn(scenario: Scenario): Pairing<ElementSet>[] {
  const hasTles = fitsTle(scenario);
  return Array.from(fitCatalog(scenario), (entry) => {
    const { satellite: slot, number: catalogNumber, omm } = entry;
    const { name } = slot;
    if (!hasTles) return { slot, source: { name, catalogNumber, omm } };
    const [, ...tle] = formatTle(entry);
    return { slot, source: { name, catalogNumber, tle } };
  });
}

function pairForeign(scenario: Scenario, sets: readonly ElementSet[]): Pairings<ElementSet> {
  if (sets.length === 0)
    throw new RgtwError("is empty.", { field: "elements", remedy: "Give at least one set." });
  const paired = pairWithSlots(scenario, sets, {
    field: "elements",
    noun: ["element set", "element sets"],
    fly: (set) => flightOf(set, scenario.epoch, { start: 0, end: DAY }),
  });
  const used = paired.pairings.map(({ source }) => source);
  return { ...paired, notes: [...paired.notes, ...staleNotes(scenario, used)] };
}

/** SGP4 goes to any moment at once, so it is followed for a whole cycle, to measure the closure, even past the span. */
function wholeFlight({ epoch, duration }: Scenario, set: ElementSet, cycle = 0): Flight | string {
  const flight = flightOf(set, epoch, { start: 0, end: Math.max(duration, cycle) });
  if (typeof flight === "string") return flight;
  const { start, end } = flight.valid;
  if (start > 0) return "SGP4 fails at the epoch: the elements cannot be followed so far back.";
  if (end >= duration) return flight;
  return `SGP4 fails ${end > 0 ? `${formatDuration(end)} after` : "at"} the epoch: the satellite has decayed.`;
}

function staleNotes({ epoch, design }: Scenario, sets: readonly ElementSet[]): string[] {
  const days = sets.reduce((most, set) => {
    const satrec = toSatrec(set);
    return typeof satrec === "string" ? most : Math.max(most, Math.abs(minutesAt(epoch, satrec)) / 1440 || 0);
  }, 0);
  const key = design.start === undefined ? "epoch" : "start";
  const note = `Some elements are ${formatNumber(days)} days from the design's ${key}, and real ones are good for a week or two. Set \`${key}\` near theirs.`;
  return days > 14 ? [note] : [];
}

function cause(orbit: Orbit, errorKm: number, isForeign: boolean): string {
  const ofModel = modelCause(orbit, "j4");
  if (orbit.model === "kepler" && ofModel) return ofModel;
  if (errorKm < 18 && !orbit.frozen) {
    return orbit.ellipse
      ? "SGP4 always swings some kilometres about a mean ellipse. Raise `limitKm`."
      : "SGP4 always swings 10 to 17 km about a circular mean orbit. Raise `limitKm`.";
  }
  if (isForeign) return "Check that the design's epoch, node and phase are the ones these satellites fly.";
  if (nodalPeriod(orbit) >= 225 * 60)
    return `At this height SGP4 adds the Sun, the Moon and resonances, which no model here has. ${SHORTEN}`;
  if (orbit.frozen)
    return 'SGP4 stops at J4, so no TLE follows the zonal model exactly. Check it with `propagator: "numerical"`, or raise `limitKm`.';
  return ofModel ?? `Small differences in the constants add up over years. ${SHORTEN}`;
}
