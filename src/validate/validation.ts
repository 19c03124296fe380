import type { ArraySummary } from "./array-summary.js";
import { Entities } from "./entities.js";
import { type FindingPlace, type Problem, pathOf, type Route } from "./finding.js";
import type { Span } from "./iso-time.js";
import type { KeyPath } from "./key-path.js";
import { Report } from "./report.js";
import type { SampledPath } from "./sampled-path.js";

export type Fields = Record<string, unknown>;

/** CesiumJS takes a key whose value is null to be absent. */
export function withoutNulls(fields: Fields): Fields {
  for (const key in fields) {
    if (fields[key] === null)
      return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));
  }
  return fields;
}

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** What only the text of a packet can tell. */
export interface Source {
  /** Where a value is or, failing that, the nearest value around it. */
  locate(route: Route): Position;
  /** The summary of an array that was too long to keep whole. */
  summaryOf(array: unknown[]): ArraySummary | undefined;
}

/** One value of a property: the whole of it, or one of its intervals. */
export interface Piece {
  readonly keyPath: KeyPath;
  /** The keys beside the value; none if the value is bare. */
  readonly fields: Fields;
  /** The key that holds the value, if it is not bare. */
  readonly form: string | undefined;
  readonly value: unknown;
  /** Present if the value is a well-formed array of numbers. */
  readonly summary: ArraySummary | undefined;
  /** Its own interval, within that of its graphic. */
  readonly interval: Span | undefined;
}

/**
 * A question that later packets may settle. It is asked at once and, unless all is well, again at the end.
 * `other` is the number of an entity, track or link. "unknown" at the end is no finding.
 */
export type Question = (
  entities: Entities,
  entity: number,
  other: number,
  detail: string,
) => Problem | "unknown" | undefined;

/** A question that waits for the end of the document, and where it was asked. */
interface OpenQuestion {
  readonly question: Question;
  readonly entity: number;
  readonly other: number;
  readonly detail: string;
  /** How many times the entity had been deleted by then. */
  readonly deletions: number;
  readonly hasId: boolean;
  readonly index: number;
  readonly route: Route;
  readonly position: Position | undefined;
}

/** What rules see of the document and the packet in hand, and how they report. */
export class Validation {
  readonly entities = new Entities();
  readonly findings = new Report();
  /** Sampled positions by track, which later packets may add to, and how many rows they hold. */
  readonly waiting = { paths: new Map<number, SampledPath>(), rows: 0, hasOverflowed: false };
  /** Whether earlier packets, which we cannot see, may have set things up. */
  readonly continuation: boolean;
  packet: Fields = {};
  packetId: string | null = null;
  /** -1 for a packet that stands alone, outside any array. */
  index = 0;
  entity = 0;
  source: Source | undefined;
  /** The routes at which the schema found a mistake in this packet, and every route that leads to one. */
  readonly faulted = new Set<string>();
  /** The way to the value in hand. */
  readonly route: (string | number)[] = [];
  readonly #open: OpenQuestion[] = [];

  constructor(continuation: boolean) {
    this.continuation = continuation;
  }

  /** How many things are kept until the end of the document. */
  get remembered(): number {
    return this.entities.count + this.#open.length;
  }

  /** Reports a problem at the value in hand, or `further` inside it. */
  report(problem: Problem, ...further: Route): void {
    const route = [...this.route, ...further];
    this.findings.add(problem, route, () =>
      place(this.packetId, this.index, route, this.source?.locate(route)),
    );
  }

  /** A way to report at the value in hand after its packet has gone, unless the entity is deleted by then. */
  reporter(): (problem: Problem) => void {
    const { entities, entity, index } = this;
    const [route, hasId, life] = [[...this.route], this.packetId !== null, entities.deletions.get(entity)];
    const position = this.source?.locate(route);
    return (problem) => {
      if (life !== entities.deletions.get(entity)) return;
      this.findings.add(problem, route, () =>
        place(hasId ? entities.ids.textOf(entity) : null, index, route, position),
      );
    };
  }

  /** Whether the schema has already reported something at or under this place. */
  isFaulted(...further: Route): boolean {
    return this.faulted.size > 0 && this.faulted.has([...this.route, ...further].join("\n"));
  }

  has(fact: string): boolean {
    return this.entities.has(this.entity, fact);
  }

  /** Asks a question that needs the whole document, so not of a continuation. */
  ask(question: Question, other: number, detail: string, ...further: Route): void {
    if (!this.continuation && question(this.entities, this.entity, other, detail))
      this.askAtEnd(question, other, detail, ...further);
  }

  /** Like `ask`, for a question whose answer a later packet may also turn from good to bad. */
  watch(question: Question, other: number, detail: string): void {
    if (!this.continuation) this.askAtEnd(question, other, detail);
  }

  askAtEnd(question: Question, other: number, detail: string, ...further: Route): void {
    const { entity, index } = this;
    const route = this.route.concat(further);
    const deletions = this.entities.deletions.get(entity);
    const hasId = this.packetId !== null;
    const position = this.source?.locate(route);
    this.#open.push({ question, entity, other, detail, deletions, hasId, index, route, position });
  }

  /** Asks the open questions for the last time. */
  settle(): void {
    const { entities, findings } = this;
    for (const { question, entity, other, detail, deletions, hasId, index, route, position } of this.#open) {
      // What has since been deleted is never drawn.
      if (deletions !== entities.deletions.get(entity)) continue;
      const problem = question(entities, entity, other, detail);
      if (typeof problem !== "object") continue;
      findings.add(problem, route, () =>
        place(hasId ? entities.ids.textOf(entity) : null, index, route, position),
      );
    }
  }
}

export function place(
  packetId: string | null,
  index: number,
  route: Route,
  position?: Position,
): FindingPlace {
  const path = pathOf(index < 0 ? "$" : `$[${index}]`, route);
  return { packetId, path, line: position?.line ?? null, column: position?.column ?? null };
}
