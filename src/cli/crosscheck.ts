import { type Command, Option } from "commander";
import type { Crosscheck, CrosscheckOptions } from "../crosscheck/crosscheck.js";
import { decidingCheck, worstFirst } from "../crosscheck/satellite-check.js";
import type { ElementSet } from "../elements/element-set.js";
import type { Ephemeris } from "../ephemeris/ephemeris.js";
import { formatAgainstLimit, formatCount, formatDuration, formatNumber } from "../support/format.js";
import { warnOfUnused } from "./flag-groups.js";
import { inFlagTerms } from "./flag-terms.js";
import { type DesignFlags, designCommand, examples, openDesign, toNumber } from "./options.js";
import { print, printJson, table, tell, warn, withProgress } from "./terminal.js";

interface Flags extends DesignFlags, Pick<CrosscheckOptions, "propagator"> {
  readonly elements?: string;
  readonly ephemeris?: string;
  readonly limitKm?: number;
  readonly all?: boolean;
}

const ROWS_SHOWN = 48;
const SUBJECTS = { sgp4: "SGP4", numerical: "Free flight in the zonal field", ephemeris: "The ephemeris" };

export function addCrosscheck(program: Command): void {
  designCommand(program, "crosscheck", { ignores: ["sites", "sensor", "scene"] })
    .description(
      "Propagate the design's TLEs or state vectors, and measure how far they stray from the closed form.",
    )
    .addOption(
      new Option(
        "--propagator <name>",
        "SGP4 on the TLEs (the default), or free flight of the OPMs in the zonal field",
      ).choices(["sgp4", "numerical"]),
    )
    .option("--elements <path>", "check the TLEs or OMMs in this file or folder against the design instead")
    .option("--ephemeris <path>", "check what another tool flew: an OEM or STK .e file, or a folder of them")
    .option(
      "--limit-km <km>",
      "fail past this distance (default: 0.5% of the orbit radius; for zonal, 1 m flown numerically and 1 km against an ephemeris)",
      toNumber,
    )
    .option("--all", `list every satellite, not only the worst ${ROWS_SHOWN}`)
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "crosscheck 43:24,44,3",
        "crosscheck 43:24,44,3 --model j4 --duration 365d",
        "crosscheck 43:24,44,3 --model zonal --propagator numerical",
        "crosscheck design.yaml --elements fleet.tle",
        "crosscheck design.yaml --ephemeris gmat-output",
      ),
    )
    .action(async (source: string, flags: Flags, command: Command) => {
      if (flags.elements === undefined)
        warnOfUnused(command, ["--ignore-checksums"], "the design's own elements");
      const scenario = await openDesign(source, flags);
      const { crosscheck } = await import("../crosscheck/crosscheck.js");
      const elements = flags.elements === undefined ? undefined : await readElements(flags.elements, flags);
      const ephemeris =
        flags.ephemeris === undefined ? undefined : await readEphemerides(flags.ephemeris, flags);
      const { propagator, limitKm } = flags;
      const result = await withProgress("Propagating", (onProgress) =>
        crosscheck(scenario, { propagator, elements, ephemeris, limitKm, onProgress }),
      );
      const advice = result.advice.map(inFlagTerms);
      if (!result.pass) process.exitCode = 1;
      await (flags.json ? printJson({ ...result, advice }) : print(report(result, flags.all)));
      for (const line of advice) tell(line);
    });
}

async function readElements(path: string, { encoding, ignoreChecksums }: Flags): Promise<ElementSet[]> {
  const { loadElements } = await import("../files/load-elements.js");
  return loadElements(path, { encoding, ignoreChecksums, onWarning: warn });
}

async function readEphemerides(path: string, { encoding }: Flags): Promise<Ephemeris[]> {
  const { loadEphemerides } = await import("../files/load-ephemerides.js");
  return loadEphemerides(path, { encoding, onWarning: warn });
}

function report(result: Crosscheck, showAll = false): string[] {
  const { satellites } = result;
  const isFlown = result.propagator !== "sgp4";
  const inMetres = isFlown && satellites.every(({ maxErrorKm }) => (maxErrorKm ?? 0) < 0.1);
  const unit = inMetres ? "m" : "km";
  const [scale, decimals] = [inMetres ? 1000 : 1, isFlown ? 3 : 2];
  const figure = (km: number | null): string => (km === null ? "-" : formatNumber(scale * km, decimals));
  const limitsDiffer = satellites.some(({ limitKm }) => limitKm !== result.limitKm);
  const isCut = !showAll && satellites.length > ROWS_SHOWN;
  const shown = isCut ? worstFirst(satellites).slice(0, ROWS_SHOWN) : satellites;
  const rows = shown.map((each) => [
    each.name,
    each.id ?? "-",
    `${each.catalogNumber ?? "-"}`,
    ...[
      each.maxErrorKm,
      each.rmsErrorKm,
      each.radialKm,
      each.alongTrackKm,
      each.crossTrackKm,
      each.closureKm,
      ...(limitsDiffer ? [each.limitKm] : []),
    ].map(figure),
    each.pass ? "" : "FAIL",
  ]);
  const closure =
    result.maxClosureKm === null
      ? ""
      : ` After one cycle the ${isFlown ? "flown" : "SGP4"} ground track closes within ${figure(result.maxClosureKm)} ${unit}.`;
  const failures = satellites.filter(({ failure }) => failure !== null).length;
  const unmeasured = failures > 0 ? `${formatNumber(failures)} could not be measured; of the rest, ` : "";
  const { name, maxErrorKm } = decidingCheck(satellites);
  const [worst, limit] = formatAgainstLimit(scale * (maxErrorKm ?? 0), scale * result.limitKm, decimals);
  const limitText =
    inMetres && result.limitKm >= 1 ? `${formatNumber(result.limitKm, 2)} km` : `${limit} ${unit}`;
  const rms = `RMS ${figure(result.rmsErrorKm)} ${unit}`;
  const verdict =
    maxErrorKm === null
      ? "no satellite could be measured"
      : limitsDiffer
        ? `${unmeasured}${maxErrorKm === result.maxErrorKm ? "worst" : "worst failure"} ${worst} ${unit} (${name}), its limit ${limitText}; overall ${rms}`
        : `${unmeasured}worst ${worst} ${unit}, ${rms}, limit ${limitText}`;
  const heading = ["Satellite", "Slot", "Number", "Worst", "RMS", "Radial", "Along", "Across", "Closure"];
  return [
    `${SUBJECTS[result.propagator]} against the closed form, in ${unit}, for ${formatCount(satellites.length, "satellite")} over ${formatDuration(result.durationS)}`,
    "",
    ...table([[...heading, ...(limitsDiffer ? ["Limit"] : []), ""], ...rows], 2),
    ...(isCut ? [`  These are the worst ${ROWS_SHOWN}; --all lists every one.`] : []),
    ...shown.flatMap(({ name, failure }) => (failure ? [`  ${name}: ${failure}`] : [])),
    "",
    `${result.pass ? "PASS" : "FAIL"}: ${verdict}.${closure}`,
  ];
}
