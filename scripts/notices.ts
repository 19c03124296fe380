import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Metafile } from "esbuild";

/** The sources of which esbuild kept some part. */
export function bundledFiles({ outputs }: Metafile): string[] {
  return Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
}

/** Bundling drops the packages' licence files, which must travel with their code. */
export function writeNotices(outfile: string, sources: readonly string[]): void {
  const notices = new Set<string>();
  for (const source of sources.toSorted()) {
    const folder = source.replaceAll("\\", "/").match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/)?.[0];
    if (!folder) continue;
    const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(`${folder}/${file}`, "utf8") : licenceInHeader(source);
    notices.add(`${name} ${version}\n\n${text?.trim() ?? `${license}, ${author?.name ?? author}`}\n`);
  }
  writeFileSync(outfile, [...notices].join(`\n${"-".repeat(80)}\n\n`));
}

function licenceInHeader(source: string): string | undefined {
  const header = readFileSync(source, "utf8").match(/^\/\*+([\s\S]*?)\*\//)?.[1];
  return header?.includes("Copyright") ? header : undefined;
}
