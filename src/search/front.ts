import type { Candidate } from "./track.js";

/** The designs that nothing found so far beats on both counts, in order of satellites. */
export class Front {
  members: readonly Candidate[] = [];
  readonly #goal: number;

  constructor(goal: number, candidates: readonly Candidate[] = []) {
    this.#goal = goal;
    for (const candidate of candidates) this.add(candidate);
  }

  /** The revisit that a design of this size must reach to get in; negative if it cannot. */
  limitFor(satellites: number, planes: number): number {
    const rival = this.members.find((each) => each.satellites <= satellites && each.planes <= planes);
    if (!rival) return this.#goal;
    return rival.satellites === satellites && rival.planes === planes ? rival.revisit - 1e-3 : -1;
  }

  /** A plane holds at most `days` satellites, so past this a design is larger than a member on both counts. */
  mostWorthTrying(days: number): number {
    return Math.min(...this.members.map(({ satellites, planes }) => Math.max(satellites, planes * days)));
  }

  /** Takes the candidate if it is good enough, and drops those that it beats. */
  add(candidate: Candidate): void {
    if (candidate.revisit > this.limitFor(candidate.satellites, candidate.planes)) return;
    const kept = this.members.filter(
      ({ satellites, planes }) => satellites < candidate.satellites || planes < candidate.planes,
    );
    this.members = [...kept, candidate].sort((a, b) => a.satellites - b.satellites);
  }
}
