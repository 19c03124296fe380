import { RgtwError } from "../support/errors.js";
import { formatBytes } from "../support/format.js";
import { LIMITS } from "../support/limits.js";

/** Call with an estimate before writing anything, so that a slip in a step or a duration does not fill the disk. */
export function refuseTooLarge(bytes: number, remedy: string): void {
  if (bytes <= LIMITS.exportBytes) return;
  throw new RgtwError(
    `The export would be about ${formatBytes(bytes)}, over the limit of ${formatBytes(LIMITS.exportBytes)}.`,
    { remedy },
  );
}
