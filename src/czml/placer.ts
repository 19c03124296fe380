import { earthAxesSince, toIcrf } from "../earth/icrf.js";
import type { Instant } from "../earth/time.js";
import type { State, Vector } from "../earth/vector.js";
import type { Following } from "./layer.js";

export type Placer = (time: number, state: State<"fixed">) => Vector<"fixed" | "icrf">;

/** Where a follower is, in the frame in which it is written, given its satellite's state. */
export function placerOf(epoch: Instant, { frame, place }: Following): Placer {
  const axesAt = frame === "inertial" ? earthAxesSince(epoch) : undefined;
  return (time, state) => {
    const fixed = place ? place(state) : state.position;
    return axesAt ? toIcrf(fixed, axesAt(time)) : fixed;
  };
}
