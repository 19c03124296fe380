import { existsSync, readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** A folder may import only from those before it. */
const ORDER =
  `support earth orbit constellation input elements ephemeris fleet scenario access coverage search budget sgp4 validate czml export
  crosscheck report files archive server cesium viewer cli`.split(/\s+/);
const ENTRIES = ["index.ts", "sgp4.ts", "cesium.ts", "node.ts", "report.ts"];

const files = readdirSync("src", { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => /\.tsx?$/.test(file));

/** The source of an import, which always ends in .js. */
function sourceOf(path) {
  return files.includes(path.replace(/\.js$/, ".tsx"))
    ? path.replace(/\.js$/, ".tsx")
    : path.replace(/\.js$/, ".ts");
}

/** Paths within src/, or the names of packages. */
function importsOf(file, { withTypes }) {
  const code = readFileSync(`src/${file}`, "utf8").replace(/\/\*\*.*?\*\//gs, "");
  const found = [
    ...code.matchAll(/^(?:import|export)( type)?\s(?:[^;"]*?from )?"([^"]+)"|import\(\s*"([^"]+)"/gm),
  ];
  return (
    found
      .filter(([, isType]) => withTypes || !isType)
      // A source of trajectories is loaded only for a file that needs it.
      .filter(([, , , lazy]) => withTypes || !lazy || file !== "fleet/sources.ts")
      .map(([, , fixed, lazy]) => fixed ?? lazy)
      .map((name) => (name.startsWith(".") ? `./${sourceOf(posix.join(posix.dirname(file), name))}` : name))
  );
}

function rank(file) {
  if (ENTRIES.includes(file)) return ORDER.length;
  expect(ORDER).toContain(file.split("/")[0]);
  return ORDER.indexOf(file.split("/")[0]);
}

test("imports point up the layout, never down", () => {
  const edges = files.flatMap((file) =>
    importsOf(file, { withTypes: true }).flatMap((name) =>
      name.startsWith("./") ? [[file, name.slice(2)]] : [],
    ),
  );
  expect(edges.length).toBeGreaterThan(files.length);
  expect(edges.filter(([from, to]) => rank(to) > rank(from))).toEqual([]);
});

test("only the entries stand at the top", () => {
  expect(files.filter((file) => !file.includes("/")).sort()).toEqual(ENTRIES.toSorted());
});

test("no files import each other in a ring, even for types", () => {
  const rings = [];
  const finished = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) return rings.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    if (finished.has(file) || !existsSync(`src/${file}`)) return;
    for (const name of importsOf(file, { withTypes: true }))
      if (name.startsWith("./")) visit(name.slice(2), [...trail, file]);
    finished.add(file);
  };
  for (const file of files) visit(file, []);
  expect(finished.size).toBe(files.length);
  expect(rings).toEqual([]);
});

test("the tests' folders mirror the source's", () => {
  const folders = readdirSync("test", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const others = folders.map(({ name }) => name).filter((name) => !ORDER.includes(name));
  expect(others.sort()).toEqual(["fixtures", "helpers", "package"]);
});

function packagesOf(file, seen = new Set()) {
  if (seen.has(file) || !existsSync(`src/${file}`)) return [];
  seen.add(file);
  return importsOf(file, { withTypes: false }).flatMap((name) =>
    name.startsWith("./") ? packagesOf(name.slice(2), seen) : name,
  );
}

test.each([
  ["index.ts", /^(node:|satellite\.js|@?cesium|@observablehq|linkedom)/],
  ["cesium.ts", /^(node:|satellite\.js|astronomy|cesium|@cesium\/widgets|@observablehq|linkedom)/],
  ["sgp4.ts", /^(node:|@?cesium|@observablehq|linkedom)/],
  ["node.ts", /^(@?cesium|@observablehq|linkedom)/],
])("%s loads nothing that its users would trip over", (entry, unwanted) => {
  expect(packagesOf(entry).length).toBeGreaterThan(0);
  expect(packagesOf(entry).filter((name) => unwanted.test(name))).toEqual([]);
});

test.each(["server/site.ts", "server/serve.ts", "czml/write.ts"])(
  "%s loads neither SGP4 nor the plots",
  (file) => {
    expect(packagesOf(file).length).toBeGreaterThan(0);
    expect(
      packagesOf(file).filter((name) => /^(satellite\.js|@?cesium|@observablehq|linkedom)/.test(name)),
    ).toEqual([]);
  },
);
