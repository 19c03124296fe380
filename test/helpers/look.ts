// Visibility the slow and obvious way, on satellite.js's geometry.
import { ecfToLookAngles, geodeticToEcf } from "satellite.js";
import { positionAt } from "../../src/index.js";

const DEGREE = Math.PI / 180;
const angleBetween = (a, b) =>
  Math.acos((a.x * b.x + a.y * b.y + a.z * b.z) / Math.hypot(a.x, a.y, a.z) / Math.hypot(b.x, b.y, b.z));

export function lookAt(satellite, site, time) {
  const observer = {
    latitude: site.latitudeDeg * DEGREE,
    longitude: site.longitudeDeg * DEGREE,
    height: (site.heightM ?? 0) / 1000,
  };
  const { x, y, z } = positionAt(satellite, time);
  const km = { x: x / 1000, y: y / 1000, z: z / 1000 };
  const place = geodeticToEcf(observer);
  const { elevation, azimuth } = ecfToLookAngles(observer, km);
  return {
    elevationDeg: elevation / DEGREE,
    azimuthDeg: azimuth / DEGREE,
    offNadirDeg: angleBetween(km, { x: km.x - place.x, y: km.y - place.y, z: km.z - place.z }) / DEGREE,
    groundKm: angleBetween(km, place) * 6378.137,
  };
}

export function seesAt(satellite, site, { minElevationDeg, halfAngleDeg = 180, swathKm = Infinity }) {
  return (time) => {
    const { elevationDeg, offNadirDeg, groundKm } = lookAt(satellite, site, time);
    // Straight overhead, rounding can make any of the three NaN, and that is in view.
    return !(elevationDeg < minElevationDeg || offNadirDeg > halfAngleDeg || groundKm > swathKm / 2);
  };
}

export function scanPasses(sees, span, step) {
  const edges = sees(0) ? [0] : [];
  for (let time = step; time <= span; time += step) {
    const wasInView = edges.length % 2 === 1;
    if (sees(time) === wasInView) continue;
    let [low, high] = [time - step, time];
    while (high - low > 1e-4)
      [low, high] = sees((low + high) / 2) === wasInView ? [(low + high) / 2, high] : [low, (low + high) / 2];
    edges.push(high);
  }
  return edges.flatMap((start, index) => (index % 2 ? [] : { start, end: edges[index + 1] ?? span }));
}
