export const SENSOR_FIELDS: readonly { label: string; path: string; placeholder: string }[] = [
  { label: "Lowest elevation (°)", path: "sensor.minElevationDeg", placeholder: "default" },
  { label: "Highest peak (°)", path: "sensor.maxPeakElevationDeg", placeholder: "no limit" },
  { label: "Cone half-angle (°)", path: "sensor.halfAngleDeg", placeholder: "no limit" },
  { label: "Swath (km)", path: "sensor.swathKm", placeholder: "no limit" },
];
