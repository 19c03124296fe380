// Makes a checkout runnable. It is plain JavaScript because it runs before anything is installed.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isInstalled = changed("node_modules/.package-lock.json") >= changed("package-lock.json");
// Installing builds too, through the `prepare` script.
execSync(isInstalled ? "npm run --silent build" : "npm ci --include=dev --no-audit --no-fund", {
  stdio: "inherit",
});
