import { CRITICAL_INCLINATION, type Orbit, type RepeatRatio } from "../orbit/orbit.js";
import { round, toDegrees } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import type { Design } from "./design.js";

const INCLINATION =
  /^(sso|sun-?synchronous|critical|[-+]?(?:\d+(?:\.\d*)?|\.\d+))(?: ?(?:°|º|deg))? ?: ?(.*)$/i;
const RGT_W = /^(\d+) ?, ?(\d+) ?[,/] ?(\d+)$/;
const WALKER = /^(\d+ ?\/ ?\d+ ?\/ ?\d+)(?: ?@ ?(?:(\d+(?:\.\d*)?)(?: ?km)?)?)?$/i;

/** Whether text is an attempt at the notation, right or wrong, rather than a path or a file's contents. */
export function looksLikeNotation(text: string): boolean {
  return /^(?:sso|sun-?synchronous|critical|[-+.\d]+)\s*(?:°|º|deg)?\s*[:,][^\n]*$/i.test(text.trim());
}

/** Reads the paper's `inclination:satellites,revolutions,days`, or a Walker delta's `inclination:total/planes/phasing@km`. */
export function parseNotation(text: string): Design {
  const [, inclination = "", pattern = ""] = INCLINATION.exec(text.trim().replace(/\s+/g, " ")) ?? [];
  const inclinationDeg = /^s/i.test(inclination)
    ? "sun-synchronous"
    : /^c/i.test(inclination)
      ? "critical"
      : Number(inclination);
  const [, satellites, revolutions, days] = RGT_W.exec(pattern)?.map(Number) ?? [];
  if (satellites !== undefined && revolutions !== undefined && days !== undefined)
    return { constellations: [{ inclinationDeg, satellites, revolutions, days }] };
  const [, numbers, altitude] = WALKER.exec(pattern) ?? [];
  const walker = numbers?.replaceAll(" ", "");
  if (walker && altitude)
    return { constellations: [{ inclinationDeg, walker, altitudeKm: Number(altitude) }] };
  if (walker) {
    const remedy = `Add it in km, as in ${inclination}:${walker}@550. For a repeating track, write commas, as in 43:24,44,3.`;
    throw new RgtwError("is a Walker pattern with no altitude.", { value: text, remedy });
  }
  throw new RgtwError("is not a design in the paper's notation.", {
    value: text,
    remedy: /\.(ya?ml|json|czml|tle|oem|e)$/i.test(text)
      ? "Open a file with loadScenario from rgtw/node, or pass its text through parseDesign."
      : "Write inclination:satellites,revolutions,days, such as 43:24,44,3 or sso:8,233,16, or a Walker delta such as 53:24/8/1@550.",
  });
}

/** The notation as typed at a prompt, such as `43:24,44,3`. */
export function formatNotation(orbit: Orbit, satellites: number, { revolutions, days }: RepeatRatio): string {
  const inclination = orbit.sunSynchronous
    ? "sso"
    : orbit.inclination === CRITICAL_INCLINATION
      ? "critical"
      : round(toDegrees(orbit.inclination), 9);
  return `${inclination}:${satellites},${revolutions},${days}`;
}
