// The packets of real satellites.
import { EARTH_RADIUS } from "../earth/constants.js";
import { formatInstant } from "../earth/time.js";
import { magnitude } from "../earth/vector.js";
import type { Fleet, RealSatellite } from "../fleet/fleet.js";
import { toPolar } from "../orbit/free-flight.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { eccentricityVector } from "../orbit/osculating.js";
import { stateOf, type Trajectory } from "../orbit/trajectory.js";
import type { Scenario } from "../scenario/scenario.js";
import { toDegrees } from "../support/arithmetic.js";
import { formatNumber } from "../support/format.js";
import { planeColor } from "./colors.js";
import { infoRows, infoTable } from "./info-table.js";
import { type ActiveLayer, type Batch, type Form, folderId, type Item } from "./layer.js";
import { followingOf } from "./satellites.js";
import { shownInterval } from "./span.js";

/** The parent of a fleet's satellites, rings and tracks. */
export function fleetFolderItem(fleet: Fleet): Item {
  const description = infoTable(infoRows({ Satellites: `${fleet.satellites.length}` }));
  return { packet: { id: folderId(fleet), name: fleet.name, description } };
}

/** A fleet's satellites, each of which exists only while it is valid. */
export function fleetBatch(
  scenario: Scenario,
  fleet: Fleet,
  layers: readonly ActiveLayer[],
): Batch<RealSatellite> {
  const [parent, color] = [folderId(fleet), planeColor({ scenario }, fleet, fleet.satellites[0])];
  const form: Form = ([id, name = "", rows = "", availability]) =>
    Object.assign(
      { id, name, description: infoTable(rows), parent, availability },
      ...layers.map(({ layer, context }) => layer.graphics?.(context, color, name)),
    );
  return {
    satellites: fleet.satellites,
    how: followingOf(scenario, fleet, layers),
    formOf: () => form,
    textsOf: (satellite) => [
      satellite.id,
      satellite.name,
      rowsOf(satellite),
      shownInterval(scenario, satellite.trajectory),
    ],
  };
}

function rowsOf({ catalogNumber, designator, elements, epoch, trajectory }: RealSatellite): string {
  const { nominal } = trajectory;
  return infoRows({
    ...(catalogNumber !== null && { "Catalogue number": `${catalogNumber}` }),
    ...(designator && { Designator: designator }),
    [elements ? "Elements of" : "Ephemeris from"]: formatInstant(epoch, 0),
    // These are osculating, so finer figures would only mislead.
    Altitude: `about ${altitudesOf(trajectory)} km`,
    Inclination: `${toDegrees(nominal.inclination).toFixed(1)} deg`,
    Period: `${formatNumber(nodalPeriod(nominal) / 60)} min`,
  });
}

/** In a rounder orbit, J2 makes much of the osculating eccentricity. */
const PLAINLY_ECCENTRIC = 0.01;

/** Kilometres: one figure for a round orbit, and perigee to apogee for an ellipse. */
function altitudesOf(trajectory: Trajectory): string {
  const eccentricity = magnitude(eccentricityVector(toPolar(stateOf(trajectory, 0))));
  const shares =
    eccentricity > PLAINLY_ECCENTRIC && eccentricity < 1 ? [1 - eccentricity, 1 + eccentricity] : [1];
  return shares
    .map((share) => formatNumber((share * trajectory.nominal.radius - EARTH_RADIUS) / 1000))
    .join(" to ");
}
