import { existsSync, readdirSync, statSync } from "node:fs";
import nodeModule from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { RgtwError } from "../support/errors.js";

/** Keeps every request on the page's own server. CesiumJS needs `eval` for its widgets, and blobs for its workers. */
export const CONTENT_POLICY: string = [
  "default-src 'self' data: blob:",
  "script-src 'self' 'unsafe-eval' blob:",
  "style-src 'self' 'unsafe-inline'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The parts of Build/Cesium that the page can ask for. Its workers are inside Cesium.js. */
const CESIUM_PARTS = [
  "Cesium.js",
  "Widgets/widgets.css",
  "Widgets/InfoBox/InfoBoxDescription.css",
  "Assets/approximateTerrainHeights.json",
  "Assets/IAU2006_XYS",
  "Assets/Images/ion-credit.png",
  "Assets/Textures/NaturalEarthII",
];
/** For compressed models inside other tools' CZML. */
const DECODERS = ["ThirdParty/draco_decoder.wasm", "ThirdParty/basis_transcoder.wasm"];

/** Every file of the page: its path in the site, and where it is on disk. */
export function viewerAssets({ withDecoders }: { withDecoders: boolean }): Map<string, string> {
  const assets = new Map<string, string>();
  const add = (name: string, path: string): void => {
    if (!existsSync(path)) return;
    if (!statSync(path).isDirectory()) assets.set(name, path);
    else for (const entry of readdirSync(path)) add(name ? `${name}/${entry}` : entry, join(path, entry));
  };
  // The same from src/node, dist/node and dist/bin.
  add("", fileURLToPath(new URL("../../dist/viewer", import.meta.url)));
  const cesium = findCesium();
  for (const part of [...CESIUM_PARTS, ...(withDecoders ? DECODERS : [])])
    add(`cesium/${part}`, join(cesium, "Build/Cesium", part));
  add("cesium/LICENSE.md", join(cesium, "LICENSE.md"));
  return assets;
}

function findCesium(): string {
  for (const from of [import.meta.url, join(process.cwd(), "index.js")]) {
    try {
      return dirname(nodeModule.createRequire(from).resolve("cesium/package.json"));
    } catch {
      // Not there, but it may be in the next place.
    }
  }
  throw new RgtwError("The viewer needs CesiumJS, which is not installed.", {
    remedy: "Run npm install cesium in this folder, or npm install --global cesium if rgtw is global.",
  });
}
