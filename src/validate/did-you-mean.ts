import { closestWord } from "../support/suggest.js";

/** Names from CesiumJS's JavaScript API, or from other graphics, and the keys that CZML may have for them. */
const OTHER_NAMES = new Map(
  Object.entries({
    uri: ["gltf", "image"],
    url: ["gltf", "image", "uri"],
    hierarchy: ["positions"],
    coordinates: ["positions"],
    positions: ["coordinates"],
    radius: ["radii", "semiMajorAxis", "bottomRadius"],
    size: ["pixelSize", "dimensions"],
    color: ["fillColor"],
    startTime: ["interval"],
    stopTime: ["interval"],
    clockRange: ["range"],
    clockStep: ["step"],
    x: ["unitQuaternion", "cartesian", "cartesian2", "boundingRectangle"],
    longitude: ["cartographicDegrees"],
    latitude: ["cartographicDegrees"],
    west: ["wsenDegrees"],
    red: ["rgbaf"],
    near: ["nearFarScalar", "distanceDisplayCondition"],
    cartesian3: ["cartesian"],
    quaternion: ["unitQuaternion"],
  }),
);

/** What an entity made in JavaScript can have, but CZML cannot give. */
export const API_ONLY: ReadonlySet<string> = new Set([
  "clippingPlanes",
  "customShader",
  "enableVerticalExaggeration",
  "environmentMapOptions",
  "imageBasedLightingFactor",
  "lightColor",
  "plane",
  "shouldAnimate",
  "splitDirection",
  "textureCoordinates",
  "trackingReferenceFrame",
]);

// A generator makes the same slip in every packet, and the search costs more than the rest of the check.
const hints = new Map<string, string>();

/** A sentence, with a space before it, naming the candidate that was probably meant; or nothing. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  if (word.length > 64) return "";
  const key = `${word} ${candidates.join()}`;
  let hint = hints.get(key);
  if (hint === undefined) {
    const closest =
      OTHER_NAMES.get(word)?.find((name) => candidates.includes(name)) ?? closestWord(word, candidates);
    hint = closest === undefined ? "" : ` Did you mean "${closest}"?`;
    if (hints.size >= 1000) hints.clear();
    hints.set(key, hint);
  }
  return hint;
}
