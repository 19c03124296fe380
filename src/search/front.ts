import type { Candidate } from "./candidate.js";
import type { Problem } from "./problem.js";

type Rules = Pick<Problem, "goal" | "hasBudget" | "maxSatellites" | "maxPlanes" | "perPlane">;

/**
 * The designs that nothing found so far beats on both satellites and planes or, with a budget of satellites, on both
 * revisit and planes. The most planes come first.
 */
export class Front {
  members: readonly Candidate[] = [];
  readonly #rules: Rules;

  constructor(rules: Rules, candidates: readonly Candidate[] = []) {
    this.#rules = rules;
    for (const candidate of candidates) this.add(candidate);
  }

  /** The revisit that a design of this size must reach to get in. It is `-Infinity` if none would do. */
  limitFor(satellites: number, planes: number): number {
    const { goal, hasBudget, maxSatellites, maxPlanes, perPlane } = this.#rules;
    if (planes > maxPlanes || satellites > planes * perPlane) return -Infinity;
    if (hasBudget && satellites !== maxSatellites) return -Infinity;
    const rival = this.members.find((each) => each.satellites <= satellites && each.planes <= planes);
    if (!rival) return goal.revisit;
    const isSameSize = rival.satellites === satellites && rival.planes === planes;
    // Once cover is unbroken, only a placement has more to gain: a longer overlap, which is a revisit under 0.
    const canBeBeaten = rival.revisit > 0 ? isSameSize || hasBudget : isSameSize && rival.placement;
    return canBeBeaten ? rival.revisit - 1e-3 : -Infinity;
  }

  /** A plane of one track holds at most `days` satellites, so past this a design is larger than a member on both counts. */
  mostWorthTrying(days: number): number {
    return Math.min(...this.members.map(({ satellites, planes }) => Math.max(satellites, planes * days)));
  }

  /** Takes the candidate if it is good enough, and drops those that it beats. */
  add(candidate: Candidate): void {
    if (candidate.revisit > this.limitFor(candidate.satellites, candidate.planes)) return;
    const isBetter = ({ satellites, revisit }: Candidate): boolean =>
      this.#rules.hasBudget ? Math.max(0, revisit) < candidate.revisit : satellites < candidate.satellites;
    const kept = this.members.filter((member) => member.planes < candidate.planes || isBetter(member));
    this.members = [...kept, candidate].sort((a, b) => b.planes - a.planes);
  }
}
