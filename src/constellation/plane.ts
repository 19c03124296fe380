import { TURN } from "../earth/constants.js";
import { meetingPhaseOffset } from "../orbit/closest-approach.js";
import { modulo } from "../support/arithmetic.js";
import type { Constellation, Satellite } from "./constellation.js";

/** Radians, or under a millimetre in any orbit up to the geostationary one. */
const SAME_PHASE = 1e-11;

/** The satellites of one plane, in order of phase. */
export class Plane {
  readonly satellites: readonly Satellite[];
  readonly nodeLongitude: number;
  readonly isEvenlySpaced: boolean;
  readonly #phases: readonly number[];

  constructor(satellites: readonly Satellite[]) {
    this.satellites = satellites.toSorted((a, b) => modulo(a.phase, TURN) - modulo(b.phase, TURN));
    this.nodeLongitude = this.at(0).nodeLongitude;
    this.#phases = this.satellites.map(({ phase }) => modulo(phase, TURN));
    const [first = 0] = this.#phases;
    this.isEvenlySpaced = this.#phases.every(
      (phase, index) => Math.abs(phase - first - (TURN * index) / satellites.length) < SAME_PHASE,
    );
  }

  /** The index goes on round the plane, either way. */
  at(index: number): Satellite {
    return this.satellites[modulo(index, this.satellites.length)] as Satellite;
  }

  /** The phase in this plane that would meet a satellite where their planes cross. The further from it, the further they stay. */
  meetingPhase({ orbit, nodeLongitude, phase }: Satellite): number {
    return modulo(phase + meetingPhaseOffset(orbit, this.nodeLongitude - nodeLongitude), TURN);
  }

  /** The index of the first satellite that is at or past a phase from 0 to 2π. */
  indexFrom(phase: number): number {
    let [low, high] = [0, this.#phases.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#phases[middle] ?? 0) < phase) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Eastwards from the first satellite's. */
export function planesOf({ planes, satellites }: Pick<Constellation, "planes" | "satellites">): Plane[] {
  const members = Array.from({ length: planes }, (): Satellite[] => []);
  for (const satellite of satellites) members[satellite.plane - 1]?.push(satellite);
  return members.map((each) => new Plane(each));
}
