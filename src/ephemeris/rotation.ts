// Turns states from the frame of a table to the Earth's.
import { earthAxesAt, ROTATION_RATE, toEme2000, trueSiderealAngle } from "../earth/icrf.js";
import {
  addSeconds,
  type Instant,
  leapSecondsBy,
  SIDEREAL_RATE,
  secondsBetween,
  siderealAngle,
} from "../earth/time.js";
import type { MutableState } from "../earth/vector.js";
import { remembered } from "../support/remember.js";
import type { TableFrame } from "./ephemeris.js";

type InertialFrame = Exclude<TableFrame, "fixed">;

/** Precession and nutation are worked out this often. A straight line between is within a centimetre at 42,000 km. */
const HOUR = 3600;

/** The Earth-fixed x, y and z axes as seen in each frame, one after another. */
const EARTH_AXES: Record<InertialFrame, (instant: Instant) => number[]> = {
  icrf: (instant) => Object.values(earthAxesAt(instant)).flatMap(({ x, y, z }) => [x, y, z]),
  eme2000: (instant) =>
    Object.values(earthAxesAt(instant))
      .map(toEme2000)
      .flatMap(({ x, y, z }) => [x, y, z]),
  tod: (instant) => turnedAboutPole(IDENTITY, trueSiderealAngle(instant)),
  teme: (instant) => turnedAboutPole(IDENTITY, siderealAngle(instant)),
};

const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];

function turnedAboutPole(axes: readonly number[], angle: number): number[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return axes.map((part, index) => {
    if (index < 3) return cos * part + sin * (axes[index + 3] ?? 0);
    return index < 6 ? cos * part - sin * (axes[index - 3] ?? 0) : part;
  });
}

/** One hour of a frame's slow drift against TEME, from which sidereal time alone gives the Earth's axes. */
interface Hour {
  readonly start: Instant;
  readonly toTeme: Float64Array;
  readonly change: Float64Array;
  readonly siderealAngle: number;
  readonly hasLeapSecond: boolean;
}

function hoursOf(frame: InertialFrame): (hour: number) => Hour {
  const startOf = (hour: number): Instant => ({ seconds: hour * HOUR, nanoseconds: 0 });
  const toTemeAt = remembered((hour) =>
    Float64Array.from(turnedAboutPole(EARTH_AXES[frame](startOf(hour)), -siderealAngle(startOf(hour)))),
  );
  return remembered((hour) => {
    const [start, toTeme] = [startOf(hour), toTemeAt(hour)];
    return {
      start,
      toTeme,
      change: toTemeAt(hour + 1).map((part, index) => part - (toTeme[index] ?? 0)),
      siderealAngle: siderealAngle(start),
      hasLeapSecond: leapSecondsBy(start) !== leapSecondsBy(startOf(hour + 1)),
    };
  });
}

/** Shared by every satellite. */
const HOURS: Record<InertialFrame, (hour: number) => Hour> = {
  icrf: hoursOf("icrf"),
  eme2000: hoursOf("eme2000"),
  tod: hoursOf("tod"),
  teme: hoursOf("teme"),
};

/** Turns states Earth-fixed in place, taking UT1 as UTC and polar motion as zero. */
export class EarthRotation {
  private readonly hourAt: (hour: number) => Hour;
  private readonly origin: Instant;
  private hour: Hour;
  /** When that hour starts, in seconds after the origin. */
  private from: number;

  constructor(frame: InertialFrame, origin: Instant) {
    this.hourAt = HOURS[frame];
    this.origin = origin;
    this.hour = this.hourAt(Math.floor(origin.seconds / HOUR));
    this.from = secondsBetween(origin, this.hour.start);
  }

  /** `state` is in this frame, `time` seconds after the origin. */
  toFixed(time: number, { position, velocity }: MutableState): void {
    if (time < this.from || time >= this.from + HOUR) {
      this.hour = this.hourAt(this.hour.start.seconds / HOUR + Math.floor((time - this.from) / HOUR));
      this.from = secondsBetween(this.origin, this.hour.start);
    }
    const { hour } = this;
    const since = time - this.from;
    const angle = hour.hasLeapSecond
      ? siderealAngle(addSeconds(hour.start, since))
      : hour.siderealAngle + SIDEREAL_RATE * since;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    turn(position, hour, since / HOUR, cos, sin);
    turn(velocity, hour, since / HOUR, cos, sin);
    velocity.x += ROTATION_RATE * position.y;
    velocity.y -= ROTATION_RATE * position.x;
  }
}

function turn(vector: MutableState["position"], hour: Hour, share: number, cos: number, sin: number): void {
  const x = along(vector, hour, 0, share);
  const y = along(vector, hour, 3, share);
  vector.z = along(vector, hour, 6, share);
  vector.x = cos * x + sin * y;
  vector.y = cos * y - sin * x;
}

/** A vector's part along the axis of TEME that starts at index `at`, `share` of the way through the hour. */
function along(
  { x, y, z }: MutableState["position"],
  { toTeme, change }: Hour,
  at: number,
  share: number,
): number {
  return (
    x * ((toTeme[at] ?? 0) + share * (change[at] ?? 0)) +
    y * ((toTeme[at + 1] ?? 0) + share * (change[at + 1] ?? 0)) +
    z * ((toTeme[at + 2] ?? 0) + share * (change[at + 2] ?? 0))
  );
}
