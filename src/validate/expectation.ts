import { type Syntax, type Term, VOCABULARY } from "./vocabulary.js";

const SYNTAX: Record<Syntax, string> = {
  time: 'an ISO 8601 time such as "2026-01-01T00:00:00Z"',
  interval: 'an interval such as "2026-01-01T00:00:00Z/2026-01-02T00:00:00Z"',
  reference: 'a reference such as "id#position"',
};

/** What a term accepts, in words that can follow "Expected". */
export function expectation(term: Term): string {
  switch (term.kind) {
    case "anything":
      return "any value";
    case "boolean":
      return "true or false";
    case "number": {
      const number = term.integer ? "a whole number" : "a finite number";
      return term.minimum === undefined ? number : `${number} of at least ${term.minimum}`;
    }
    case "string":
      return term.syntax ? SYNTAX[term.syntax] : "a string";
    case "enum":
      return `one of ${term.values.join(", ")}`;
    case "tuple": {
      const components = term.components.join(", ");
      const constant = term.single ? expectation(VOCABULARY[term.single]) : `[${components}]`;
      return `${constant} or samples [time, ${components}, ...]`;
    }
    case "list":
      return `numbers [${term.components.join(", ")}, ...]`;
    case "array":
      return term.single
        ? `${expectation(VOCABULARY[term.single])}, or an array of them`
        : `an array in which each item is ${expectation(VOCABULARY[term.item])}`;
    case "property": {
      const bare = (term.bare ?? []).map((name) => `${expectation(VOCABULARY[name])}, or `).join("");
      return `${bare}an object with ${term.open ? '"value"' : alternatives(Object.keys(term.forms))}`;
    }
    case "group":
      return term.repeats ? "an object, or an array of objects" : "an object";
  }
}

function alternatives(keys: string[]): string {
  return keys
    .map((key) => `"${key}"`)
    .join(", ")
    .replace(/, (?=[^,]*$)/, " or ");
}
