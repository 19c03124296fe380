import { DAY } from "../earth/constants.js";
import { formatInstant, instantFromUnix } from "../earth/time.js";
import { type ElementSet, toSets } from "../elements/element-set.js";
import type { Omm } from "../elements/omm.js";
import { toSatrec, unixEpochOf } from "../elements/propagate.js";
import type { ConstellationDesign, Design } from "../scenario/design.js";
import { createScenario } from "../scenario/scenario.js";
import { type IdentifyOptions, identify } from "../sgp4/identify.js";
import { type RealOrbit, realOrbit } from "../sgp4/real-orbit.js";
import { delayBehind, slotsFor } from "../sgp4/real-tracks.js";
import { inTurn, round, toDegrees, wrapLongitudeDeg } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatCount, printable } from "../support/format.js";
import { crosscheck } from "./crosscheck.js";

export interface FittedDesign {
  readonly design: Design;
  /** Of sets that were left out, that fit a longer cycle better, or that the design does not follow within the cross-check's limit. */
  readonly warnings: readonly string[];
}

/** The first satellite found on a track, and everyone on it. */
interface Track {
  readonly leader: RealOrbit;
  readonly members: { readonly set: ElementSet; readonly delay: number }[];
}

const MOST_CONSTELLATIONS = 100;
const WARNINGS_IN_FULL = 5;

/**
 * A design of real satellites for the day after their newest epoch. Those on one ground track become one constellation,
 * and one with no repeat cycle gets a free altitude.
 *
 * @example
 * const scenario = createScenario(designFromElements(parseElements(text)).design);
 */
export function designFromElements(
  elements: readonly (ElementSet | Omm)[],
  options: IdentifyOptions = {},
): FittedDesign {
  const sets = toSets(elements);
  const { satellites } = identify(sets, options);
  const leftOut: string[] = [];
  const usable = sets.flatMap((set, index) => {
    const { failure, revolutions, days } = satellites[index] ?? {};
    const satrec = failure ?? toSatrec(set);
    if (typeof satrec !== "string")
      return { set, satrec, cycle: revolutions && days ? { revolutions, days } : undefined };
    leftOut.push(`${set.name} is left out of the design. ${satrec}`);
    return [];
  });
  const newest = usable.reduce((latest, { satrec }) => Math.max(latest, unixEpochOf(satrec)), -Infinity);
  const epoch = instantFromUnix(Math.round(newest));

  const tracks: Track[] = [];
  for (const { set, satrec, cycle } of usable) {
    // Meeting each satellite at midday halves what its drift adds to the error.
    const real = realOrbit(satrec, cycle, epoch, DAY / 2);
    if (typeof real === "string") leftOut.push(`${set.name} is left out of the design. ${real}`);
    else join(tracks, set, real);
  }
  if (tracks.length === 0)
    throw new RgtwError(`No design can be made of these elements. ${leftOut[0] ?? "There are none."}`, {
      remedy: "Give the elements of a circular orbit, or of an ellipse whose perigee stands nearly still.",
    });

  const design: Design = {
    epoch: formatInstant(epoch),
    duration: "1d",
    constellations: tracks.map(constellationOf),
  };
  const kept = tracks.flatMap(({ members }) => members.map(({ set }) => set));
  const strays = crosscheck(createScenario(design), { elements: kept })
    .satellites.filter(({ pass }) => !pass)
    .map(
      ({ name, failure, maxErrorKm }) =>
        `${name} fails the design's cross-check. ${failure ?? `It strays ${Math.ceil(maxErrorKm ?? 0)} km in the day.`}`,
    );
  const nearRepeats = satellites.flatMap(({ name, revolutions, days, closerCycle: closer }, index) =>
    closer && kept.includes(sets[index] as ElementSet)
      ? `${name} is given its shortest cycle, ${revolutions}/${days}, though ${closer.revolutions}/${closer.days} fits better. Change its revolutions and days if that is the one it flies.`
      : [],
  );
  return {
    design,
    warnings: [
      ...fewOf(leftOut, "left out"),
      ...fewOf(nearRepeats, "closer to a longer cycle"),
      ...fewOf(strays, "past the limit"),
    ],
  };
}

function join(tracks: Track[], set: ElementSet, real: RealOrbit): void {
  for (const { leader, members } of tracks) {
    const delay = delayBehind(leader, real);
    if (delay !== undefined) return void members.push({ set, delay });
  }
  if (tracks.push({ leader: real, members: [{ set, delay: 0 }] }) <= MOST_CONSTELLATIONS) return;
  throw new RgtwError(
    `These satellites fly more than ${MOST_CONSTELLATIONS} different tracks, and a design holds no more constellations than that.`,
    { remedy: "Give only the satellites that you want in the design." },
  );
}

function constellationOf({ leader, members }: Track): ConstellationDesign {
  const { revolutions } = leader.design;
  const pattern = (): Partial<ConstellationDesign> => {
    if (!revolutions) return { walker: "1/1/0" };
    const { count, filled } = slotsFor(
      members.map(({ delay }) => delay),
      revolutions,
    );
    return filled.length === count ? { satellites: count } : { slots: { count, filled: [...filled] } };
  };
  return {
    name: printable(nameOf(members.map(({ set }) => set.name))).slice(0, 200),
    ...leader.design,
    ...pattern(),
    nodeLongitudeDeg: round(wrapLongitudeDeg(toDegrees(leader.nodeLongitude)), 4),
    phaseDeg: inTurn(leader.phase, 4),
  };
}

/** What the names start with: SENTINEL-2 for SENTINEL-2A and SENTINEL-2B. */
function nameOf([first = "", ...others]: readonly string[]): string {
  if (others.length === 0) return first;
  let stem = first;
  for (const name of others) while (!name.startsWith(stem)) stem = stem.slice(0, -1);
  // The design numbers its satellites as SAR-1, SAR-2. A real SAR-2 would be taken for the second, whichever it is.
  const numbered = /^(.+)-\d+$/.exec(first)?.[1];
  if (numbered) return `${numbered} track`;
  return stem.replace(/[^\p{L}\p{N})]+$/u, "").replace(/^.{0,2}$/, "") || `${first} track`;
}

function fewOf(warnings: readonly string[], fate: string): string[] {
  const more = warnings.length - WARNINGS_IN_FULL;
  const rest = `${formatCount(more, "more satellite is", "more satellites are")} ${fate}.`;
  return [...warnings.slice(0, WARNINGS_IN_FULL), ...(more > 0 ? [rest] : [])];
}
