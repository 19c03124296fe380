import { lstatSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { RgtwError } from "../support/errors.js";
import { type Destination, isWritable, refuseReadOnly } from "./destination.js";
import { noteOutput } from "./own-input.js";
import { inheritPermissions } from "./permissions.js";
import { isTemporary, withTemporary } from "./temporary.js";

/** What desktops leave in any folder they show, and what a killed run of ours leaves. Neither is anyone's work. */
export function isLitter(name: string): boolean {
  return [".DS_Store", "Thumbs.db", "desktop.ini"].includes(name) || isTemporary(name);
}

/**
 * Has `fill` write into a temporary folder, and then puts all that it wrote in the destination, or none of it.
 * The entries named in `outgoing` make way: by default, all. A folder that exists is itself never replaced, so it
 * keeps its mode, and may be a mount point, the current folder, or inside one that cannot be written.
 */
export async function replaceContents<T>(
  { path, target, existing }: Destination,
  fill: (fresh: string) => Promise<T>,
  outgoing?: readonly string[],
): Promise<T> {
  if (!existing) {
    return withTemporary(target, async (fresh) => {
      mkdirSync(fresh);
      const result = await fill(fresh);
      renameSync(fresh, target);
      return result;
    });
  }
  refuseReadOnly(path, existing);
  const old = (outgoing ?? readdirSync(target).filter((name) => !isLitter(name))).filter((name) =>
    lstatSync(join(target, name), { throwIfNoEntry: false }),
  );
  for (const name of old) refuseProtected(join(path, name));

  // Beside the folder is best, as a killed run then leaves nothing in it. A rename cannot cross disks.
  const parent = dirname(target);
  const canStageBeside = isWritable(parent) && statSync(parent).dev === existing.dev;
  return withTemporary(canStageBeside ? target : join(target, "rgtw"), async (fresh) => {
    mkdirSync(fresh, { mode: 0o700 });
    const result = await fill(fresh);
    for (const name of readdirSync(fresh)) inheritPermissions(join(fresh, name), join(target, name));
    exchange(target, old, fresh);
    return result;
  });
}

function refuseProtected(file: string): void {
  const stats = lstatSync(file);
  if (!stats.isFile() && !stats.isDirectory()) {
    const kind = stats.isSymbolicLink() ? "a link" : "a pipe or a device";
    throw new RgtwError(`It is ${kind}, which replacing it would lose.`, {
      file,
      remedy: "Remove it, or choose another folder.",
    });
  }
  noteOutput(file);
  refuseReadOnly(file, stats);
  if (stats.isDirectory()) for (const name of readdirSync(file)) refuseProtected(join(file, name));
}

/** Moves the old entries out and the fresh ones in, undoing every move if one fails. No signal is handled meanwhile. */
function exchange(target: string, old: readonly string[], fresh: string): void {
  // Not a temporary path, which would be removed even if it still held the only copy.
  const aside = `${fresh}.old`;
  const moves = [
    ...old.map((name) => [join(target, name), join(aside, name)] as const),
    ...readdirSync(fresh).map((name) => [join(fresh, name), join(target, name)] as const),
  ];
  mkdirSync(aside, { mode: 0o700 });
  let done = 0;
  try {
    for (const [from, to] of moves) {
      renameSync(from, to);
      done++;
    }
  } catch (error) {
    undo(moves.slice(0, done), target, aside);
    rmSync(aside, { recursive: true });
    throw error;
  }
  rmSync(aside, { recursive: true, maxRetries: 3 });
}

function undo(moves: readonly (readonly [string, string])[], target: string, aside: string): void {
  try {
    for (const [from, to] of moves.toReversed()) renameSync(to, from);
  } catch {
    throw new RgtwError("The new files could not be put in place, nor the old ones put back.", {
      file: target,
      remedy: `Check the disk, and move the old files back from ${aside}.`,
    });
  }
}
