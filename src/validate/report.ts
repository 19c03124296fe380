import { CODES, type Code } from "./codes.js";
import type { Finding, FindingPlace, Problem, Route } from "./finding.js";

/** Past this many findings of one code, the rest count as repeats of the last. */
const MOST_PER_CODE = 100;
const MOST_OTHER_PLACES = 4;

type Group = Omit<Finding, "count" | "alsoAt"> & { count: number; alsoAt: FindingPlace[] };

/** Gathers problems into findings, in bounded memory however many there are. */
export class Report {
  readonly #groups = new Map<Code, { byTopic: Map<string, Group>; last?: Group }>();

  /** `place` is called only if the place will be shown. */
  add(problem: Problem, route: Route, place: () => FindingPlace): void {
    const { code, message, count = 1 } = problem;
    const topic = problem.topic ?? route.filter((step) => typeof step === "string").join(".");
    const groups = this.#groups.get(code) ?? { byTopic: new Map<string, Group>() };
    this.#groups.set(code, groups);
    const known =
      groups.byTopic.get(topic) ?? (groups.byTopic.size < MOST_PER_CODE ? undefined : groups.last);
    if (known) {
      known.count += count;
      if (known.alsoAt.length < MOST_OTHER_PLACES) known.alsoAt.push(place());
      return;
    }
    const { severity, ...usual } = CODES[code];
    const { effect = usual.effect, fix = usual.fix } = problem;
    groups.last = { severity, code, ...place(), message, effect, fix, count, alsoAt: [] };
    groups.byTopic.set(topic, groups.last);
  }

  /** In the order of the document. */
  findings(): Finding[] {
    const packetIndex = ({ path }: Finding): number => Number(/^\$\[(\d+)/.exec(path)?.[1] ?? -1);
    return [...this.#groups.values()]
      .flatMap(({ byTopic }) => [...byTopic.values()])
      .sort(
        (a, b) =>
          (a.line ?? 0) - (b.line ?? 0) ||
          (a.column ?? 0) - (b.column ?? 0) ||
          packetIndex(a) - packetIndex(b),
      );
  }
}
