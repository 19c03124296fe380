// A satellite as a gx:Track, whose readers join the samples by straight lines.
import type { Member } from "../constellation/group.js";
import { toGeodetic } from "../earth/geodesy.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import type { Envelope } from "../orbit/curve.js";
import { measuredTrajectory } from "../orbit/measured.js";
import { stateOf, type Trajectory, trajectoryOf } from "../orbit/trajectory.js";
import type { Scenario } from "../scenario/scenario.js";
import { round, toRadians } from "../support/arithmetic.js";
import { clip, lengthOf, RESOLUTION, splitAt } from "../support/intervals.js";

/** The share of the tolerance that goes to rounding the coordinates. */
const ROUNDING = 0.02;
const BYTES_A_SAMPLE = 82;

export interface KmlTrack {
  /** About how long its text is. */
  readonly bytes: number;
  pieces(): Iterable<string>;
}

export function kmlTrack(satellite: Member, { epoch, duration }: Scenario, toleranceM: number): KmlTrack {
  const trajectory = trajectoryOf(satellite);
  const { derivativeBound, radiusRange } = envelopeInScene(satellite, duration);
  // A chord of h seconds is within a h² / 8 of a path whose acceleration is at most a.
  const longest = Math.min(duration, Math.sqrt((8 * (1 - ROUNDING) * toleranceM) / derivativeBound(2)));
  const step = longest > 10 ? Math.floor(longest) : Math.max(RESOLUTION, Math.floor(longest * 1000) / 1000);
  const decimalsFor = (metresAUnit: number): number =>
    Math.max(0, Math.ceil(Math.log10(metresAUnit / (ROUNDING * toleranceM))));
  const [ofAngle, ofHeight] = [decimalsFor(toRadians(radiusRange[1])), decimalsFor(1)];
  return {
    bytes: BYTES_A_SAMPLE * (2 + lengthOf(clip(trajectory.valid, duration)) / step),
    *pieces() {
      const times = sampleTimes(trajectory, duration, step);
      yield "<gx:Track><altitudeMode>absolute</altitudeMode>\n";
      for (const time of times) yield `<when>${formatInstant(addSeconds(epoch, time))}</when>\n`;
      for (const time of times) {
        const { longitudeDeg, latitudeDeg, heightM } = toGeodetic(stateOf(trajectory, time).position);
        yield `<gx:coord>${round(longitudeDeg, ofAngle)} ${round(latitudeDeg, ofAngle)} ${round(heightM, ofHeight)}</gx:coord>\n`;
      }
      yield "</gx:Track>";
    },
  };
}

/** A real satellite's own envelope is measured over the 30 days of its figures, which takes longer than a day's track. */
function envelopeInScene(satellite: Member, duration: number): Envelope {
  if ("orbit" in satellite) return trajectoryOf(satellite).envelope;
  const { stateInto, isSmooth, breaks, valid } = satellite.trajectory;
  return measuredTrajectory({ stateInto, isSmooth, breaks, valid: clip(valid, duration) }).envelope;
}

/** At most `step` apart, with one on each side of every break, so that no line cuts the corner of a burn. */
function sampleTimes({ valid, breaks }: Trajectory, duration: number, step: number): number[] {
  const times: number[] = [];
  const pieces = splitAt(clip(valid, duration), breaks);
  for (const [index, piece] of pieces.entries()) {
    const start = piece.start + (index > 0 ? RESOLUTION / 2 : 0);
    const end = piece.end - (index < pieces.length - 1 ? RESOLUTION / 2 : 0);
    if (end < start) continue;
    for (let count = 0; start + count * step < end - 1e-6; count++) times.push(start + count * step);
    times.push(end);
  }
  return times;
}
