// A budget in words, for the command and the report alike.
import { YEAR } from "../access/analysis-interval.js";
import { DAY, TROPICAL_YEAR } from "../earth/constants.js";
import { addSeconds, formatInstant, type Instant } from "../earth/time.js";
import { formatCount, formatDuration, formatNumber, formatShare } from "../support/format.js";
import type { Budget, ConstellationBudget, FleetBudget } from "./budget.js";
import { LONGEST_WAIT_YEARS } from "./drag.js";

export type Fact = readonly [heading: string, text: string];

/** To three figures, which is more than an estimate of drag deserves. */
function roughly(value: number): string {
  return value >= 1000 ? formatNumber(Number(value.toPrecision(3))) : `${Number(value.toPrecision(3))}`;
}

function eclipseFacts(budget: ConstellationBudget | FleetBudget, epoch: Instant): Fact[] {
  const { longestEclipse: longest, eclipseFraction, maxEclipseFraction } = budget;
  if (!longest) return [["Eclipses", "none"]];
  const date = formatInstant(addSeconds(epoch, longest.startS)).slice(0, 10);
  const [mean, most] = [formatShare(eclipseFraction), formatShare(maxEclipseFraction)];
  return [
    ["Longest eclipse", `${formatDuration(budget.longestEclipseS)}, for ${longest.satellite} on ${date}`],
    ["Time in eclipse", mean === most ? mean : `${mean}, and ${most} for the satellite with the most`],
    ["Eclipses", `up to ${formatNumber(budget.maxEclipses)} for one satellite`],
  ];
}

function dragFacts(budget: ConstellationBudget): Fact[] {
  const { spacecraft, decayMPerDay, burnIntervalDays, deltaVPerBurnMS, deltaVPerYearMS } = budget;
  if (
    decayMPerDay === null ||
    burnIntervalDays === null ||
    deltaVPerBurnMS === null ||
    deltaVPerYearMS === null
  )
    return [["Drag", `No estimate. ${budget.noDragReason}`]];
  const { massKg, dragAreaM2, dragCoefficient, assumed } = spacecraft;
  const interval =
    burnIntervalDays < 1 ? formatDuration(burnIntervalDays * DAY) : `${roughly(burnIntervalDays)} days`;
  return [
    [
      "Spacecraft",
      `${massKg} kg, ${dragAreaM2} m², drag coefficient ${dragCoefficient}${assumed ? " (assumed, as the design has no spacecraft)" : ""}`,
    ],
    ["Decay", `${roughly(decayMPerDay)} m a day`],
    ["Burns", `${roughly(deltaVPerBurnMS)} m/s every ${interval}`],
    ["Δv", `${roughly(deltaVPerYearMS)} m/s a year`],
    ["Lifetime", `${formatYears(budget.lifetimeYears)} with no burns`],
  ];
}

/** Null is longer than the budget looks ahead. */
function formatYears(years: number | null): string {
  if (years === null) return `over ${LONGEST_WAIT_YEARS} years`;
  return years < 2 ? `${roughly((years * TROPICAL_YEAR) / DAY)} days` : `${roughly(years)} years`;
}

function deploymentFacts(budget: ConstellationBudget): Fact[] {
  const { phasingDeltaVMS, phasingDays, parkingAltitudeKm, driftDays, driftDeltaVMS } = budget;
  const phasing = `${roughly(phasingDeltaVMS)} m/s at most, to spread a plane's satellites in ${phasingDays} ${phasingDays === 1 ? "day" : "days"}`;
  const facts: Fact[] = [["Phasing", phasingDeltaVMS > 0 ? phasing : "none, with one satellite to a plane"]];
  if (parkingAltitudeKm === null || driftDeltaVMS === null) return facts;
  const wait = driftDays === null ? formatYears(null) : `${roughly(driftDays)} days`;
  const transfer = `${roughly(driftDeltaVMS)} m/s for each satellite to leave it`;
  const parking = `at ${formatNumber(parkingAltitudeKm)} km`;
  const filling =
    driftDays === 0 ? `no wait ${parking}, with one plane to fill` : `${wait} ${parking} to fill every plane`;
  return [...facts, ["One launch", `${filling}, and ${transfer}`]];
}

export function budgetFacts(budget: ConstellationBudget | FleetBudget, epoch: Instant): Fact[] {
  const { satellites, satellitesFollowed, betaRangeDeg } = budget;
  const isReal = "durationS" in budget;
  const sample: Fact = [
    "Followed",
    `${formatNumber(satellitesFollowed)} of ${formatCount(satellites, "satellite")}, spread evenly over the ${isReal ? "fleet" : "planes"}`,
  ];
  const ofReal: Fact = [
    "Drag",
    "No estimate. It is made for a designed orbit, which real satellites do not have.",
  ];
  return [
    ...(isReal ? [["Span", formatDuration(budget.durationS)] as const] : []),
    ...(satellitesFollowed < satellites ? [sample] : []),
    ...eclipseFacts(budget, epoch),
    ["Beta angle", betaRangeDeg.map((angle) => `${formatNumber(angle, 1)}°`).join(" to ")],
    ...(isReal ? [ofReal] : [...dragFacts(budget), ...deploymentFacts(budget)]),
  ];
}

/** What the figures rest on, a sentence at a time. */
export function budgetNotes({ constellations, fleets, f107, deadBandKm }: Budget): string[] {
  const drag = [
    `Drag is an estimate for a steady F10.7 of ${f107}; it changes tenfold or more over a solar cycle.`,
    `Burns keep the track within ${deadBandKm} km each side at the equator. Inclination burns are left out.`,
  ];
  return [
    "Eclipses include the penumbra.",
    ...(fleets.some(({ durationS }) => durationS < YEAR)
      ? ["Real satellites are followed only for their span, and other seasons differ."]
      : []),
    ...(constellations.some((each) => each.noDragReason === null) ? drag : []),
  ];
}
