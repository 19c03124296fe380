import { chmodSync, chownSync, lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** Gives `fresh`, and all within it, the mode and owner of what it is about to replace. */
export function inheritPermissions(fresh: string, old: string): void {
  const [made, before] = [lstatSync(fresh), lstatSync(old, { throwIfNoEntry: false })];
  if (!before || before.isDirectory() !== made.isDirectory()) return;
  if (made.isDirectory())
    for (const name of readdirSync(fresh)) inheritPermissions(join(fresh, name), join(old, name));
  // Anyone may choose among their own groups, but only root may give a file away.
  if (made.gid !== before.gid) ifAllowed(() => chownSync(fresh, -1, before.gid));
  if (made.uid !== before.uid) ifAllowed(() => chownSync(fresh, before.uid, -1));
  if (made.mode !== before.mode) ifAllowed(() => chmodSync(fresh, before.mode & 0o7777));
}

/** Some disks have neither owners nor modes. */
function ifAllowed(change: () => void): void {
  try {
    change();
  } catch {
    // The file is whole, and was made no more open than the old one.
  }
}
