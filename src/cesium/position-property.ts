import { CallbackPositionProperty, Transforms } from "@cesium/engine";
import type { Satellite } from "../constellation/constellation.js";
import type { Member } from "../constellation/group.js";
import { formatInstant } from "../earth/time.js";
import type { State } from "../earth/vector.js";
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

/** A real satellite has a position only while its trajectory is valid. */
type PositionOf<Kind extends Member> = Kind extends Satellite ? Cartesian3 : Cartesian3 | undefined;

/** The state at a time on CesiumJS's clock, if the satellite exists then. */
export function stateAtDate(
  trajectory: Trajectory,
  epoch: JulianDate,
  time: JulianDate,
): State<"fixed"> | undefined {
  const seconds = JulianDate.secondsDifference(time, epoch);
  return existsAt(trajectory, seconds) ? stateOf(trajectory, seconds) : undefined;
}

/** Seconds. The last moment of a table must survive the rounding in a `JulianDate`. */
const ROUNDING = 1e-6;

export function existsAt({ valid }: Pick<Trajectory, "valid">, seconds: number): boolean {
  return seconds >= valid.start - ROUNDING && seconds <= valid.end + ROUNDING;
}

/**
 * A satellite's position straight from its trajectory, with no samples. A designed one has a position at any time.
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
   * @param source A scenario, a design or the notation. For many satellites, make the scenario once. For real
   * ones, make it with `createScenarioAsync`.
   * @param satellite One of the scenario's satellites, its id or name, or its place among them counted from 1.
   * @param referenceFrame The frame in which a `path` is drawn: `INERTIAL` gives a ring, and `FIXED` a track.
   */
  constructor(
    source: Scenario | Design | string,
    satellite?: string | number,
    referenceFrame?: ReferenceFrame,
  );
  // Apart from the first, so that a name or a number leaves `Kind` at its default instead of widening it.
  constructor(
    source: Scenario | Design | string,
    satellite: Kind | string | number | undefined,
    referenceFrame?: ReferenceFrame,
  );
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
  override getValue(time: JulianDate = JulianDate.now(), result?: Cartesian3): PositionOf<Kind> {
    const position = stateAtDate(this.#trajectory, this.#epoch, time)?.position;
    return (position &&
      Cartesian3.fromElements(position.x, position.y, position.z, result)) as PositionOf<Kind>;
  }

  override getValueInReferenceFrame(
    time: JulianDate,
    referenceFrame: ReferenceFrame,
    result?: Cartesian3,
  ): PositionOf<Kind> {
    const fixed = this.getValue(time, result);
    if (!fixed || referenceFrame === ReferenceFrame.FIXED) return fixed;
    // CesiumJS turns it back with the same matrix, which is TEME's until its tables have loaded.
    const toFixed =
      Transforms.computeIcrfToFixedMatrix(time, scratchMatrix) ??
      Transforms.computeTemeToPseudoFixedMatrix(time, scratchMatrix);
    Matrix3.multiplyByVector(Matrix3.transpose(toFixed, scratchMatrix), fixed, fixed);
    return fixed;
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
  const remedy = `Use a number from 1 to ${satellites.length}, a name, or an id such as ${satellites[0]?.id}.`;
  throw new RgtwError("is not in the scenario.", { field: "satellite", value: key, remedy });
}
