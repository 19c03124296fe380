// Why a goal cannot be met.

import { PassFinder } from "../access/pass-finder.js";
import { slotSeparation } from "../constellation/separation.js";
import { splitWinter, splitWinterWarnings } from "../coverage/daylight.js";
import type { RepeatingOrbit } from "../orbit/orbit.js";
import { groupsOf } from "../scenario/groups.js";
import type { Site } from "../scenario/resolve-sites.js";
import { spread } from "../support/arithmetic.js";
import { formatCount, formatDuration } from "../support/format.js";
import { gapsInSpan, lengthOf } from "../support/intervals.js";
import type { InclinationDeg } from "./band.js";
import type { SearchContext } from "./evaluator/context.js";
import { roundedUp } from "./evaluator/track-passes.js";
import { ratiosOf } from "./even/grid.js";
import type { Findings } from "./findings.js";
import { studyOf } from "./planes/orbit-study.js";
import { ANY_REVISIT, type Problem } from "./problem.js";

/** If the Sun alone rules the goal out, how. */
export function nightTooLong(context: SearchContext): string | undefined {
  const { goal } = context.problem;
  const others = context.existing ? groupsOf(context.existing.scenario) : [];
  if (others.some(({ sensor }) => sensor.minSunElevationDeg === undefined)) return undefined;
  let longest = { name: "", night: 0 };
  for (const site of context.probes) {
    const lighting = context.lightingAt(site);
    if (!lighting) return undefined;
    const { days } = lighting.daylight;
    if (days.length === 0)
      return `The Sun never stands ${context.sensor.minSunElevationDeg}° high at ${site.name}. Lower \`minSunElevationDeg\`.`;
    const night = Math.max(
      splitWinter(lighting.daylight, lighting.span),
      ...gapsInSpan(days, lighting.span).map(lengthOf),
    );
    if (night > longest.night) longest = { name: site.name, night };
  }
  if (goal.byDaylight || longest.night <= goal.revisit) return undefined;
  return `The night is longer than the revisit: ${longest.name} is too dark for up to ${formatDuration(longest.night)} at a time. Allow longer than that, or use \`maxDaylightRevisitS\`, whose clock stops at night.`;
}

/** If the goal takes several satellites on a track that is too small to hold two of them apart, that. */
export function geostationaryCollision(context: SearchContext): string | undefined {
  const { goal, spacing, minSeparationKm, inclinationsDeg } = context.problem;
  const needed = goal.fold + goal.failures;
  if (spacing === "planes" || needed < 2) return undefined;
  const least = 1000 * minSeparationKm;
  let hasOrbit = false;
  for (const ratio of ratiosOf(context.problem)) {
    for (const inclinationDeg of inclinationsDeg) {
      const orbit = context.orbit({ ...ratio, inclinationDeg });
      if (!orbit) continue;
      if (ratio.revolutions !== ratio.days) return undefined;
      if ([2, 3, 4].some((count) => slotSeparation(orbit, ratio, 1, count, least) >= least)) return undefined;
      hasOrbit = true;
    }
  }
  if (!hasOrbit) return undefined;
  return `The goal takes ${needed} satellites, but a geostationary ground track is a single point, so any two on it would collide. Use \`spacing: "planes"\`, which spreads them along the equator.`;
}

/** A clock that stops at night does not mind where the winter falls. */
export function winterWarnings(context: SearchContext): string[] {
  if (context.problem.goal.byDaylight) return [];
  const winters = context.probes.map((site) => {
    const lighting = context.lightingAt(site);
    return { name: site.name, seconds: lighting ? splitWinter(lighting.daylight, lighting.span) : 0 };
  });
  return splitWinterWarnings(winters);
}

/** At each inclination that has one, the highest orbit, which sees furthest. */
function highestOrbits(context: SearchContext, inclinationsDeg: readonly InclinationDeg[]): RepeatingOrbit[] {
  const ratios = ratiosOf(context.problem).sort((a, b) => a.revolutions / a.days - b.revolutions / b.days);
  return inclinationsDeg.flatMap((inclinationDeg) => {
    for (const ratio of ratios) {
      const orbit = context.screeningOrbit({ ...ratio, inclinationDeg });
      if (orbit) return orbit;
    }
    return [];
  });
}

function reaches(context: SearchContext, orbits: readonly RepeatingOrbit[], site: Site): boolean {
  return orbits.some((orbit) => new PassFinder(site, orbit, context.sensor).isReachable);
}

export function sitesOutOfReach(context: SearchContext): Site[] {
  const orbits = highestOrbits(context, context.problem.inclinationsDeg).sort(
    (a, b) => Math.sin(b.inclination) - Math.sin(a.inclination),
  );
  return orbits.length > 0 ? context.outerSites.filter((site) => !reaches(context, orbits, site)) : [];
}

export function whyUnmet(
  context: SearchContext,
  { orbits, bound }: Findings,
  outOfReach: readonly Site[],
): string {
  const { maxSatellites, spacing, kept, size, existing } = context.problem;
  if (orbits === 0 && (!existing || outOfReach.length === 0))
    return "No repeat orbit that works lies in the band. Widen it, or raise `maxDays`.";
  if (outOfReach.length > 0) return beyondReach(context, outOfReach);
  if (bound === Infinity && !existing)
    return `No track that was tried passes in sight of every site. Allow a wider sensor, or ${"days" in size ? "search a band of other orbits with `minAltitudeKm`" : "raise `maxDays`, since a longer cycle's tracks lie closer together"}.`;
  if (spacing === "planes") return whyNoPlanes(context);
  const needed = roundedUp(bound);
  if (needed > maxSatellites)
    return `It takes at least ${formatCount(needed, "satellite")} on these orbits, and \`maxSatellites\` is ${maxSatellites}. Raise that, or allow a longer revisit, a wider sensor or a higher band.`;
  const zonal = kept.model === "zonal" ? " The zonal model has no orbit near the critical inclination." : "";
  return `Nothing was found with up to ${formatCount(maxSatellites, "satellite")}${apart(context.problem)}. Allow more satellites or a longer revisit${spacing === "even" ? ', or try `spacing: "free"`' : ""}.${zonal}`;
}

/** If the limits allow fewer satellites than the goal must have in view, that. */
export function tooFewAllowed({ problem }: SearchContext): string | undefined {
  const { goal, existing, maxSatellites } = problem;
  const needed = goal.fold + goal.failures;
  if (existing || maxSatellites >= needed) return undefined;
  return `The goal takes at least ${needed} satellites, and the most allowed is ${maxSatellites}. Raise ${limitsToRaise(problem)}.`;
}

function apart({ maxSatellites, minSeparationKm }: Problem): string {
  return maxSatellites > 1 ? ` that stay ${minSeparationKm} km apart` : "";
}

function hasFewPlanes({ maxSatellites, maxPlanes, perPlane }: Problem): boolean {
  return maxPlanes < maxSatellites || maxPlanes * perPlane === maxSatellites;
}

function limitsToRaise(problem: Problem): string {
  const { maxSatellites, maxPlanes, perPlane, hasBudget } = problem;
  const isFull = maxPlanes * perPlane === maxSatellites;
  const limits = [
    hasFewPlanes(problem) && "`maxPlanes`",
    (perPlane < maxSatellites || isFull) && "`perPlane`",
    hasBudget ? "`satellites`" : !hasFewPlanes(problem) && "`maxSatellites`",
  ];
  return limits.filter(Boolean).join(" or ");
}

function whyNoPlanes(context: SearchContext): string {
  const { problem } = context;
  const { maxSatellites, maxPlanes, hasBudget, goal, inclinationsDeg } = problem;
  const lighter = goal.revisit < ANY_REVISIT ? "a longer revisit, a wider sensor" : "a wider sensor";
  const needed = Math.min(
    ...highestOrbits(context, inclinationsDeg)
      .filter((orbit) => context.probes.every((site) => reaches(context, [orbit], site)))
      .map((orbit) => studyOf(context, orbit).fewestPlanes(goal.revisit)),
  );
  if (needed > maxPlanes && needed < Infinity)
    return `It takes at least ${needed} planes on these orbits. The Earth turns under a plane, so however many satellites it holds, it can serve a site for only part of the day. Raise \`maxPlanes\`, or allow ${lighter} or a higher band.`;
  const planes = hasFewPlanes(problem) ? ` in ${formatCount(maxPlanes, "plane")}` : "";
  const size = `${hasBudget ? "" : "up to "}${formatCount(maxSatellites, "satellite")}${planes}`;
  return `Nothing was found with ${size}${apart(problem)}. Raise ${limitsToRaise(problem)}, or allow ${lighter} or a higher band.`;
}

function beyondReach(context: SearchContext, sites: readonly Site[]): string {
  const names = [...new Set(sites.map(({ name }) => name))];
  const furthest = sites.reduce((a, b) => (Math.abs(b.latitudeDeg) > Math.abs(a.latitudeDeg) ? b : a));
  const least = [...Array(91).keys()].find((degrees) =>
    reaches(context, highestOrbits(context, [degrees]), furthest),
  );
  const remedy =
    least === undefined
      ? "Allow inclinations nearer 90°."
      : `The nearest inclinations that reach ${names.length > 1 ? "them" : "it"} are from about ${least}° to ${180 - least}°.`;
  return `${spread(names, 5).join(", ")} ${names.length > 1 ? "are" : "is"} beyond the reach of every orbit tried. ${remedy}`;
}
