import type { ArraySummary } from "../array-summary.js";
import { SLACK } from "../interval-collections.js";
import { ALWAYS, intersect } from "../iso-time.js";
import { SampleTable } from "../sample-table.js";
import { pathProblem, type SampledPath } from "../sampled-path.js";
import { ALGORITHM, DEGREE, interpolationOf } from "../track-flags.js";
import type { Piece, Validation } from "../validation.js";

/** How many rows may wait for later packets of their ids. A path itself counts as `OVERHEAD` rows. */
const MOST_WAITING = 50_000;
const OVERHEAD = 20;

/** What the rule for samples knows of one packet's share of a track. */
export interface Share {
  readonly track: number;
  /** The time from which the times in the summary's table count. */
  readonly epoch: number;
  readonly isFirst: boolean;
  /** Whether a finding has said already why the path is wrong. */
  readonly isExplained: boolean;
}

/** Gathers position samples across packets, to be judged at the end or when too many are waiting. */
export function notePath(validation: Validation, piece: Piece, summary: ArraySummary, share: Share): void {
  const { waiting, entity, continuation } = validation;
  const { track, epoch, isFirst } = share;
  if (waiting.rows > MOST_WAITING) checkPaths(validation, false);
  let path = isFirst ? undefined : waiting.paths.get(track);
  const before = path ? path.table.rows : -OVERHEAD;
  if (path && summary.table) path.table.append(summary.table, epoch - path.epoch);
  if (!path) {
    let table = summary.table;
    if (!table || !isFirst || continuation) {
      table = new SampleTable(summary.form === "cartesianVelocity");
      table.leaveOut();
      if (summary.table) table.append(summary.table, 0);
    }
    const isFixed = piece.fields.referenceFrame !== "INERTIAL";
    path = { table, epoch, isFixed, entity, interval: piece.interval, report: validation.reporter() };
    waiting.paths.set(track, path);
  }
  if (share.isExplained || !summary.table) path.report = undefined;
  // Once there has been no room for all, those that last to the end of their availability wait no longer.
  if (waiting.hasOverflowed && isFinished(validation, track, path)) {
    checkPath(validation, track, path, true);
    waiting.paths.delete(track);
  } else waiting.rows += path.table.rows - before;
}

/** Judges the waiting paths, and forgets them. */
export function checkPaths(validation: Validation, isEnd: boolean): void {
  const { waiting } = validation;
  for (const [track, path] of waiting.paths) checkPath(validation, track, path, isEnd);
  waiting.paths.clear();
  waiting.rows = 0;
  waiting.hasOverflowed = true;
}

function isFinished(
  { entities }: Validation,
  track: number,
  { entity, interval = ALWAYS }: SampledPath,
): boolean {
  const { stop } = intersect(entities.shownSpan(entity) ?? ALWAYS, interval);
  return (entities.tracks.span.get(track)?.stop ?? 0) >= stop - SLACK;
}

function checkPath(validation: Validation, track: number, path: SampledPath, isEnd: boolean): void {
  const { entities, continuation } = validation;
  const { tracks, availability } = entities;
  const { entity, report, table, interval = ALWAYS } = path;
  const flags = tracks.flags.get(track);
  // Another part of the stream may hold the settings.
  if (!report || (continuation && !(flags & ALGORITHM && flags & DEGREE))) return;
  const whole = entities.shownSpan(entity) ?? ALWAYS;
  if (continuation || !(isEnd || isFinished(validation, track, path))) table.leaveOut();
  const shown = (availability.partsOf(entity) ?? [whole]).map((part) => intersect(part, interval));
  const method = interpolationOf(flags, tracks.degree.get(track));
  const problem = pathProblem(
    path,
    method,
    shown.filter(({ start, stop }) => start < stop),
  );
  if (problem) report(problem);
}
