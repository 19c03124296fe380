import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import {
  DAY,
  EARTH_FLATTENING,
  EARTH_RADIUS,
  EARTH_SPIN,
  J2,
  J4,
  MU,
  TROPICAL_YEAR,
} from "../earth/constants.js";
import { currentMaker, type Maker } from "../scenario/provenance.js";
import { RgtwError } from "../support/errors.js";
import { isObject, parseOrUndefined } from "../support/json.js";
import { errorCode, withFile } from "./file-errors.js";
import { toBlocks } from "./write.js";

export const MANIFEST = "manifest.json";
export const DESIGN_FILE = "design.json";
const FORMAT = "rgtw-archive";
const FORMAT_VERSION = 1;

export interface Digest {
  readonly bytes: number;
  readonly sha256: string;
}

export interface Manifest {
  readonly format: typeof FORMAT;
  readonly formatVersion: number;
  readonly tool: Maker & { readonly name: string };
  /** The OMM's `CREATION_DATE`. */
  readonly creationDate: string;
  readonly constants: Readonly<Record<string, number>>;
  readonly files: Readonly<Record<string, Digest>>;
}

export const CONSTANTS: Manifest["constants"] = {
  muM3S2: MU,
  earthRadiusM: EARTH_RADIUS,
  flattening: EARTH_FLATTENING,
  earthSpinRadS: EARTH_SPIN,
  j2: J2,
  j4: J4,
  yearDays: Number((TROPICAL_YEAR / DAY).toFixed(7)),
};

export function makeManifest(creationDate: string, files: Manifest["files"]): Manifest {
  const tool = { name: "rgtw", ...currentMaker() };
  return { format: FORMAT, formatVersion: FORMAT_VERSION, tool, creationDate, constants: CONSTANTS, files };
}

/** The folder's manifest, or `undefined` if the folder is not an archive. */
export async function readManifest(folder: string): Promise<Manifest | undefined> {
  const file = join(folder, MANIFEST);
  const text = await withFile(file, "read", () =>
    readFile(file, "utf8").catch((error) => (errorCode(error) === "ENOENT" ? "" : Promise.reject(error))),
  );
  if (!text.includes(`"${FORMAT}"`)) return undefined;
  const manifest = parseOrUndefined(text.trim());
  if (isObject(manifest) && Number(manifest.formatVersion) > FORMAT_VERSION) {
    const details = { file, field: "formatVersion", value: manifest.formatVersion, remedy: "Upgrade rgtw." };
    throw new RgtwError("is newer than this release reads.", details);
  }
  if (isManifest(manifest)) return manifest;
  throw new RgtwError("The manifest is damaged.", {
    file,
    remedy: "Restore it from a copy, or archive design.json anew.",
  });
}

export async function requireManifest(folder: string): Promise<Manifest> {
  const manifest = await readManifest(folder);
  if (manifest) return manifest;
  const remedy = "Give a file, or a folder that rgtw archive wrote.";
  throw new RgtwError(`This folder is not an archive: it has no ${MANIFEST} of ours.`, {
    file: folder,
    remedy,
  });
}

function isManifest(value: unknown): value is Manifest {
  if (!isObject(value) || !isObject(value.tool) || !isObject(value.constants) || !isObject(value.files))
    return false;
  return (
    value.format === FORMAT &&
    value.formatVersion === FORMAT_VERSION &&
    !Number.isNaN(Date.parse(`${value.creationDate}Z`)) &&
    // Plain names only, so that a manifest cannot point outside its folder.
    Object.entries(value.files).every(([name, digest]) => /^\w[\w.-]*$/.test(name) && isObject(digest))
  );
}

async function digest(blocks: Iterable<Buffer> | AsyncIterable<Buffer>): Promise<Digest> {
  const hash = createHash("sha256");
  let bytes = 0;
  for await (const block of blocks) {
    hash.update(block);
    bytes += block.length;
  }
  return { bytes, sha256: hash.digest("hex") };
}

export function digestFile(path: string): Promise<Digest> {
  return withFile(path, "read", () => digest(createReadStream(path, { highWaterMark: 1 << 20 })));
}

export function digestText(text: Iterable<string>): Promise<Digest> {
  return digest(toBlocks(text));
}
