// Makes a checkout runnable. It is plain JavaScript because it runs before anything is installed.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FOLDERS = ["src", "scripts", "samples"];
const FILES = ["LICENSE", "package.json", "package-lock.json", "tsconfig.json", "tsconfig.build.json"];
/** Every build starts by emptying dist, so this never outlasts the build that it describes. */
const BUILT_FROM = "dist/.sources";

const run = (command) => execSync(command, { stdio: "inherit" });
const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function hashOfSources() {
  const hash = createHash("sha256");
  const inside = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  for (const path of [...FILES, ...FOLDERS.flatMap(inside)].sort()) {
    if (statSync(path, { throwIfNoEntry: false })?.isFile() && !path.endsWith(".generated.js"))
      hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex");
}

function buildIfStale() {
  const sources = hashOfSources();
  if (existsSync(BUILT_FROM) && readFileSync(BUILT_FROM, "utf8") === sources) return;
  run("npm run --silent build");
  writeFileSync(BUILT_FROM, sources);
}

// npm runs `prepare` once it has installed, so an install builds too.
const isInstalled =
  process.env.npm_lifecycle_event === "prepare" ||
  changed("node_modules/.package-lock.json") >= changed("package-lock.json");
if (isInstalled) buildIfStale();
else run("npm ci --include=dev --no-audit --no-fund");
