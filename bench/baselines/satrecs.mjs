import { readFileSync } from "node:fs";
import { twoline2satrec } from "satellite.js";

export function* readSatrecs(path) {
  const lines = readFileSync(path, "utf8").split("\n");
  for (let at = 0; at + 2 < lines.length; at += 3) yield twoline2satrec(lines[at + 1], lines[at + 2]);
}
