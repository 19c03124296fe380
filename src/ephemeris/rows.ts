// Checks a block's rows, and cuts them where no polynomial should pass.
import { EARTH_FLATTENING, EARTH_RADIUS } from "../earth/constants.js";
import { secondsBetween } from "../earth/time.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import type { Row } from "./block.js";

const UNITS = "An OEM is in kilometres, and an STK file in metres unless DistanceUnit says otherwise.";
/** A little under the polar radius, m, so that a table may start on the pad or end at an impact. */
const LEAST_RADIUS = EARTH_RADIUS * (1 - EARTH_FLATTENING) - 50_000;
/** m/s. Nothing that passes the Earth is faster. */
const GREATEST_SPEED = 100_000;
/** Two rows are a close pair if their step is under this share of the steps beside it. */
const CLOSE_SHARE = 0.02;
/** m/s². More than gravity, and the forces of a turning frame, can give. */
const GREATEST_COASTING = 11;

export function requireOrbit(rows: readonly Row[]): void {
  let highestKm = -Infinity;
  for (const { line, state } of rows) {
    const radius = Math.hypot(...state.slice(0, 3));
    const altitudeKm = (radius - EARTH_RADIUS) / 1000;
    const refuse = (problem: string, remedy = `Check the units. ${UNITS}`): RgtwError =>
      new RgtwError(problem, { line, remedy });
    if (altitudeKm > LIMITS.maxAltitudeKm) {
      throw refuse(
        `This row is ${formatNumber(altitudeKm)} km up, beyond the altitude limit of ${formatNumber(LIMITS.maxAltitudeKm)} km.`,
        `Export only the part of the flight that is nearer, or check the units. ${UNITS}`,
      );
    }
    if (radius < LEAST_RADIUS)
      throw refuse(
        `This row is not in orbit: it is ${formatNumber(radius / 1000)} km from the Earth's centre.`,
      );
    const speed = Math.hypot(...state.slice(3));
    if (speed > GREATEST_SPEED)
      throw refuse(`This row is not in orbit: its speed is ${formatNumber(speed / 1000)} km/s.`);
    highestKm = Math.max(highestKm, altitudeKm);
  }
  if (rows[0] && highestKm < LIMITS.minAltitudeKm) throw notInOrbit(rows[0].line);
}

export function notInOrbit(line: number): RgtwError {
  return new RgtwError(`This vehicle is not in orbit: it stays below ${LIMITS.minAltitudeKm} km.`, {
    line,
    remedy: "Give the ephemeris of a satellite.",
  });
}

/**
 * The rows in order of time, cut at each burn: a repeated instant, or a close pair of rows with a jump in velocity.
 * Of any other close pair one row is left out, as a polynomial through both would magnify their rounding.
 */
export function smoothStretches(written: readonly Row[]): Row[][] {
  const rows = inOrder(written);
  const stepBefore = (index: number): number => {
    const [a, b] = [rows[index - 1], rows[index]];
    return a && b ? secondsBetween(a.time, b.time) : Infinity;
  };
  let stretch: Row[] = [];
  const stretches = [stretch];
  for (const [index, row] of rows.entries()) {
    const step = stepBefore(index);
    const isClose =
      rows.length > 2 && step < CLOSE_SHARE * Math.min(stepBefore(index - 1), stepBefore(index + 1));
    const previous = rows[index - 1];
    if (previous && (step === 0 || (isClose && isBurn(previous, row, step)))) {
      stretch = [row];
      stretches.push(stretch);
    } else if (!isClose) stretch.push(row);
    else if (stretch.length > 1) stretch[stretch.length - 1] = row;
  }
  return stretches;
}

function isBurn(before: Row, after: Row, seconds: number): boolean {
  const change = after.state.slice(3).map((part, axis) => part - (before.state[3 + axis] ?? 0));
  return Math.hypot(...change) > GREATEST_COASTING * seconds;
}

/** A table that was propagated backwards is turned round, and a row that is written twice is kept once. */
function inOrder(written: readonly Row[]): Row[] {
  const steps = written.slice(1).map((row, index) => secondsBetween((written[index] ?? row).time, row.time));
  const wrong = steps.findIndex((step) => step < 0);
  if (wrong >= 0 && steps.some((step) => step > 0)) {
    throw new RgtwError("This row is dated before the one above it.", {
      line: written[wrong + 1]?.line,
      remedy: "Put the rows in order of time, or start a new segment here.",
    });
  }
  const rows = written.filter(
    ({ state }, index) =>
      steps[index - 1] !== 0 || state.some((part, at) => part !== written[index - 1]?.state[at]),
  );
  return wrong < 0 ? rows : rows.reverse();
}
