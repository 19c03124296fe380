import { CallbackPositionProperty, Transforms } from "@cesium/engine";
import type { Satellite } from "../constellation/constellation.js";
import type { Member } from "../constellation/group.js";
import { formatInstant } from "../earth/time.js";
import { stateOf, type Trajectory, trajectoryOf } from "../orbit/trajectory.js";
import type { Design } from "../scenario/design.js";
import { membersOf } from "../scenario/groups.js";
import { createScenario, type Scenario } from "../scenario/scenario.js";
import { RgtwError } from "../support/errors.js";
import { Cartesian3, JulianDate, Matrix3, ReferenceFrame } from "./core.js";

const epochs = new WeakMap<Scenario, JulianDate>();
const scratchMatrix = new Matrix3();

export function epochOf(scenario: Scenario): JulianDate {
  const epoch = epochs.get(scenario) ?? JulianDate.fromIso8601(formatInstant(scenario.epoch));
  epochs.set(scenario, epoch);
  return epoch;
}

/**
 * A satellite's position from the closed form: no samples, and good at any time.
 *
 * @example
 * viewer.entities.add({ position: new RgtwPositionProperty("43:24,44,3", 7), point: { pixelSize: 8 } });
 */
export class RgtwPositionProperty<Kind extends Member = Satellite> extends CallbackPositionProperty {
  /** The satellite that it follows. */
  readonly satellite: Kind;
  readonly #epoch: JulianDate;
  readonly #trajectory: Trajectory;

  /**
   * @param source A scenario, a design or the notation. For many satellites, make the scenario once.
   * @param satellite One of the scenario's satellites, its id or name, or its place among them counted from 1.
   * @param referenceFrame The frame in which a `path` is drawn: `INERTIAL` gives a ring, and `FIXED` a track.
   */
  constructor(
    source: Scenario | Design | string,
    satellite: Kind | string | number = 1,
    referenceFrame: ReferenceFrame = ReferenceFrame.FIXED,
  ) {
    super(
      (time = JulianDate.now(), result) => this.getValueInReferenceFrame(time, referenceFrame, result),
      false,
      referenceFrame,
    );
    const scenario = typeof source === "object" && "satellites" in source ? source : createScenario(source);
    this.satellite = typeof satellite === "object" ? satellite : (findSatellite(scenario, satellite) as Kind);
    this.#epoch = epochOf(scenario);
    this.#trajectory = trajectoryOf(this.satellite);
  }

  /** In the Earth-fixed frame, as for every position property. */
  override getValue(time: JulianDate = JulianDate.now(), result: Cartesian3 = new Cartesian3()): Cartesian3 {
    const { x, y, z } = stateOf(this.#trajectory, JulianDate.secondsDifference(time, this.#epoch)).position;
    return Cartesian3.fromElements(x, y, z, result);
  }

  override getValueInReferenceFrame(
    time: JulianDate,
    referenceFrame: ReferenceFrame,
    result?: Cartesian3,
  ): Cartesian3 {
    const fixed = this.getValue(time, result);
    if (referenceFrame === ReferenceFrame.FIXED) return fixed;
    // CesiumJS turns it back with the same matrix, which is TEME's until its tables have loaded.
    const toFixed =
      Transforms.computeIcrfToFixedMatrix(time, scratchMatrix) ??
      Transforms.computeTemeToPseudoFixedMatrix(time, scratchMatrix);
    return Matrix3.multiplyByVector(Matrix3.transpose(toFixed, scratchMatrix), fixed, fixed);
  }

  override equals(other?: unknown): boolean {
    if (!(other instanceof RgtwPositionProperty)) return false;
    const [a, b] = [this.satellite, other.satellite].map((each: Member) =>
      "orbit" in each ? JSON.stringify([each.orbit, each.nodeLongitude, each.phase]) : each.trajectory,
    );
    return (
      a === b && this.referenceFrame === other.referenceFrame && JulianDate.equals(this.#epoch, other.#epoch)
    );
  }
}

function findSatellite(scenario: Scenario, key: string | number): Member {
  const satellites = membersOf(scenario);
  const found =
    typeof key === "number"
      ? satellites[key - 1]
      : satellites.find(({ id, name }) => id === key || name === key);
  if (found) return found;
  const remedy = `Use a number from 1 to ${satellites.length}, or an id such as satellite/1/1.`;
  throw new RgtwError("is not in the scenario.", { field: "satellite", value: key, remedy });
}
