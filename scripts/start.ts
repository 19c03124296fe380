// The whole job on one sample, each step shown as the command a user would type.
import { execFileSync } from "node:child_process";

const design = "samples/seoul-sar.yaml";
const steps = [
  ["describe", design],
  ["generate", design, "-o", "out/seoul-sar.czml"],
  ["validate", "--strict", "out/seoul-sar.czml"],
  ["export", design, "--format", "tle", "-o", "out/seoul-sar.tle"],
  ["crosscheck", design],
];
for (const step of steps) {
  console.log(`\n$ rgtw ${step.join(" ")}`);
  execFileSync(process.execPath, ["dist/bin/rgtw.js", ...step], { stdio: "inherit" });
}
console.log("\nWrote out/seoul-sar.czml, for any CesiumJS viewer, and out/seoul-sar.tle.");
console.log(`See it on a globe, and change it, with: npx rgtw view ${design}`);
