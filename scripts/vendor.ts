import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { build } from "rolldown";
import { writeNotices } from "./notices.js";

/**
 * Packages that the library cannot import as they are published. astronomy-engine's ES module is not marked as one, so
 * Node 21 and 22.0 to 22.6 find no exports in it. satellite.js has one entry, whose WebAssembly loaders import Node's
 * own modules and so stop browser bundlers.
 */
const PACKAGES = ["astronomy-engine", "satellite.js"];

/** Copies what the compiled library uses of each package into dist/vendor, unminified, and points its imports there. */
export async function vendorPackages(): Promise<void> {
  const modules = readdirSync("dist", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".js"))
    .map((file) => posix.join("dist", file.replaceAll("\\", "/")));
  const sources: string[] = [];
  for (const name of PACKAGES) {
    const copy = `dist/vendor/${posix.basename(name, ".js")}.js`;
    const used = new Set(modules.flatMap((file) => redirectImports(file, name, copy)));
    const entry = `export { ${[...used].sort().join(", ")} } from "${name}";`;
    const { output } = await build({
      input: "entry",
      plugins: [
        {
          name: "entry",
          resolveId: (id) => (id === "entry" ? id : null),
          load: (id) => (id === "entry" ? entry : null),
        },
      ],
      external: [/^#wasm-/],
      treeshake: { moduleSideEffects: false },
      output: { file: copy, format: "es" },
    });
    sources.push(...output[0].moduleIds);
  }
  writeNotices("dist/vendor/NOTICES.txt", sources);
}

/** Returns the names that the file imports. */
function redirectImports(file: string, name: string, copy: string): string[] {
  const code = readFileSync(file, "utf8");
  const statement = new RegExp(`^(?:import|export) \\{([^}]*)\\} from "${name}"`, "gm");
  const imported = [...code.matchAll(statement)].flatMap(([, list = ""]) =>
    list.split(",").flatMap((item) => item.match(/\w+/) ?? []),
  );
  const path = posix.relative(posix.dirname(file), copy);
  const redirected = code.replace(statement, (whole) => whole.replace(`"${name}"`, `"${path}"`));
  if (redirected !== code) writeFileSync(file, redirected);
  return imported;
}
