import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { isObject } from "../support/json.js";
import { LIMITS } from "../support/limits.js";
import { checkSchema, type Mistake } from "./check-schema.js";
import { DECLARED } from "./entities.js";
import { type Finding, type Problem, packetIdOf, type Route } from "./finding.js";
import { checkDocumentPacket, checkEntityPacket, checkFirstPacket } from "./rules/document.js";
import { isQuotedColour, tolerated, unquoting, valueAt } from "./rules/leniency.js";
import { checkPaths } from "./rules/paths.js";
import { checkParent } from "./rules/references.js";
import { type Position, place, type Source, Validation, withoutNulls } from "./validation.js";
import { walkPacket } from "./walk.js";

/** A further check of each packet, such as another schema. */
export type PacketCheck = (packet: unknown) => Iterable<Problem & { readonly route: Route }>;

/** Checks a document one packet at a time, keeping none of them. */
export class Checker {
  readonly #validation: Validation;
  readonly #further: PacketCheck | undefined;
  #packets = 0;

  constructor(continuation: boolean, further?: PacketCheck) {
    this.#validation = new Validation(continuation);
    this.#further = further;
  }

  /** `index` is -1 for a packet that stands alone. */
  check(packet: unknown, index: number, source?: Source): void {
    const validation = this.#validation;
    const { entities, faulted } = validation;
    if (validation.remembered > LIMITS.validatorRecords) {
      throw new RgtwError(
        `The first ${formatNumber(index)} packets hold more than ${formatNumber(LIMITS.validatorRecords)} ids, references and changing properties, which is the most that can be checked together.`,
        { remedy: "Split the document, and check each later part as a continuation." },
      );
    }
    validation.packetId = packetIdOf(packet);
    validation.index = index;
    validation.source = source;
    if (faulted.size > 0) faulted.clear();
    for (const mistake of checkSchema(packet, index)) this.#reportMistake(packet, mistake);
    if (this.#further)
      for (const problem of this.#further(packet)) validation.report(problem, ...problem.route);
    const isFirst = this.#packets++ === 0;
    if (!isObject(packet)) return;

    validation.packet = withoutNulls(packet);
    // CesiumJS finds a numeric id by its text too.
    const id = validation.packetId ?? (typeof packet.id === "number" ? String(packet.id) : `\0${index}`);
    validation.entity = entities.ids.numberOf(id);
    if (isFirst && !validation.continuation) checkFirstPacket(validation);
    if (id === "document") {
      checkDocumentPacket(validation);
      validation.packet = { clock: packet.clock };
    } else if (packet.delete === true) {
      entities.delete(validation.entity);
      return;
    } else {
      entities.add(validation.entity, DECLARED);
      checkEntityPacket(validation);
      checkParent(validation);
    }
    walkPacket(validation);
  }

  /** Reports a problem with the text or the document as a whole. */
  report(
    problem: Problem,
    position?: Position,
    packetId: string | null = null,
    index = -1,
    route: Route = [],
  ): void {
    this.#validation.findings.add(problem, route, () => place(packetId, index, route, position));
  }

  /** If the document broke off, nothing is said about what the rest of it might have held. */
  finish(isWhole: boolean, start?: Position): Finding[] {
    if (isWhole) {
      checkPaths(this.#validation, true);
      this.#validation.settle();
    }
    if (isWhole && this.#packets === 0 && !this.#validation.continuation) {
      this.report({ code: "no-document-packet", message: "The document has no packets." }, start);
    }
    return this.#validation.findings.findings();
  }

  #reportMistake(packet: unknown, mistake: Mistake): void {
    const validation = this.#validation;
    const { route, code, count = 1 } = mistake;
    if (isQuotedColour(packet, mistake)) return;
    const warning = tolerated(packet, mistake);
    if (warning) return void validation.report({ ...warning, count }, ...route);
    const value = valueAt(packet, route);
    const wantsNumber =
      code === "not-a-number" || /^Expected a (?:finite|whole) number/.test(mistake.message);
    // The reader has reported a NaN in the text already.
    if (!validation.source || !Number.isNaN(value))
      validation.report({ ...mistake, ...(wantsNumber && unquoting(value)) }, ...route);
    for (let depth = 1; depth <= route.length; depth++)
      validation.faulted.add(route.slice(0, depth).join("\n"));
  }
}
