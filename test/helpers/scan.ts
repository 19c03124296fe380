// Coverage by looking at every step of time. It takes positions from the library, and nothing else.
import { Body, Equator, Horizon, Observer } from "astronomy-engine";
import { formatInstant } from "../../src/index.js";

/** The Sun's elevation by seconds after the epoch, from astronomy-engine's own horizon. */
export function sunElevationAt({ epoch }, { latitudeDeg, longitudeDeg }) {
  const [start, observer] = [Date.parse(formatInstant(epoch)), new Observer(latitudeDeg, longitudeDeg, 0)];
  return (time) => {
    const date = new Date(start + time * 1000);
    const { ra, dec } = Equator(Body.Sun, date, observer, true, true);
    return Horizon(date, observer, ra, dec).altitude;
  };
}

/** The middle of each step. */
export function stepsOf(span, step) {
  return Array.from({ length: Math.round(span / step) }, (_, index) => (index + 0.5) * step);
}

/** The longest run of steps that are not covered, counting those that `counts`. It is `null` if none is covered. */
export function longestRun(covered, { isRing = false, counts = (_) => true } = {}) {
  if (!covered.includes(true)) return null;
  let [run, longest] = [0, 0];
  for (let index = 0; index < covered.length * (isRing ? 2 : 1); index++) {
    run = covered[index % covered.length] ? 0 : run + Number(counts(index));
    longest = Math.max(longest, run);
  }
  return longest;
}

export function choices(count, size, from = 0) {
  if (size === 0) return [[]];
  return Array.from({ length: count - from }, (_, offset) =>
    choices(count, size - 1, from + offset + 1).map((rest) => [from + offset, ...rest]),
  ).flat();
}
