import type { Sensor } from "../../constellation/sensor.js";

/** Such as `290 km swath, Sun above 10°`, to show on the closed fold. */
export function sensorInBrief(sensor: Sensor): string {
  const { minElevationDeg, maxPeakElevationDeg, minIncidenceDeg, maxIncidenceDeg } = sensor;
  const { halfAngleDeg, swathKm, minSunElevationDeg, lookSide, direction } = sensor;
  const limits = [
    halfAngleDeg && `${halfAngleDeg}° cone`,
    swathKm && `${swathKm} km swath`,
    (minIncidenceDeg ?? maxIncidenceDeg) && `incidence ${minIncidenceDeg ?? 0}°–${maxIncidenceDeg ?? 90}°`,
    maxPeakElevationDeg
      ? `elevation ${minElevationDeg ?? 0}°–${maxPeakElevationDeg}°`
      : minElevationDeg && `above ${minElevationDeg}°`,
    lookSide && `looks ${lookSide}`,
    direction,
    minSunElevationDeg !== undefined && `Sun above ${minSunElevationDeg}°`,
  ];
  return limits.filter(Boolean).join(", ") || "to the horizon";
}
