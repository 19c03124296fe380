// Installs rgtw outside the checkout, from a tarball and from git, and uses it as a newcomer would.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const PROGRAM = `
import { createScenario, czmlPackets, type Packet } from "rgtw";
import { loadScenario } from "rgtw/node";
import { crosscheck } from "rgtw/sgp4";

const packets: Packet[] = czmlPackets(createScenario("43:24,44,3"));
// @ts-expect-error: if the types were missing, this would pass.
const wrong: string = packets.length;
if (!packets.some(({ id }) => id === "satellite/1/24")) throw new Error(\`No last satellite in \${wrong} packets\`);
if (!crosscheck(await loadScenario("node_modules/rgtw/samples/landsat.yaml")).pass) throw new Error("SGP4 disagrees");
`;

const scratch = mkdtempSync(join(tmpdir(), "rgtw-package-"));
const run = (cwd: string, command: string, ...words: string[]): string =>
  execFileSync(command, words, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

try {
  const tarball = run(".", "npm", "pack", "--silent", "--pack-destination", scratch)
    .trim()
    .split("\n")
    .at(-1);
  const sources = { tarball: join(scratch, `${tarball}`), git: `git+${pathToFileURL(resolve("."))}` };
  for (const [name, source] of Object.entries(sources)) {
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
    writeFileSync(join(project, "use.ts"), PROGRAM);
    run(project, "npm", "install", "--no-audit", "--no-fund", source, "@types/node@20");
    run(project, "npx", "--no", "rgtw", "generate", "43:24,44,3", "-o", "demo.czml");
    run(project, "npx", "--no", "rgtw", "validate", "demo.czml");
    const tsc = resolve("node_modules/typescript/bin/tsc");
    const options = ["--strict", "--module", "nodenext", "--types", "node"];
    execFileSync(process.execPath, [tsc, ...options, "use.ts"], { cwd: project, stdio: "inherit" });
    run(project, process.execPath, "use.js");
    console.log(`Installed from ${name}: the command, the library and its types work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
