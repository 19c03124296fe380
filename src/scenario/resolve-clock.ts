import { formatInstant, type Instant, instantFromUnix, secondsBetween } from "../earth/time.js";
import { parseEpoch } from "../input/epoch.js";
import { withDetails } from "../support/errors.js";
import type { Design } from "./design.js";

/** Fixed, so that output never depends on the clock. */
const DEFAULT_EPOCH = "2027-01-01T00:00:00Z";

/** `ofFleets` is the epoch that the design's real satellites suggest. */
export function resolveClock(
  design: Design,
  ofFleets: Instant | undefined,
): { epoch: Instant; start: Instant } {
  const parse = (field: string, text: string): Instant => withDetails({ field }, () => parseEpoch(text));
  const epoch =
    design.epoch === undefined && ofFleets ? ofFleets : parse("epoch", design.epoch ?? DEFAULT_EPOCH);
  if (design.start === undefined) return { epoch, start: epoch };
  const isNow = /^\s*now\s*$/i.test(design.start);
  return {
    epoch,
    start: isNow ? instantFromUnix(Math.floor(Date.now() / 1000)) : parse("start", design.start),
  };
}

/** Someone who changes a design's epoch usually wants to see the same satellites on another day. */
export function movedEpochWarnings(given: Design, epoch: Instant): string[] {
  if (given.epoch === undefined || given.constellations.length === 0) return [];
  const own = withDetails({ field: "epoch" }, () => parseEpoch(given.epoch ?? ""));
  if (secondsBetween(own, epoch) === 0) return [];
  return [
    `The design's nodes and phases are given for ${formatInstant(own)}, so another \`epoch\` moves the orbits. To see the same satellites at another time, use \`start\`.`,
  ];
}
