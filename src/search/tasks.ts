// The pieces of a search. Each depends on nothing but the problem and its own input, so any thread can run any of them.

import type { SearchContext } from "./evaluator/context.js";
import { unprovenArea } from "./evaluator/evaluator.js";
import { checkExisting, checkSolution } from "./evaluator/solution.js";
import { tryEvenSpacing } from "./even/trial.js";
import { chooseSlots } from "./free/trial.js";
import { scanOrbit } from "./planes/scan.js";
import { runTrials, usableOrbits } from "./planes/trial.js";

const TASKS = {
  even: tryEvenSpacing,
  free: chooseSlots,
  usable: usableOrbits,
  scan: scanOrbit,
  planes: runTrials,
  existing: checkExisting,
  check: checkSolution,
  unproven: unprovenArea,
};

type Kind = keyof typeof TASKS;
type Input<K extends Kind> = Parameters<(typeof TASKS)[K]>[1];

export interface Task {
  readonly kind: Kind;
  readonly input: unknown;
  /** Stands in for the goal's own, in the search for the nearest design. */
  readonly revisit?: number;
}

/** A part of a search, which yields tasks that may run side by side, and is given their outcomes in the same order. */
export type Plan<T = void> = Generator<readonly Task[], T, readonly unknown[]>;

export function* inParallel<K extends Kind>(
  kind: K,
  inputs: readonly Input<K>[],
): Plan<ReturnType<(typeof TASKS)[K]>[]> {
  return (yield inputs.map((input) => ({ kind, input }))) as ReturnType<(typeof TASKS)[K]>[];
}

/** Tasks that run side by side cannot learn from each other, so the first batches are small, and each is twice the last. */
export function* batchesOf<T>(items: Iterable<T>, largest = 32): Generator<T[]> {
  let batch: T[] = [];
  let size = 2;
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    [batch, size] = [[], Math.min(largest, 2 * size)];
  }
  if (batch.length > 0) yield batch;
}

/** The same plan, with every task working to another revisit. */
export function* withRevisit<T>(revisit: number, plan: Plan<T>): Plan<T> {
  let step = plan.next([]);
  while (!step.done) step = plan.next(yield step.value.map((task) => ({ ...task, revisit })));
  return step.value;
}

export function runTask(context: SearchContext, { kind, input, revisit }: Task): unknown {
  const task = TASKS[kind] as (context: SearchContext, input: unknown) => unknown;
  return context.withRevisit(revisit ?? context.problem.goal.revisit, () => task(context, input));
}
