import type { Command } from "commander";
import type { ElementSet } from "../elements/element-set.js";
import type { Cycle } from "../sgp4/cycle.js";
import type { Identification, IdentifiedSatellite } from "../sgp4/identify.js";
import { formatCount, formatNumber } from "../support/format.js";
import { examples, toNumber, toOutputPath } from "./options.js";
import { claimOutput } from "./outputs.js";
import { print, printJson, save, table, tell, warn } from "./terminal.js";

interface Flags {
  readonly output?: string;
  readonly maxDays?: number;
  readonly ignoreChecksums?: boolean;
  readonly encoding?: string;
  readonly json?: boolean;
}

export function addIdentify(program: Command): void {
  program
    .command("identify")
    .description("Find the repeat orbit that each real satellite flies, from its TLE or OMM.")
    .argument("<elements>", "a file or folder of TLEs or OMM, or - for standard input")
    .option("-o, --output <file>", "write these satellites as a design, in YAML or JSON", toOutputPath)
    .option("--max-days <n>", "the longest cycle to look for (default: 35)", toNumber)
    .option("--ignore-checksums", "read TLEs even if their checksums are wrong")
    .option("--encoding <name>", "the code page of files that are not Unicode (default: windows-1252)")
    .option("--json", "print the result as JSON")
    .addHelpText("after", examples("identify fleet.tle", "identify fleet.tle -o fleet.yaml"))
    .action(async (path: string, flags: Flags) => {
      const { encoding, ignoreChecksums, maxDays, output } = flags;
      await claimOutput(output, "design");
      const { loadElements } = await import("../files/load-elements.js");
      const { identify } = await import("../sgp4/identify.js");
      const elements = await loadElements(path, { encoding, ignoreChecksums, onWarning: warn });
      const result = identify(elements, { maxDays });
      if (output !== undefined) await saveDesign(path, output, elements, flags);
      await (flags.json ? printJson(result) : print(report(result)));
    });
}

async function saveDesign(
  path: string,
  output: string,
  elements: ElementSet[],
  { maxDays }: Flags,
): Promise<void> {
  const { designFromElements } = await import("../crosscheck/design-from-elements.js");
  const { formatDesign } = await import("../scenario/format-design.js");
  const { design, warnings } = designFromElements(elements, { maxDays });
  for (const warning of warnings) warn(warning);
  if ((await save(output, formatDesign(design, { file: output }))) === undefined) return;
  tell(`Wrote ${output}: ${formatCount(design.constellations.length, "constellation")} at ${design.epoch}.`);
  tell(
    `note: These are idealised orbits, which part from the real satellites by kilometres in a day. To follow the satellites themselves, give ${path} as the design, or add it to one with --fleet.`,
  );
}

function report({ satellites, maxDays }: Identification): string[] {
  const hasCloser = satellites.some(({ closerCycle }) => closerCycle);
  const heading = [
    "Satellite",
    "Number",
    "Cycle",
    "Drift km/d",
    "Altitude km",
    "Inclination",
    "Eccentricity",
    "LTAN",
    ...(hasCloser ? ["Closer cycle", "Drift km/d"] : []),
  ];
  const repeating = satellites.filter(({ days }) => days !== null).length;
  const doubtful = satellites.filter((each) => each.couldBeChance || each.closerCycle?.couldBeChance).length;
  return [
    ...table([heading, ...satellites.map((each) => rowOf(each, hasCloser))]),
    ...satellites.flatMap(({ name, failure }) => (failure ? [`  ${name}: ${failure}`] : [])),
    "",
    `Repeating within ${formatCount(maxDays, "day")}: ${formatNumber(repeating)} of ${formatCount(satellites.length, "satellite")}. A cycle is revolutions/days, and the drift is eastwards at the equator.`,
    ...(hasCloser
      ? ["A closer cycle is longer and fits better, so the first may be only a near-repeat."]
      : []),
    ...(doubtful > 0
      ? ["A cycle marked ? could be chance: over a tenth of all orbits match one that long."]
      : []),
  ];
}

function cycleText({ revolutions, days, couldBeChance }: Cycle | IdentifiedSatellite): string {
  return days === null ? "none" : `${couldBeChance ? "? " : ""}${revolutions}/${days}`;
}

function rowOf(satellite: IdentifiedSatellite, withCloser: boolean): string[] {
  const { name, catalogNumber, failure, closerCycle, sunSynchronous, ltan } = satellite;
  const figure = (value: number | null, decimals: number): string =>
    value === null ? "-" : formatNumber(value, decimals);
  return [
    name,
    `${catalogNumber ?? "-"}`,
    failure ? "-" : cycleText(satellite),
    figure(satellite.driftKmPerDay, 2),
    figure(satellite.altitudeKm, 1),
    figure(satellite.inclinationDeg, 2),
    figure(satellite.eccentricity, 4),
    (sunSynchronous && ltan) || "-",
    ...(withCloser
      ? [closerCycle ? cycleText(closerCycle) : "-", figure(closerCycle?.driftKmPerDay ?? null, 2)]
      : []),
  ];
}
