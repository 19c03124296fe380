// Which orbits the search of shared planes tries.

import type { RepeatRatio } from "../../orbit/orbit.js";
import { spread } from "../../support/arithmetic.js";
import { type Candidate, distinctOrbits, type OrbitChoice } from "../candidate.js";
import { ratiosOf, SHORT_CYCLE_DAYS } from "../even/grid.js";
import type { Findings } from "../findings.js";
import { steppedInclination } from "../halving.js";
import type { Problem } from "../problem.js";
import { below, type Random } from "../random.js";
import { inParallel, type Plan } from "../tasks.js";
import type { Start } from "./trial.js";

/** How many orbits are tried at an effort of 1. */
const ORBITS = 200;
const FROM_SHORTLIST = 6;
/** The degrees between an orbit and its neighbour. */
const INCLINATION_STEP = { longest: 4, shortest: 0.1 };
/** How often a neighbour keeps the placement, and how often it has another ratio. The rest start afresh. */
const CHANCES = { samePlacement: 0.55, otherRatio: 0.15 };

export function orbitOf({ inclinationDeg, revolutions, days }: OrbitChoice): OrbitChoice {
  return { inclinationDeg, revolutions, days };
}

export function startFrom({ track, placement }: Candidate): Start {
  return { orbit: orbitOf(track), ...(placement && { placement }) };
}

export class OrbitSample {
  /** Each of these exists and comes within sight of the sites. */
  orbits: readonly OrbitChoice[] = [];
  readonly #problem: Problem;
  readonly #random: Random;
  readonly #ratios: readonly RepeatRatio[];

  constructor(problem: Problem, random: Random) {
    const ratios = ratiosOf(problem);
    const short = ratios.filter(({ days }) => days <= SHORT_CYCLE_DAYS);
    this.#problem = problem;
    this.#random = random;
    this.#ratios = problem.prefersShortCycles && short.length > 0 ? short : ratios;
  }

  /**
   * Takes the orbits of the existing satellites, then those that the even search points to, and then a random
   * sample that favours short cycles.
   */
  *choose(findings: Findings): Plan {
    const { inclinationsDeg, effort, existing } = this.#problem;
    const count = Math.ceil(ORBITS * Math.sqrt(effort));
    const ranked = spread(this.#ratios, count)
      .flatMap((ratio) => inclinationsDeg.map((inclinationDeg) => ({ ...ratio, inclinationDeg })))
      .map((orbit) => ({ orbit, rank: this.#random() * orbit.days }))
      .sort((a, b) => a.rank - b.rank);
    const promising = [...findings.front.members, ...findings.shortlist.slice(0, FROM_SHORTLIST)];
    const isAllowed = (orbit: OrbitChoice): boolean =>
      this.#problem.refines.inclination || inclinationsDeg.includes(orbit.inclinationDeg);
    const orbits = distinctOrbits([
      ...(existing?.orbits.filter((orbit) => isAllowed(orbit) && !("days" in this.#problem.size)) ?? []),
      ...promising.map(({ track }) => orbitOf(track)),
      ...ranked.map(({ orbit }) => orbit),
    ]);
    [this.orbits = []] = yield* inParallel("usable", [{ orbits, count }]);
    findings.orbits ||= this.orbits.length;
    for (const { revolutions, days } of this.orbits) findings.ratios.add(`${revolutions}/${days}`);
  }

  /** The same placement at an inclination close by, as far as the options allow, or a fresh start there. */
  near(start: Start): Start {
    const { orbit } = start;
    const random = this.#random;
    const { longest, shortest } = INCLINATION_STEP;
    const step = longest * (shortest / longest) ** random() * (random() < 0.5 ? -1 : 1);
    const inclinationDeg = steppedInclination(this.#problem, orbit.inclinationDeg, step, 1);
    const chance = random();
    if (chance < CHANCES.samePlacement && inclinationDeg !== orbit.inclinationDeg)
      return { ...start, orbit: { ...orbit, inclinationDeg } };
    const ratio = 1 - chance < CHANCES.otherRatio ? this.#ratios[below(this.#ratios.length, random)] : orbit;
    return { orbit: { ...(ratio ?? orbit), inclinationDeg } };
  }
}
