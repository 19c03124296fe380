import { type Constellation, FAMILY_NAMES, type Satellite } from "../constellation/constellation.js";
import type { Group } from "../constellation/group.js";
import { EARTH_SPIN } from "../earth/constants.js";
import { nadirAttitude } from "../orbit/attitude.js";
import { altitudeKm, apogeeAltitudeKm, nodalPeriod, type Orbit, perigeeAltitudeKm } from "../orbit/orbit.js";
import { inertialTolerance } from "../scenario/inertial.js";
import type { Scenario } from "../scenario/scenario.js";
import { modulo, round, toDegrees } from "../support/arithmetic.js";
import { formatDuration, formatNumber } from "../support/format.js";
import { remembered } from "../support/remember.js";
import { shadeColor, shadeOf } from "./colors.js";
import { infoRow, infoRows, infoTable } from "./info-table.js";
import { type ActiveLayer, type Batch, type Following, type Form, folderId, type Item } from "./layer.js";
import { shownInterval } from "./span.js";

/** The parent of a constellation's satellites, rings and tracks. */
export function folderItem(constellation: Constellation): Item {
  const { name, family, orbit, planes, satellites } = constellation;
  const pattern = infoRows({
    Pattern: FAMILY_NAMES[family],
    Satellites: `${satellites.length}`,
    Planes: `${planes}`,
  });
  return {
    packet: { id: folderId(constellation), name, description: infoTable(pattern + orbitRows(orbit)) },
  };
}

/** A constellation's satellites, with a form for each colour. */
export function satelliteBatch(
  scenario: Scenario,
  constellation: Constellation,
  layers: readonly ActiveLayer[],
): Batch<Satellite> {
  const { family, orbit, planes, satellites, track } = constellation;
  const [parent, availability, ofOrbit] = [
    folderId(constellation),
    shownInterval(scenario),
    orbitRows(orbit),
  ];
  const formOfShade = remembered((shade): Form => {
    const color = shadeColor({ scenario }, constellation, shade);
    return ([id, name = "", plane, nodeLongitude, phase, slot]) => {
      const ownRows =
        infoRow("Plane", `${plane} of ${planes}`) +
        (family === "slots" ? infoRow("Slot", `${slot}`) : "") +
        infoRow("Node longitude", `${nodeLongitude} deg`) +
        infoRow("Phase", `${phase} deg`);
      return Object.assign(
        { id, name, description: infoTable(ofOrbit + ownRows), parent, availability },
        ...layers.map(({ layer, context }) => layer.graphics?.(context, color, name)),
      );
    };
  });
  return {
    satellites,
    how: followingOf(scenario, constellation, layers),
    formOf: ({ plane }) => formOfShade(shadeOf(constellation, plane)),
    textsOf: ({ id, name, number, plane, nodeLongitude, phase }) => [
      id,
      name,
      `${plane}`,
      degreesFrom(-180, nodeLongitude),
      degreesFrom(0, phase),
      family === "slots" ? `${track?.slots.filled[number - 1]}` : "",
    ],
  };
}

/** An angle to four decimals, in the turn that starts at `least`. It is rounded first, so the turn's end never appears. */
function degreesFrom(least: number, radians: number): string {
  const tenThousandths = modulo(Math.round(1e4 * (toDegrees(radians) - least)), 360e4);
  return (least + tenThousandths / 1e4).toFixed(4);
}

export function followingOf({ czml }: Scenario, group: Group, layers: readonly ActiveLayer[]): Following {
  const { frame, toleranceM } = czml;
  const isOriented = layers.some(({ name }) => name === "orientation");
  return {
    frame,
    toleranceM: frame === "inertial" ? inertialTolerance(group, toleranceM) : toleranceM,
    ...(isOriented && {
      attitude: (state) => nadirAttitude(group.orbit ?? { earthRate: EARTH_SPIN }, state),
    }),
  };
}

function orbitRows(orbit: Orbit): string {
  return infoRows({
    Altitude: orbit.ellipse
      ? `${formatNumber(perigeeAltitudeKm(orbit))} to ${formatNumber(apogeeAltitudeKm(orbit))} km`
      : `${formatNumber(altitudeKm(orbit), 1)} km`,
    Inclination: `${round(toDegrees(orbit.inclination), 4)} deg`,
    Period: `${formatNumber(nodalPeriod(orbit) / 60, 2)} min`,
    ...(orbit.repeat && {
      Repeat: `${orbit.repeat.revolutions}/${orbit.repeat.days} in ${formatDuration(orbit.repeat.period)}`,
    }),
  });
}
