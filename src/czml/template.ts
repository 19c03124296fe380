import type { Member } from "../constellation/group.js";
import { validJson } from "./assert-valid.js";
import type { Batch, Form } from "./layer.js";

/** A form's JSON without its closing brace, cut at the blanks. */
interface Template {
  readonly start: string;
  /** Which of the texts goes in each blank, and what comes after it. */
  readonly blanks: readonly { readonly index: number; readonly after: string }[];
}

/** The quote, the backslash, and all that is not printable ASCII. */
const MAY_NEED_ESCAPE = /[^ !#-[\]-~]/;

/** Gives each satellite's JSON, left open for samples. A form is validated and written out once, then only filled in. */
export function batchWriter({ formOf, textsOf }: Batch): (satellite: Member) => string {
  const templates = new Map<Form, Template>();
  return (satellite) => {
    const form = formOf(satellite);
    const texts = textsOf(satellite);
    let template = templates.get(form);
    if (!template) {
      template = templateOf(form, texts);
      templates.set(form, template);
    }
    let json = template.start;
    for (const { index, after } of template.blanks) json += withinQuotes(texts[index] ?? "") + after;
    return json;
  };
}

function templateOf(form: Form, example: readonly string[]): Template {
  const json = validJson(form(example));
  // The fixed part may hold any text of the user's, such as a model's address.
  let mark = "~";
  while (json.includes(mark)) mark += "~";
  const marked = JSON.stringify(form(example.map((_, index) => mark + index + mark)));
  const [start = "", ...pieces] = marked.slice(0, -1).split(mark);
  const blanks = pieces.flatMap((piece, at) =>
    at % 2 === 0 ? { index: Number(piece), after: pieces[at + 1] ?? "" } : [],
  );
  return { start, blanks };
}

function withinQuotes(text: string): string {
  return MAY_NEED_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}
