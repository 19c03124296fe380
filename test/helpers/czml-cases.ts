import * as Cesium from "cesium";
import { validateCzml } from "../../src/validate/validate.js";
import "./cesium.js";

// Materials compare their uniforms with these browser classes.
for (const name of ["HTMLCanvasElement", "HTMLImageElement", "ImageBitmap", "OffscreenCanvas"])
  globalThis[name] ??= class {};

export const at = (minute) => new Date(Date.UTC(2026, 0, 1, 0, minute)).toISOString();
export const minutes = (start, stop) => `${at(start)}/${at(stop)}`;
export const time = (minute) =>
  Cesium.JulianDate.addMinutes(Cesium.JulianDate.fromIso8601(at(0)), minute, new Cesium.JulianDate());

/** A document of one packet or several, which have the id `a` unless they give another. */
export const documentOf = (packets, head = {}) => [
  { id: "document", version: "1.0", ...head },
  ...[packets].flat().map((packet) => ({ id: "a", ...packet })),
];
export const findings = (packets, head = {}) => validateCzml(JSON.stringify(documentOf(packets, head)));
export const codes = (packets, head = {}) => findings(packets, head).map(({ code }) => code);
// Cesium writes into the packets that it is given.
export const loadSource = (document) => Cesium.CzmlDataSource.load(JSON.parse(JSON.stringify(document)));
export const load = async (packets) => (await loadSource(documentOf(packets))).entities.getById("a");

const [MU, SPIN] = [3.986004418e14, 7.292115e-5];

/** A position at any second, from perigee at 0, with J2's turning of the node and perigee. */
export function orbit({ perigeeKm = 550, apogeeKm = perigeeKm, inclinationDeg = 53, isFixed = false } = {}) {
  const axis = 6_378_137 + 500 * (perigeeKm + apogeeKm);
  const e = (500 * (apogeeKm - perigeeKm)) / axis;
  const [motion, tilt] = [Math.sqrt(MU / axis ** 3), (inclinationDeg * Math.PI) / 180];
  const drift = 1.5 * 1.08263e-3 * motion * (6_378_137 / (axis * (1 - e * e))) ** 2;
  const path = (seconds) => {
    let anomaly = motion * seconds;
    for (let pass = 0; pass < 200; pass++) anomaly = motion * seconds + e * Math.sin(anomaly);
    const [p, q] = [axis * (Math.cos(anomaly) - e), axis * Math.sqrt(1 - e * e) * Math.sin(anomaly)];
    const turn = ([x, y], angle) => [
      x * Math.cos(angle) - y * Math.sin(angle),
      x * Math.sin(angle) + y * Math.cos(angle),
    ];
    const [x, y] = turn([p, q], drift * (2 - 2.5 * Math.sin(tilt) ** 2) * seconds);
    const node = -(drift * Math.cos(tilt) + (isFixed ? SPIN : 0)) * seconds;
    return [...turn([x, y * Math.cos(tilt)], node), y * Math.sin(tilt)];
  };
  return Object.assign(path, { isFixed, period: (2 * Math.PI) / motion });
}

export const every = (step, stop, start = 0) =>
  Array.from({ length: Math.floor((stop - start) / step) + 1 }, (_, k) => start + k * step);

/** A `position` that samples such a path, in whole metres. */
export const sampled = (path, times, settings = {}) => ({
  epoch: at(0),
  referenceFrame: path.isFixed ? "FIXED" : "INERTIAL",
  interpolationAlgorithm: "LAGRANGE",
  interpolationDegree: 5,
  cartesian: times.flatMap((second) => [second, ...path(second).map(Math.round)]),
  ...settings,
});

/** What CesiumJS computes for an entity at a second, in the frame of its samples. */
export const drawn = ({ position }, second) =>
  position.getValueInReferenceFrame(time(second / 60), position.referenceFrame);
