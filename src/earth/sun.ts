import { AstroTime, Body, GeoVector } from "astronomy-engine";
import { remembered } from "../support/remember.js";
import { DAY, TURN } from "./constants.js";
import { earthAxesAt } from "./icrf.js";
import { addSeconds, type Instant, sinceJ2000 } from "./time.js";
import { dot, unit, type Vector } from "./vector.js";

/**
 * The direction of the Sun by seconds after `epoch`, to about 0.002°. A day later the Sun is back in nearly the same
 * place over the Earth, so it is computed once a day, and turned with the clock in between.
 */
export function sunSince(epoch: Instant): (time: number) => Vector<"fixed"> {
  const onDay = remembered((day): Vector<"fixed"> => {
    const instant = addSeconds(epoch, day * DAY);
    const sun = GeoVector(Body.Sun, new AstroTime(sinceJ2000(instant) / DAY), true);
    const axes = earthAxesAt(instant);
    return unit({ x: dot(axes.x, sun), y: dot(axes.y, sun), z: dot(axes.z, sun) });
  });
  return (time) => {
    const day = Math.floor(time / DAY);
    const share = time / DAY - day;
    const [before, after] = [onDay(day), onDay(day + 1)];
    const blend = (axis: "x" | "y" | "z"): number => before[axis] + share * (after[axis] - before[axis]);
    const [cosine, sine] = [Math.cos(TURN * share), Math.sin(TURN * share)];
    return unit({
      x: blend("x") * cosine + blend("y") * sine,
      y: blend("y") * cosine - blend("x") * sine,
      z: blend("z"),
    });
  };
}
