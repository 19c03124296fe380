import { isObject } from "../support/json.js";
import { checkSchema } from "./check-schema.js";
import { DECLARED } from "./entities.js";
import { type Finding, type Problem, packetIdOf, type Route } from "./finding.js";
import { checkDocumentPacket, checkEntityPacket, checkFirstPacket } from "./rules/document.js";
import { checkParent } from "./rules/references.js";
import { type Position, place, type Source, Validation } from "./validation.js";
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
    validation.packetId = packetIdOf(packet);
    validation.index = index;
    validation.source = source;
    if (faulted.size > 0) faulted.clear();
    for (const mistake of checkSchema(packet, index)) {
      // The reader has reported a NaN in the text already.
      if (!source || !Number.isNaN(valueAt(packet, mistake.route)))
        validation.report(mistake, ...mistake.route);
      for (let depth = 1; depth <= mistake.route.length; depth++)
        faulted.add(mistake.route.slice(0, depth).join("\n"));
    }
    if (this.#further)
      for (const problem of this.#further(packet)) validation.report(problem, ...problem.route);
    const isFirst = this.#packets++ === 0;
    if (!isObject(packet)) return;

    validation.packet = packet;
    // A numeric id has been reported; taking it as text saves reporting every reference to it as well.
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
    if (isWhole) this.#validation.settle();
    if (isWhole && this.#packets === 0 && !this.#validation.continuation) {
      this.report({ code: "no-document-packet", message: "The document has no packets." }, start);
    }
    return this.#validation.findings.findings();
  }
}

function valueAt(packet: unknown, route: Route): unknown {
  return route.reduce(
    (value, step) => (value as Record<string | number, unknown> | undefined)?.[step],
    packet,
  );
}
