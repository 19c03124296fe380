import type { Instant } from "../earth/time.js";
import type { ElementSet } from "../elements/element-set.js";
import type { Flight } from "../orbit/trajectory.js";
import { RgtwError } from "../support/errors.js";
import type { Interval } from "../support/intervals.js";

/** One satellite of a file, before it has a place in a scenario. */
export interface Entry {
  readonly name: string;
  readonly catalogNumber: number | null;
  /** Such as `2014-016A`. */
  readonly designator?: string | undefined;
  /** Present for a satellite that SGP4 moves, so that they can be exported as they came. */
  readonly elements?: ElementSet;
  /** The moment for which its elements are given, or the first of its table. */
  readonly epoch: Instant;
  /** The last moment of its table, if it has one. */
  readonly stop?: Instant;
  /** Its motion in seconds after `epoch`. It need not be followed outside `window`. */
  fly(epoch: Instant, window: Interval): Flight;
}

/** A satellite whose data cannot be used. It costs the others nothing. */
export interface Unusable extends Pick<Entry, "name" | "catalogNumber"> {
  readonly problem: string;
}

export interface SourceOptions {
  readonly file: string;
  readonly ignoreChecksums: boolean | undefined;
  /** Takes a whole sentence, with the file's name in it. */
  readonly onWarning: (warning: string) => void;
}

/** One kind of file of real satellites. To add one, write a file that exports `source`, and list it in sources.ts. */
export interface TrajectorySource {
  read(text: string, options: SourceOptions): (Entry | Unusable)[];
  /** A text from which `read` gives just these. Without it, a design keeps the whole file. */
  excerpt?(entries: readonly Entry[]): string;
}

export function readerNotLoaded(field: string): RgtwError {
  return new RgtwError("needs a reader that is loaded on demand.", {
    field,
    remedy: "Open the design with createScenarioAsync, or with loadScenario from rgtw/node.",
  });
}
