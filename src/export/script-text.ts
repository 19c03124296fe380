// Users' text in another tool's script, where it must be plain ASCII and must never be read as a command.
import anyAscii from "any-ascii";
import { distinctNamer } from "./distinct-names.js";

/** STK allows 64 characters, and GMAT's locators are proven to that. The rest is room for a prefix and a number. */
const LONGEST = 48;
/** A long name keeps its end as well as its start, since a satellite's number is there. */
const KEPT_END = 12;
const COMMENT_WIDTH = 110;

export interface NameRules {
  /** Matches each run of characters that a name cannot hold. */
  readonly illegal: RegExp;
  /** Matches a name that cannot stand alone. */
  readonly reserved: RegExp;
}

/** Gives a legal name that it has not given before. `kind`, such as `Station`, goes before one that cannot stand alone. */
export type ScriptNamer = (text: string, kind: string) => string;

export function scriptNamer({ illegal, reserved }: NameRules): ScriptNamer {
  const distinct = distinctNamer((name, count) => `${name}_${count}`);
  return (text, kind) => {
    const whole = anyAscii(text.normalize("NFC"))
      .replace(illegal, "_")
      .replace(/^[_-]+|[_-]+$/g, "");
    const name =
      whole.length > LONGEST ? `${whole.slice(0, LONGEST - KEPT_END - 1)}_${whole.slice(-KEPT_END)}` : whole;
    if (name === "") return distinct(kind);
    return distinct(reserved.test(name) ? `${kind}_${name}` : name);
  };
}

/** Paragraphs as lines of comment. They hold no quotes or semicolons, nor the `...` with which GMAT joins two lines. */
export function scriptComments(mark: string, paragraphs: readonly string[]): string {
  const line = new RegExp(`\\S.{0,${COMMENT_WIDTH}}(?= |$)|\\S{${COMMENT_WIDTH}}`, "g");
  return paragraphs
    .flatMap(
      (paragraph) =>
        anyAscii(paragraph)
          // The reader of a file has no library at hand, so an option is named by its flag.
          .replace(/`(\w+): "(\w+)"`/g, "--$1 $2")
          .replace(/["'`]/g, "")
          .replace(/[^\w.,:()+*/=-]+/g, " ")
          .replace(/\.{2,}/g, ".")
          .match(line) ?? [],
    )
    .map((text) => `${mark} ${text.trimEnd()}\n`)
    .join("");
}
