import type { ErrorObject } from "ajv";
import { quote } from "../support/errors.js";
import { isObject } from "../support/json.js";
import { errorsOf, keysAlong } from "./batches.js";
import { CODES, type Code } from "./codes.js";
import { API_ONLY, didYouMean } from "./did-you-mean.js";
import { expectation } from "./expectation.js";
import { childPath, type Finding, type Problem, packetIdOf, type Route } from "./finding.js";
import { validate } from "./validator.generated.js";
import { keysOf, type Term, termOfKey, VOCABULARY } from "./vocabulary.js";

/** Where an ajv error points. */
interface Place {
  readonly path: string;
  readonly route: Route;
  readonly value: unknown;
  /** For a number in a tuple or list, or one interval of a property, this is the term of the whole array. */
  readonly term: Term;
  /** The path of the array that the value is an item of, if it is one. */
  readonly arrayPath: string | undefined;
}

/** One departure from the schema. */
export interface Mistake extends Problem {
  readonly path: string;
  readonly route: Route;
}

/** Checks the packet at `index` of a document against the schema, giving each mistake once. */
export function checkSchema(
  packet: unknown,
  index: number,
): (Mistake & Pick<Finding, "severity" | "packetId">)[] {
  const errors = errorsOf(validate, packet);
  if (errors.length === 0) return [];
  const mistakes = new Map<string, { first: Mistake; others: number }>();
  const reported = new Set<string>();
  // A property is usually left without a value because the key for it is misspelt: one mistake, not two.
  const misspelt = new Map(
    errors
      .filter(isMissingValue)
      .map(({ instancePath }) => [instancePath, misspeltForm(locate(packet, index, instancePath))?.key]),
  );

  for (const error of errors) {
    // `if` only repeats that its branch failed.
    if (error.keyword === "if") continue;
    const place = locate(packet, index, error.instancePath);
    const isKey = error.keyword === "additionalProperties";
    if (isKey && misspelt.get(error.instancePath) === error.params.additionalProperty) continue;
    const mistake = isKey ? unknownKey(place, error.params.additionalProperty) : badValue(place, error);
    if (reported.has(mistake.path)) continue;
    reported.add(mistake.path);
    // The same slip all along an array is one mistake too.
    const along =
      place.arrayPath === undefined ? mistake.path : `${place.arrayPath} ${error.params.additionalProperty}`;
    const kind = `${mistake.code} ${along}`;
    const known = mistakes.get(kind);
    if (known) known.others++;
    else mistakes.set(kind, { first: mistake, others: 0 });
  }

  const packetId = packetIdOf(packet);
  return Array.from(mistakes.values(), ({ first, others }) =>
    Object.assign(first, { severity: CODES[first.code].severity, packetId, count: others + 1 }),
  );
}

// The schema uses `not` for nothing else that can be reported.
function isMissingValue(error: ErrorObject): boolean {
  return error.keyword === "not";
}

/** Follows a JSON pointer through the packet and the vocabulary together. */
function locate(packet: unknown, index: number, pointer: string): Place {
  let place: Place = {
    path: `$[${index}]`,
    route: [],
    value: packet,
    term: VOCABULARY.Packet,
    arrayPath: undefined,
  };
  for (const key of keysAlong(pointer)) {
    const { path, route, value, term } = place;
    if (Array.isArray(value)) {
      const item = Number(key);
      const itemTerm = term.kind === "array" ? VOCABULARY[term.item] : term;
      place = {
        path: childPath(path, item),
        route: [...route, item],
        value: value[item],
        term: itemTerm,
        arrayPath: path,
      };
    } else if (isObject(value)) {
      const keyTerm = VOCABULARY[termOfKey(term, key) ?? "anything"];
      place = {
        path: childPath(path, key),
        route: [...route, key],
        value: value[key],
        term: keyTerm,
        arrayPath: undefined,
      };
    }
  }
  return place;
}

function unknownKey(place: Place, key: string): Mistake {
  const { path, term } = place;
  // A misspelt form is reported as a missing value, so here only an option can have been meant.
  const candidates = term.kind === "property" ? term.options : keysOf(term);
  const hint = API_ONLY.has(key)
    ? " CesiumJS has it in JavaScript only, not in CZML."
    : didYouMean(key, Object.keys(candidates)) || wrapperHint(place, key);
  return {
    code: "unknown-key",
    path: childPath(path, key),
    route: [...place.route, key],
    message: `Unknown key ${quote(key)}.${hint}`,
    ...(term.kind === "property" &&
      term.open && { fix: 'Wrap your own object whole, as in {"value": {...}}.' }),
  };
}

/** For a key written one level too high, as in `material: {color}`. */
function wrapperHint({ term, value }: Place, key: string): string {
  const wrappers = Object.entries(keysOf(term))
    .filter(([, name]) => VOCABULARY[name].kind === "group" && Object.hasOwn(keysOf(VOCABULARY[name]), key))
    .map(([wrapper]) => wrapper);
  const wrapper = wrappers.find((name) => isObject(value) && name in value) ?? wrappers[0];
  return wrapper ? ` It belongs one level down, for example inside "${wrapper}".` : "";
}

/** The unknown key of a property that was probably meant to hold its value. */
function misspeltForm({ term, value }: Place): { key: string; hint: string } | undefined {
  if (term.kind !== "property" || !isObject(value)) return undefined;
  const key = Object.keys(value).find((candidate) => termOfKey(term, candidate) === undefined);
  return key === undefined ? undefined : { key, hint: didYouMean(key, Object.keys(term.forms)) };
}

function badValue(place: Place, error: ErrorObject): Mistake {
  const { path, value, term } = place;
  const mistake = (code: Code, message: string): Mistake => ({ code, path, route: place.route, message });
  const expected = `Expected ${expectation(term)}`;
  const found = `, but found ${quote(value)}.`;

  if (isMissingValue(error)) {
    const form = misspeltForm(place);
    const cause = form ? `, but found the unknown key ${quote(form.key)}.${form.hint}` : ".";
    return mistake("missing-value", `The property has no value. ${expected}${cause}`);
  }
  if (term.kind === "tuple" || term.kind === "list") {
    if (error.keyword === "minItems" && Array.isArray(value)) {
      return mistake("array-length", `${expected}, but found only ${value.length}: ${quote(value)}.`);
    }
    if (place.arrayPath !== undefined && error.keyword === "pattern") {
      const time = expectation(VOCABULARY.time);
      return mistake(
        "not-a-number",
        `Expected a number without quotes or, to start a sample, ${time}${found}`,
      );
    }
    if (place.arrayPath !== undefined && error.params.type !== "array") {
      return mistake("not-a-number", `Expected a finite number${found}`);
    }
  }
  if (error.keyword === "enum" && typeof value === "string") {
    return mistake("unknown-enum", `${expected}${found}${didYouMean(value, error.params.allowedValues)}`);
  }
  if (error.keyword === "pattern") {
    const text = term.kind === "array" ? VOCABULARY[term.item] : term;
    if (text.kind === "string" && text.syntax) return mistake(`${text.syntax}-syntax`, `${expected}${found}`);
  }
  if (error.keyword === "minimum") return mistake("out-of-range", `${expected}${found}`);
  if (place.arrayPath !== undefined && term.kind === "property" && !term.open) {
    const advice = `An array here lists intervals, each an object; a value needs a key, as in {"${Object.keys(term.forms)[0]}": ...}.`;
    return mistake("wrong-type", `Expected an object${found} ${advice}`);
  }
  return mistake("wrong-type", `${expected}${found}`);
}
