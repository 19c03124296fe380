import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median, type Result, RGTW, runNode, within } from "./measure.js";

/** The slowest refusal of input that is past a limit. */
export function* limits(folder: string): Iterable<Result> {
  const file = (name: string, lines: readonly string[]): string => {
    writeFileSync(join(folder, name), lines.join("\n"));
    return join(folder, name);
  };
  const sites = (row: string): string[] => Array.from({ length: 100_001 }, () => row);
  const design = "constellations: [{ inclinationDeg: 43, satellites: 4, revolutions: 44, days: 3 }]";
  const bomb = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
  const refusals: Record<string, string[]> = {
    satellites: ["43:100001,44,3"],
    "repeat days": ["43:4,15016,1001"],
    altitude: ["43:4,33,2"],
    "file size": ["43:100000,44,3"],
    "sites in CSV": ["43:4,44,3", "--targets", file("many.csv", ["lat,lon", ...sites("37.5,127")])],
    "sites in YAML": [
      file("many.yaml", [design, "targets:", ...sites("  - { latitudeDeg: 37.5, longitudeDeg: 127 }")]),
    ],
    "YAML aliases": [file("bomb.yaml", ["a0: &a0 [0]", ...bomb])],
  };
  const squares = Array.from({ length: 1000 }, (_, n) => {
    const [west, east] = [n / 10, n / 10 + 1];
    return `{"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[${west},0],[${east},0],[${east},1],[${west},1],[${west},0]]]}}`;
  });
  const areas = file("many.geojson", [`{"type":"FeatureCollection","features":[${squares}]}`]);
  const commands = {
    ...Object.fromEntries(Object.entries(refusals).map(([name, words]) => [name, ["generate", ...words]])),
    "export size": ["export", "43:10007,44,3", "--format", "csv", "--duration", "3650d", "--step", "1"],
    passes: ["coverage", "43:1001,44,3", "--grid", "2", "--passes", join(folder, "passes.csv")],
    failures: ["coverage", "43:1001,44,3", "--targets", "37.5,127", "--failures", "5"],
    revolutions: ["crosscheck", "53:1,15,1", "--propagator", "numerical", "--duration", "36500d"],
    "area points": ["coverage", "53:1,15,1", "--areas", areas, "--area-spacing", "1"],
  };
  const timed = Object.entries(commands).map(([name, words]) => ({
    name,
    seconds: median([1, 2, 3].map(() => runNode([RGTW, ...words], false, 2).seconds)),
  }));
  const { name, seconds } = timed.reduce((a, b) => (b.seconds > a.seconds ? b : a));
  yield within(`refusing each limit (slowest: ${name})`, { seconds }, 1);
}
