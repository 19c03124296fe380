import { remembered } from "../support/remember.js";
import { DAY, TURN } from "./constants.js";
import { apparentSun } from "./solar-theory.js";
import { addSeconds, type Instant } from "./time.js";
import { MutableState, subtract, unit, type Vector } from "./vector.js";

/** The IAU's nominal radius, m. */
export const SUN_RADIUS = 695_700_000;

/** Fills in the direction and its rate, and returns the distance in metres. */
type SunMotion = (time: number, out: MutableState) => number;

/** Where the Sun is at the start of a day, and how far it moves from there by the start of the next. */
interface SunDay {
  readonly direction: Vector<"fixed">;
  readonly change: Vector<"fixed">;
  readonly distance: number;
  readonly recession: number;
}

const motions = new WeakMap<Instant, SunMotion>();

/**
 * The Sun's Earth-fixed direction and its rate, by seconds after `epoch`, to about 0.002°. A day later the Sun is back in
 * nearly the same place over the Earth, so it is computed once a day, and turned with the clock in between.
 */
export function sunMotionSince(epoch: Instant): SunMotion {
  const known = motions.get(epoch);
  if (known) return known;
  const atStartOf = remembered((day) => apparentSun(addSeconds(epoch, day * DAY)));
  const onDay = remembered((day): SunDay => {
    const [{ direction, distance }, next] = [atStartOf(day), atStartOf(day + 1)];
    return {
      direction,
      change: subtract(next.direction, direction),
      distance,
      recession: next.distance - distance,
    };
  });
  const motion: SunMotion = (time, { position, velocity }) => {
    const day = Math.floor(time / DAY);
    const share = time / DAY - day;
    const { direction: before, change, distance, recession } = onDay(day);
    const [x, y] = [before.x + share * change.x, before.y + share * change.y];
    const [cosine, sine] = [Math.cos(TURN * share), Math.sin(TURN * share)];
    position.x = x * cosine + y * sine;
    position.y = y * cosine - x * sine;
    position.z = before.z + share * change.z;
    velocity.x = (TURN * position.y + change.x * cosine + change.y * sine) / DAY;
    velocity.y = (-TURN * position.x + change.y * cosine - change.x * sine) / DAY;
    velocity.z = change.z / DAY;
    return distance + share * recession;
  };
  motions.set(epoch, motion);
  return motion;
}

/** The direction alone. */
export function sunSince(epoch: Instant): (time: number) => Vector<"fixed"> {
  const sunInto = sunMotionSince(epoch);
  const sun = new MutableState();
  return (time) => {
    sunInto(time, sun);
    return unit(sun.position);
  };
}
