import { quote } from "../../support/errors.js";
import { didYouMean } from "../did-you-mean.js";
import { ANY_NAME, DECLARED, DELETED } from "../entities.js";
import { SLACK } from "../interval-collections.js";
import { type KeyPath, PACKET } from "../key-path.js";
import type { Question, Validation } from "../validation.js";
import { keysOf } from "../vocabulary.js";
import { checkReferenceType, isMoving } from "./reference-types.js";

/** Splits a reference as CesiumJS does: at the first `#`, then at dots, unless a backslash comes before. */
export function parseReference(text: string): { id: string; keys: string[] } {
  const hash = text.indexOf("#");
  if (!text.includes("\\")) return { id: text.slice(0, hash), keys: text.slice(hash + 1).split(".") };
  const parts: string[] = [];
  let part = "";
  for (let i = 0; i < text.length; i++) {
    if (text[i] === (parts.length === 0 ? "#" : ".")) {
      parts.push(part);
      part = "";
    } else part += text.charAt(text[i] === "\\" ? ++i : i);
  }
  const [id, ...keys] = [...parts, part];
  return { id: id ?? "", keys };
}

/** The number of the entity that a reference names. */
export function targetOf(validation: Validation, id: string): number {
  return id === "" ? validation.entity : validation.entities.ids.numberOf(id);
}

/** Checks that a reference leads to a property that some packet sets, and not back to itself. */
export function checkReference(validation: Validation, origin: KeyPath, text: string): void {
  const { key, parent: owner } = origin;
  const { id, keys } = parseReference(text);
  let keyPath = PACKET;
  let targets = [PACKET];
  for (const step of keys) {
    // The vocabulary says nothing of what is inside the user's own data.
    if (keyPath.isCustom && keyPath.term.kind !== "group") break;
    const [holder = keyPath] = targets;
    targets = childrenByEntityName(holder, step);
    if (!targets[0]) {
      validation.report({
        code: "dangling-reference",
        message: `${quote(text)} names ${quote(step)}, which is not a property.${stepHint(holder, step)}`,
        topic: step,
      });
      return;
    }
    // A material has defaults for its parts, so it is enough that the material is set.
    if (!isMaterial(keyPath)) keyPath = targets[0];
  }
  if (!checkReferenceType(validation, origin, targets, text)) return;
  const target = targetOf(validation, id);
  const isProperty = keyPath.term.kind === "property" || keyPath.term.kind === "group";
  // A later packet may delete another entity.
  if (target === validation.entity) validation.ask(isSet, target, isProperty ? keyPath.name : DECLARED);
  else validation.watch(isSet, target, isProperty ? keyPath.name : DECLARED);
  if (key === "velocityReference" && keyPath.name === "position") validation.ask(isMoving, target, "");

  // References in a list of intervals may lead to each other at different times.
  if (key === "references" || !owner || typeof validation.route.at(-2) === "number") return;
  const { names, links } = validation.entities.referring;
  const from = names.numberOf(`${validation.entity} ${owner.tag}`);
  if (links.link(from, names.numberOf(`${target} ${keyPath.tag}`)))
    validation.askAtEnd(referenceLoops, from, "");
}

/** A reference names the property of the loaded entity, which for a few keys is not the name in CZML. */
function entityName(key: string): string {
  return key === "gltf" ? "uri" : key.replace(/^agi_/, "");
}

function isMaterial({ termName }: KeyPath): boolean {
  return termName.endsWith("Material");
}

/** CesiumJS drops the kind of a material, so there a name may stand for a part of any kind. */
function childrenByEntityName(keyPath: KeyPath, name: string): KeyPath[] {
  if (keyPath.term.kind !== "group") return [];
  if (isMaterial(keyPath))
    return Object.keys(keyPath.term.keys).flatMap((kind) => keyPath.child(kind)?.child(name) ?? []);
  const child = keyPath.child(name) ?? keyPath.child(name === "uri" ? "gltf" : `agi_${name}`);
  if (child && (child.isCustom || entityName(child.key) === name)) return [child];
  return [];
}

function stepHint(holder: KeyPath, step: string): string {
  if (holder.term.kind !== "group") return ` End the reference at "${entityName(holder.key)}".`;
  if (isMaterial(holder)) return ' A reference leaves out the kind of a material, as in "material.color".';
  if (step === "gltf") return ' A reference calls it "uri".';
  if (step.includes("#")) return " A # in an id must be written \\\\#.";
  return didYouMean(step, Object.keys(keysOf(holder.term)).map(entityName));
}

/** Checks `path.relativeTo`, which is a frame or the id of an entity with a position. */
export function checkRelativeTo(validation: Validation, name: string): void {
  if (name !== "FIXED" && name !== "INERTIAL")
    validation.ask(isSet, validation.entities.ids.numberOf(name), "position");
}

const isSet: Question = (entities, _entity, target, property) => {
  if (entities.has(target, property) || entities.has(target, ANY_NAME)) return undefined;
  const id = entities.ids.textOf(target);
  if (entities.has(target, DECLARED))
    return { code: "empty-reference", message: `No packet sets ${quote(property)} on ${quote(id)}.` };
  if (entities.has(target, DELETED))
    return {
      code: "dangling-reference",
      message: `A packet deletes ${quote(id)}, but this still refers to it.`,
      fix: "Delete this too, or give it a value of its own.",
    };
  const hint =
    id === "document"
      ? " The document packet is not an entity."
      : /^(?:fixed|inertial)$/i.test(id)
        ? " Frames are written in capitals."
        : "";
  return { code: "dangling-reference", message: `No entity has the id ${quote(id)}.${hint}` };
};

const referenceLoops: Question = ({ referring }, _entity, from) =>
  referring.links.findsLoop(from)
    ? { code: "reference-loop", message: "Following this reference leads round in a loop." }
    : undefined;

/** Checks that a packet's parent exists, lasts as long as it does, and is not its own descendant. */
export function checkParent(validation: Validation): void {
  const { entities, entity, packet } = validation;
  if (typeof packet.parent !== "string" && typeof packet.parent !== "number") return;
  const parent = entities.ids.numberOf(String(packet.parent));
  if (entities.parents.link(entity, parent)) validation.askAtEnd(parentLoops, 0, "", "parent");
  validation.ask(parentIsPresent, parent, "", "parent");
}

const parentLoops: Question = ({ parents }, entity) =>
  parents.findsLoop(entity)
    ? { code: "parent-loop", message: "Following the parents leads round in a loop." }
    : undefined;

const parentIsPresent: Question = (entities, entity, parent) => {
  const id = (): string => quote(entities.ids.textOf(parent));
  if (!entities.has(parent, DECLARED) && !entities.has(parent, DELETED))
    return { code: "missing-parent", message: `No entity has the id ${id()}.` };
  const [outer, inner] = [entities.availability.get(parent), entities.availability.get(entity)];
  if (!outer || !inner || (inner.start >= outer.start - SLACK && inner.stop <= outer.stop + SLACK))
    return undefined;
  return { code: "parent-availability", message: `The entity is available when its parent ${id()} is not.` };
};
