import { quote } from "../../support/errors.js";
import type { Context, Question } from "../context.js";
import { SLACK } from "../coverage.js";
import { didYouMean } from "../did-you-mean.js";
import { ANY_NAME, DECLARED, DELETED } from "../entities.js";
import { PACKET, type Site } from "../site.js";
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
export function targetOf(context: Context, id: string): number {
  return id === "" ? context.entity : context.entities.ids.numberOf(id);
}

/** Checks that a reference leads to a property that some packet sets, and not back to itself. */
export function checkReference(context: Context, origin: Site, text: string): void {
  const { key, parent: owner } = origin;
  const { id, keys } = parseReference(text);
  let site = PACKET;
  let targets = [PACKET];
  for (const step of keys) {
    // The vocabulary says nothing of what is inside the user's own data.
    if (site.isCustom && site.term.kind !== "group") break;
    const [holder = site] = targets;
    targets = childrenByEntityName(holder, step);
    if (!targets[0]) {
      context.report({
        code: "dangling-reference",
        message: `${quote(text)} names ${quote(step)}, which is not a property.${stepHint(holder, step)}`,
        topic: step,
      });
      return;
    }
    // A material has defaults for its parts, so it is enough that the material is set.
    if (!isMaterial(site)) site = targets[0];
  }
  if (!checkReferenceType(context, origin, targets, text)) return;
  const target = targetOf(context, id);
  const isProperty = site.term.kind === "property" || site.term.kind === "group";
  // A later packet may delete another entity.
  if (target === context.entity) context.ask(isSet, target, isProperty ? site.name : DECLARED);
  else context.watch(isSet, target, isProperty ? site.name : DECLARED);
  if (key === "velocityReference" && site.name === "position") context.ask(isMoving, target, "");

  // References in a list of intervals may lead to each other at different times.
  if (key === "references" || !owner || typeof context.route.at(-2) === "number") return;
  const { names, links } = context.entities.referring;
  const from = names.numberOf(`${context.entity} ${owner.tag}`);
  if (links.link(from, names.numberOf(`${target} ${site.tag}`))) context.askAtEnd(referenceLoops, from, "");
}

/** A reference names the property of the loaded entity, which for a few keys is not the name in CZML. */
function entityName(key: string): string {
  return key === "gltf" ? "uri" : key.replace(/^agi_/, "");
}

function isMaterial({ termName }: Site): boolean {
  return termName.endsWith("Material");
}

/** CesiumJS drops the kind of a material, so there a name may stand for a part of any kind. */
function childrenByEntityName(site: Site, name: string): Site[] {
  if (site.term.kind !== "group") return [];
  if (isMaterial(site))
    return Object.keys(site.term.keys).flatMap((kind) => site.child(kind)?.child(name) ?? []);
  const child = site.child(name) ?? site.child(name === "uri" ? "gltf" : `agi_${name}`);
  if (child && (child.isCustom || entityName(child.key) === name)) return [child];
  return [];
}

function stepHint(holder: Site, step: string): string {
  if (holder.term.kind !== "group") return ` End the reference at "${entityName(holder.key)}".`;
  if (isMaterial(holder)) return ' A reference leaves out the kind of a material, as in "material.color".';
  if (step === "gltf") return ' A reference calls it "uri".';
  if (step.includes("#")) return " A # in an id must be written \\\\#.";
  return didYouMean(step, Object.keys(keysOf(holder.term)).map(entityName));
}

/** Checks `path.relativeTo`, which is a frame or the id of an entity with a position. */
export function checkRelativeTo(context: Context, name: string): void {
  if (name !== "FIXED" && name !== "INERTIAL")
    context.ask(isSet, context.entities.ids.numberOf(name), "position");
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
export function checkParent(context: Context): void {
  const { entities, entity, packet } = context;
  if (typeof packet.parent !== "string") return;
  const parent = entities.ids.numberOf(packet.parent);
  if (entities.parents.link(entity, parent)) context.askAtEnd(parentLoops, 0, "", "parent");
  context.ask(parentIsPresent, parent, "", "parent");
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
