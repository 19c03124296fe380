// A quick outer bound on passes, which rules out most tracks before any pass is found exactly.
import { TURN } from "../../earth/constants.js";
import { fromGeodetic } from "../../earth/geodesy.js";
import { MutableState, unit } from "../../earth/vector.js";
import { nodalPeriod, type RepeatingOrbit } from "../../orbit/orbit.js";
import { envelopeOf, type Motion, trajectoryOf } from "../../orbit/trajectory.js";
import type { Site } from "../../scenario/resolve-sites.js";
import type { Interval } from "../../support/intervals.js";

const SAMPLES = 240;
/** Chords are filed by the sectors of longitude that they touch. */
const SECTORS = 36;

/** One sample, and how far east or west of it a site of some latitude can be and still be within reach. Radians. */
interface Chord {
  readonly sample: number;
  readonly longitude: number;
  readonly halfWidth: number;
}

/** Every revolution of every track of an orbit is the same curve, further west. So one is sampled, and serves for all. */
export class Outline {
  readonly #orbit: RepeatingOrbit;
  readonly #step: number;
  readonly #points: readonly { sinLatitude: number; cosLatitude: number; longitude: number }[];
  readonly #chords = new Map<Site, readonly Chord[][]>();

  constructor(orbit: RepeatingOrbit) {
    const trajectory = trajectoryOf({ orbit, nodeLongitude: 0, phase: 0 });
    const state = new MutableState();
    this.#orbit = orbit;
    this.#step = nodalPeriod(orbit) / SAMPLES;
    this.#points = Array.from({ length: SAMPLES }, (_, sample) => {
      trajectory.stateInto((sample + 0.5) * this.#step, state);
      const { x, y, z } = unit(state.position);
      return { sinLatitude: z, cosLatitude: Math.sqrt(x * x + y * y), longitude: Math.atan2(y, x) };
    });
  }

  /** In order, intervals of one cycle that hold every moment at which the satellite is within `reach` of the site. */
  passes({ nodeLongitude, phase }: Omit<Motion, "orbit">, site: Site, reach: number): Interval[] {
    const { phaseRate, earthRate, repeat } = this.#orbit;
    const sectors = this.#chordsFor(site, reach);
    const step = this.#step;
    const passes: { start: number; end: number }[] = [];
    let last = { start: 0, end: -Infinity };
    for (let revolution = 0; revolution < repeat.revolutions; revolution++) {
      const crossing = (revolution * TURN - phase) / phaseRate;
      const fromNode = (site.longitudeDeg * TURN) / 360 - nodeLongitude + earthRate * crossing;
      const siteLongitude = fromNode - TURN * Math.round(fromNode / TURN);
      for (const { sample, longitude, halfWidth } of sectors[(sectorOf(siteLongitude) + SECTORS) % SECTORS] ??
        []) {
        const apart = Math.abs(siteLongitude - longitude);
        if (apart > halfWidth && TURN - apart > halfWidth) continue;
        const start = crossing + sample * step;
        if (start - last.end < step / 2) last.end = start + step;
        else {
          last = { start, end: start + step };
          passes.push(last);
        }
      }
    }
    return passes;
  }

  /** By the spherical law of cosines. The reach is widened by the most that the satellite moves in half a step. */
  #chordsFor(site: Site, reach: number): readonly Chord[][] {
    const known = this.#chords.get(site);
    if (known) return known;
    const { x, y, z } = unit(fromGeodetic(site));
    const cosLatitude = Math.sqrt(x * x + y * y);
    const cosReach = Math.cos(Math.min(Math.PI, reach + (envelopeOf(this.#orbit).turnRate * this.#step) / 2));
    const sectors = Array.from({ length: SECTORS }, (): Chord[] => []);
    for (const [sample, point] of this.#points.entries()) {
      const cosine = (cosReach - z * point.sinLatitude) / (cosLatitude * point.cosLatitude);
      if (cosine > 1) continue;
      const { longitude } = point;
      const chord = { sample, longitude, halfWidth: cosine > -1 ? Math.acos(cosine) : Math.PI };
      const first = sectorOf(longitude - chord.halfWidth);
      const last = Math.min(first + SECTORS - 1, sectorOf(longitude + chord.halfWidth));
      for (let sector = first; sector <= last; sector++)
        sectors[(sector + 2 * SECTORS) % SECTORS]?.push(chord);
    }
    this.#chords.set(site, sectors);
    return sectors;
  }
}

function sectorOf(longitude: number): number {
  return Math.floor((longitude * SECTORS) / TURN) | 0;
}
