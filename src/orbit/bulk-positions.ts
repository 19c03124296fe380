// Moves thousands of satellites for each frame, so their numbers lie side by side in memory.
import { TURN } from "../earth/constants.js";
import { MutableState } from "../earth/vector.js";
import { angleOf, MutableAngle } from "./angle.js";
import type { Orbit } from "./orbit.js";
import {
  curveOf,
  type Motion,
  type Mover,
  positionAt,
  sharedMotionOf,
  type Trajectory,
  trajectoryOf,
} from "./trajectory.js";

/** Neighbours in the list that have one orbit. */
interface Batch {
  readonly orbit: Orbit;
  /** For each satellite, the radians, cosine and sine of its phase, and then of its node. */
  readonly angles: Float64Array;
  readonly positions: Float64Array;
}

export class BulkPositions {
  /** Where they were last moved to: x, y and z of each in turn. */
  readonly positions: Float64Array;
  readonly #moves: readonly ((time: number) => void)[];

  constructor(movers: readonly Mover[]) {
    const orbitAt = (index: number): Orbit | undefined =>
      (movers[index] as Partial<Motion> | undefined)?.orbit;
    const starts = movers.flatMap((_, index) =>
      index > 0 && orbitAt(index) === orbitAt(index - 1) ? [] : index,
    );
    this.positions = new Float64Array(3 * movers.length);
    this.#moves = starts.map((start, index) => {
      const end = starts[index + 1] ?? movers.length;
      const [orbit, own, positions] = [
        orbitAt(start),
        movers.slice(start, end),
        this.positions.subarray(3 * start, 3 * end),
      ];
      if (!orbit) return moveEach.bind(undefined, own.map(trajectoryOf), positions);
      const angles = Float64Array.from(
        (own as Motion[])
          .flatMap(({ phase, nodeLongitude }) => [angleOf(phase), angleOf(nodeLongitude)])
          .flatMap(({ radians, cos, sin }) => [radians, cos, sin]),
      );
      return (curveOf(orbit).offCircle === 0 ? moveOnCircle : moveOnCurve).bind(undefined, {
        orbit,
        angles,
        positions,
      });
    });
  }

  moveTo(time: number): void {
    for (const move of this.#moves) move(time);
  }
}

function moveEach(trajectories: readonly Trajectory[], positions: Float64Array, time: number): void {
  const state = new MutableState();
  let at = 0;
  for (const trajectory of trajectories) {
    trajectory.stateInto(time, state);
    positions[at++] = state.position.x;
    positions[at++] = state.position.y;
    positions[at++] = state.position.z;
  }
}

function moveOnCurve({ orbit, angles, positions }: Batch, time: number): void {
  const shared = sharedMotionOf(orbit);
  const [phase, node, state] = [new MutableAngle(), new MutableAngle(), new MutableState()];
  for (let at = 0; at < positions.length; at += 3) {
    phase.read(angles, 2 * at);
    node.read(angles, 2 * at + 3);
    shared.stateInto(phase, node, time, state);
    positions[at] = state.position.x;
    positions[at + 1] = state.position.y;
    positions[at + 2] = state.position.z;
  }
}

/** Every place on a circle is a mix of two that are a quarter turn apart. So two are flown, and the rest turned to their nodes. */
function moveOnCircle({ orbit, angles, positions }: Batch, time: number): void {
  const p = positionAt({ orbit, nodeLongitude: 0, phase: 0 }, time);
  const q = positionAt({ orbit, nodeLongitude: 0, phase: TURN / 4 }, time);
  const [phase, node] = [new MutableAngle(), new MutableAngle()];
  for (let at = 0; at < positions.length; at += 3) {
    phase.read(angles, 2 * at);
    node.read(angles, 2 * at + 3);
    const x = p.x * phase.cos + q.x * phase.sin;
    const y = p.y * phase.cos + q.y * phase.sin;
    positions[at] = x * node.cos - y * node.sin;
    positions[at + 1] = x * node.sin + y * node.cos;
    positions[at + 2] = p.z * phase.cos + q.z * phase.sin;
  }
}
