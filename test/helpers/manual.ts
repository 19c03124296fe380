import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

export const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** The fenced examples of one language on a page. */
export function examples(page, language) {
  const blocks = [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)];
  return blocks.filter(([, tag]) => tag === language).map(([, , code]) => code);
}

/** A running viewer never ends, so its commands are tried in its own tests. */
export const endsByItself = (line) => !/rgtw view\b/.test(line) || line.includes("--static");

/** Runs one line of the manual in a shell, with the built command as `rgtw`. */
export function runLine(line, cwd) {
  const rgtw = `rgtw() { "${process.execPath}" "${resolve("dist/bin/rgtw.js")}" "$@"; }`;
  const script = `set -o pipefail; ${rgtw}; ${line.replace(/^npx /, "")}`;
  return spawnSync("bash", ["-c", script], { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
}
