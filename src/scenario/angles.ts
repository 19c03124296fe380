import { type Instant, siderealAngle, utcHours } from "../earth/time.js";
import { inTurn, round, toDegrees, wrapLongitudeDeg } from "../support/arithmetic.js";
import { formatLocalTime } from "../support/format.js";

/** Where a satellite's plane is, and where it is in that plane. */
export interface Angles {
  /** Earth-fixed: the paper's Ω. */
  readonly nodeLongitudeDeg: number;
  /** From the mean equinox of date. */
  readonly raanDeg: number;
  /** The argument of latitude: the paper's M₀. */
  readonly phaseDeg: number;
  /** Mean local time of the ascending node. */
  readonly ltan: string;
}

export function anglesAt(instant: Instant): (nodeLongitude: number, phase: number) => Angles {
  const sidereal = siderealAngle(instant);
  const hours = utcHours(instant);
  return (nodeLongitude, phase) => ({
    nodeLongitudeDeg: round(wrapLongitudeDeg(inTurn(nodeLongitude, 9)), 9),
    raanDeg: inTurn(nodeLongitude + sidereal, 9),
    phaseDeg: inTurn(phase, 9),
    ltan: formatLocalTime(hours + toDegrees(nodeLongitude) / 15),
  });
}
