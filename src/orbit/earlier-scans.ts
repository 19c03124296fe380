import { TURN } from "../earth/constants.js";
import { MutableState, magnitude } from "../earth/vector.js";
import { modulo } from "../support/arithmetic.js";
import { nodalPeriod, type Orbit } from "./orbit.js";
import { envelopeOf, trajectoryOf } from "./trajectory.js";

/** The closest approach, in metres, of two satellites whose nodes and phases differ by these radians. */
interface Scan {
  readonly nodeOffset: number;
  readonly phaseOffset: number;
  readonly distance: number;
}

/** Cells to a turn, in each grid of offsets. The coarse grid settles far pairs, and the fine one near misses. */
const GRIDS = [24, 192, 1536];
/** The speed changes smoothly, so the fastest of this many samples a turn is well within the margin of the true peak. */
const SPEED_SAMPLES_A_TURN = 64;
const SPEED_MARGIN = 1.05;

/**
 * Bounds the closest approach of a pair on one orbit by that of a pair with nearly the same offsets. A thousand
 * satellites make half a million pairs, of which only a few thousand then need a scan of their own.
 */
export class EarlierScans {
  readonly #orbit: Orbit;
  readonly #apogee: number;
  /** The most that a satellite moves in the Earth-fixed frame while its phase gains a radian. */
  readonly #metresARadian: number;
  /** The latest scan in each cell. */
  readonly #grids = GRIDS.map((cells) => ({ cells, scans: new Map<number, Scan>() }));

  constructor(orbit: Orbit) {
    this.#orbit = orbit;
    this.#apogee = envelopeOf(orbit).radiusRange[1];
    this.#metresARadian = (SPEED_MARGIN * topSpeed(orbit)) / orbit.phaseRate;
  }

  add(scan: Scan): void {
    for (const { cells, scans } of this.#grids)
      scans.set(cellOf(scan.nodeOffset, scan.phaseOffset, cells), scan);
  }

  /** A distance that the pair never comes within. It is negative if no earlier scan is near enough to say. */
  lowerBound(nodeOffset: number, phaseOffset: number): number {
    const { earthRate, phaseRate } = this.#orbit;
    let bound = -Infinity;
    for (const { cells, scans } of this.#grids) {
      const scan = scans.get(cellOf(nodeOffset, phaseOffset, cells));
      if (!scan) continue;
      // The change of offsets is a slide along the Earth-fixed trajectory, and then a turn about the pole.
      const slide = wrap(phaseOffset - scan.phaseOffset);
      const turn = wrap(nodeOffset - scan.nodeOffset + (slide * earthRate) / phaseRate);
      const moved = Math.abs(slide) * this.#metresARadian + Math.abs(turn) * this.#apogee;
      bound = Math.max(bound, scan.distance - moved);
    }
    return bound;
  }
}

function cellOf(nodeOffset: number, phaseOffset: number, cells: number): number {
  const index = (angle: number): number => modulo(Math.floor((cells * angle) / TURN), cells);
  return cells * index(nodeOffset) + index(phaseOffset);
}

function wrap(angle: number): number {
  return angle - TURN * Math.round(angle / TURN);
}

/** Earth-fixed. The envelope's bound would do, but is thousands of times too high for a nearly geostationary orbit. */
function topSpeed(orbit: Orbit): number {
  const trajectory = trajectoryOf({ orbit, nodeLongitude: 0, phase: 0 });
  const step = TURN / envelopeOf(orbit).turnRate / SPEED_SAMPLES_A_TURN;
  const state = new MutableState();
  let fastest = 0;
  for (let time = 0; time < nodalPeriod(orbit); time += step) {
    trajectory.stateInto(time, state);
    fastest = Math.max(fastest, magnitude(state.velocity));
  }
  return fastest;
}
