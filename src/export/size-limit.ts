import { RgtwError } from "../support/errors.js";
import { formatBytes, formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";

/** Call with an estimate before writing anything, so that a slip in a step or a duration does not fill the disk. */
export function refuseTooLarge(bytes: number, remedy: string, limit: number = LIMITS.exportBytes): void {
  if (bytes <= limit) return;
  throw new RgtwError(
    `The export would be about ${formatBytes(bytes)}, over the limit of ${formatBytes(limit)}.`,
    { remedy },
  );
}

/** For a script, whose cost to the other tool is in its objects and not in its bytes. */
export function refuseTooMany(count: number, limit: number, objects: string): void {
  if (count <= limit) return;
  throw new RgtwError(
    `The export would hold ${formatNumber(count)} ${objects}, over this format's limit of ${formatNumber(limit)}.`,
    { remedy: "Use fewer of them, or split the scenario." },
  );
}
