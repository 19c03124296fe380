// Reads docs/tutorial.md as a list of things to do, for its test and for the script that takes its pictures.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { endsByItself, runLine } from "./manual.js";

export const TUTORIAL = "docs/tutorial.md";

/**
 * The page in order, as `{ kind, text, line }`. A `file` is a YAML block whose first comment names it, a `command` is a
 * line of a shell block with any that continue it, a `quote` is a line of a text block, and a `figure` is bold prose that
 * starts with a digit.
 */
function* partsOfTutorial() {
  let block: { language: string; text: string } | undefined;
  let continued = "";
  for (const [index, part] of readFileSync(TUTORIAL, "utf8").split("\n").entries()) {
    const [line, text] = [index + 1, continued + part];
    continued = text.endsWith("\\") ? text.slice(0, -1) : "";
    if (continued) continue;
    if (text.startsWith("```")) {
      if (block?.language === "yaml") yield { kind: "file", text: block.text, line };
      block = block ? undefined : { language: text.slice(3), text: "" };
    } else if (!block) {
      for (const [, figure] of text.matchAll(/\*\*(\d[^*]*)\*\*/g))
        yield { kind: "figure", text: figure, line };
    } else if (block.language === "sh" && text.startsWith("npx rgtw ")) yield { kind: "command", text, line };
    else if (block.language === "text" && text.trim()) yield { kind: "quote", text, line };
    else block.text += `${text}\n`;
  }
}

const squeezed = (text) => text.trim().replace(/\s+/g, " ");
const literal = (text) => squeezed(text).replace(/[.*+?^${}()|[\]\\]/g, "\\$&");

/** The printed line that shares most words with a quote. */
function nearest(quote, printed) {
  const words = squeezed(quote).split(" ");
  const shared = (line) => words.filter((word) => squeezed(line).split(" ").includes(word)).length;
  return printed.reduce((best, line) => (shared(line) > shared(best) ? line : best), "");
}

/**
 * Does what the tutorial says in `folder`. A quote must be a line that the command before it prints, where … stands for
 * anything, and a figure must be in the quotes since that command. Gives a message for each that is not.
 */
export function followTutorial(folder) {
  cpSync("samples", join(folder, "node_modules/rgtw/samples"), { recursive: true });
  const stale = [];
  let [printed, quoted, checked] = [[], [], 0];
  for (const { kind, text, line } of partsOfTutorial()) {
    const place = `${TUTORIAL}:${line}`;
    if (kind === "file") writeFileSync(join(folder, /^# (\S+)/.exec(text)[1]), text);
    else if (kind === "command") {
      if (!endsByItself(text)) continue;
      const { status, stdout, stderr } = runLine(text, folder);
      if (status !== 0) throw new Error(`${place} exits with ${status}: ${text}\n${stdout}${stderr}`);
      [printed, quoted] = [`${stdout}${stderr}`.split("\n"), []];
    } else if (kind === "quote") {
      const pattern = new RegExp(`^${literal(text).replaceAll("…", ".*")}$`);
      const found = printed.find((each) => pattern.test(squeezed(each)));
      const current = found ?? nearest(text, printed);
      if (!found) stale.push(`${place} quotes\n${text}\nbut the command prints\n${current}`);
      quoted.push(current);
      checked++;
    } else {
      const pattern = new RegExp(
        `(?<![\\d.,/])${literal(text.replace(/ satellites$/, ""))}(?![\\d/]|[.,]\\d)`,
      );
      // A count of satellites is a column of the search's table.
      const among = / satellites$/.test(text) ? quoted.map(countIn) : quoted;
      if (!among.some((each) => pattern.test(squeezed(each))))
        stale.push(`${place} says ${text}, but the command prints\n${quoted.join("\n")}`);
    }
  }
  return { stale, checked };
}

const countIn = (line) => /^\s*\d+ {2}\S.*? {2,}(\d+) /.exec(line)?.[1] ?? "";
