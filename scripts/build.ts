import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, rmSync } from "node:fs";
import { bundleCommand } from "./bundle-command.js";
import { bundlePlugin } from "./bundle-plugin.js";
import { bundleViewer } from "./bundle-viewer.js";
import { buildCoastline } from "./coastline.js";
import { buildCountries } from "./countries.js";
import { buildCzmlSchema } from "./czml-schema.js";
import { buildDesignSchema } from "./design-schema.js";
import { vendorPackages } from "./vendor.js";

rmSync("dist", { recursive: true, force: true });
buildDesignSchema();
buildCzmlSchema();
buildCoastline();
buildCountries();

// The library keeps its modules, so that users' bundlers can drop what they do not use.
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});
for (const file of readdirSync("src", { recursive: true, encoding: "utf8" })) {
  if (file.endsWith(".generated.js")) cpSync(`src/${file}`, `dist/${file}`);
}
await vendorPackages();

await bundleCommand();
await bundlePlugin();
await bundleViewer();
