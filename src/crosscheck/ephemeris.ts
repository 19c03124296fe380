import { DAY } from "../earth/constants.js";
import { formatInstant } from "../earth/time.js";
import { type Ephemeris, labelsOf } from "../ephemeris/ephemeris.js";
import { ephemerisMotion } from "../ephemeris/motion.js";
import type { Orbit } from "../orbit/orbit.js";
import type { Scenario } from "../scenario/scenario.js";
import { RgtwError } from "../support/errors.js";
import { formatCount, formatDuration, formatList } from "../support/format.js";
import { pairWithSlots } from "./pairing.js";
import { meanOrbitLimitKm, modelCause, type Propagation } from "./propagation.js";

const NOUN = ["ephemeris", "ephemerides"] as const;
/** Seconds. A tool that is told to stop just short of the end has still flown the span. */
const NEAR_THE_END = 1;

/** What another tool flew, for as long as it shares with the design's span. */
export function ephemerisPropagation(scenario: Scenario, ephemerides: readonly Ephemeris[]): Propagation {
  const { epoch, duration } = scenario;
  const [first] = Array.isArray(ephemerides) ? ephemerides : [];
  if (!first?.segments) {
    const remedy = "Give what parseEphemerides or loadEphemerides returns.";
    throw new RgtwError("holds no ephemeris.", { field: "ephemeris", remedy });
  }
  const all = ephemerides.map((each) => {
    const flight = ephemerisMotion(each, epoch);
    const shared = { start: Math.max(0, flight.valid.start), end: Math.min(duration, flight.valid.end) };
    return { name: each.name, ...labelsOf(each), flight, shared, isInSpan: shared.start < shared.end };
  });
  const outside = all.filter(({ isInSpan }) => !isInSpan).map(({ name }) => name);
  if (outside.length === all.length) {
    throw new RgtwError(
      `shares no time with the design, which runs for ${formatDuration(duration)} from ${formatInstant(epoch)}. ${first.name} runs from ${formatInstant(first.start)} to ${formatInstant(first.stop)}.`,
      { field: "ephemeris", remedy: "Set `start`, or the `epoch` for which it was flown." },
    );
  }
  const { pairings, emptySlots, notes } = pairWithSlots(
    scenario,
    all.filter(({ isInSpan }) => isInSpan),
    { field: "ephemeris", noun: NOUN, fly: ({ flight }) => flight },
  );
  const used = pairings.map(({ source }) => source);
  const span = {
    start: used.reduce((least, { shared }) => Math.min(least, shared.start), duration),
    end: used.reduce((most, { shared }) => Math.max(most, shared.end), 0),
  };
  const short = used.filter(({ shared }) => shared.end - shared.start < duration - NEAR_THE_END);
  const long = used.filter(({ flight }) => flight.valid.end > duration + NEAR_THE_END);
  const ofTime = [
    outside.length > 0 && `Left out, for sharing no time with the design: ${formatList(outside)}.`,
    short.length > 0 &&
      `${formatCount(short.length, ...NOUN)} covered only part of the design's ${formatDuration(duration)}, and that part was compared.`,
    long.length > 0 &&
      `${formatCount(long.length, ...NOUN)} went on past the design's ${formatDuration(duration)}. Raise \`duration\` to compare the rest.`,
  ];
  return {
    flown: pairings.map(({ slot, source: { name, catalogNumber, flight } }) => ({
      name,
      catalogNumber,
      slot,
      fly: () => flight,
    })),
    span,
    emptySlots,
    notes: [...notes, ...ofTime.filter((note) => note !== false)],
    decimals: 6,
    // Another tool's Earth orientation and moving pole are worth up to half a kilometre in a month.
    defaultLimitKm: (orbit) => (orbit.frozen ? Math.max(1, span.end / (30 * DAY)) : meanOrbitLimitKm(orbit)),
    cause,
  };
}

function cause(orbit: Orbit, errorKm: number): string {
  const check = "Check that it was flown from this design, with the same epoch.";
  const forces =
    "The design has only the Earth's zonal gravity, so the rest of the field, drag, the Sun and the Moon each add kilometres: fly without them, or raise `limitKm`.";
  const isSwing = !orbit.frozen && errorKm < 20;
  const swing = "A real orbit always swings about a mean one, by up to 20 km. Raise `limitKm`.";
  return isSwing ? swing : `${check} ${modelCause(orbit, "zonal") ?? forces}`;
}
