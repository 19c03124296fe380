import { accessSync, constants, lstatSync, type Stats, statSync } from "node:fs";
import { mkdir, readlink, realpath } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { requireString } from "../support/arguments.js";
import { RgtwError } from "../support/errors.js";

/** Where an output's path leads. */
export interface Destination {
  /** As the user gave it, for messages. */
  readonly path: string;
  /** With every link followed, so that a link is written through and stays a link. */
  readonly target: string;
  readonly existing: Stats | undefined;
  /** Set for a name such as `/dev/stdout` or `/dev/fd/3`, which stands for a file that this process has open. */
  readonly descriptor?: number;
}

const OWN_DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`);

/** Follows `path`, and makes any folders that are missing on the way to it. */
export async function destination(path: string): Promise<Destination> {
  requireString(path, "path");
  // This throws for a ring of links, so the loop below ends.
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing) await mkdir(dirname(path), { recursive: true });
  let target = join(await realpath(dirname(path)), basename(path));
  while (true) {
    const descriptor = OWN_DESCRIPTOR.exec(target)?.[1];
    if (descriptor && existing) return { path, target, existing, descriptor: Number(descriptor) };
    if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return { path, target, existing };
    target = await followLink(target, path);
  }
}

/** One link at a time, as `realpath` fails on a link to nothing and runs straight past a descriptor's name. */
async function followLink(link: string, file: string): Promise<string> {
  const text = await readlink(link);
  // `join` would cancel a ".." against a folder that may itself be a link.
  const next = isAbsolute(text) ? text : dirname(link) + sep + text;
  const folder = await realpath(dirname(next)).catch(() => {
    // It may be on a disk that is not mounted, so the folder is not made.
    throw new RgtwError(`It is a link to ${text}, whose folder does not exist.`, {
      file,
      remedy: "Make that folder, or remove the link.",
    });
  });
  return join(folder, basename(next));
}

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Renaming needs no right to the old file, and root needs none at all, so neither would notice that it is protected. */
export function refuseReadOnly(file: string, { mode }: Stats): void {
  if ((mode & 0o222) !== 0 && isWritable(file)) return;
  throw new RgtwError("It is read-only.", { file, remedy: "Make it writable, or choose another path." });
}
