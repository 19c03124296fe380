import { CRITICAL_INCLINATION, type Orbit, type RepeatRatio } from "../orbit/orbit.js";
import { round, toDegrees } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import type { ConstellationDesign, Design } from "./design.js";

const NOTATION =
  /^(sso|sun-?synchronous|critical|[-+]?(?:\d+(?:\.\d*)?|\.\d+))(?: ?(?:°|º|deg))? ?: ?(\d+) ?, ?(\d+) ?[,/] ?(\d+)$/i;

/** Whether text is an attempt at the notation, right or wrong, rather than a path or a file's contents. */
export function looksLikeNotation(text: string): boolean {
  return /^(?:sso|sun-?synchronous|critical|[-+.\d]+)\s*(?:°|º|deg)?\s*[:,][^\n]*$/i.test(text.trim());
}

/** Reads the paper's `inclination:satellites,revolutions,days`. */
export function parseNotation(text: string): Design {
  const [, inclination, satellites, revolutions, days] =
    NOTATION.exec(text.trim().replace(/\s+/g, " ")) ?? [];
  if (inclination === undefined) {
    throw new RgtwError("is not a design in the paper's notation.", {
      value: text,
      remedy: /\.(ya?ml|json|czml)$/i.test(text)
        ? "Open a file with loadScenario from rgtw/node, or pass its text through parseDesign."
        : "Write inclination:satellites,revolutions,days, such as 43:24,44,3 or sso:8,233,16.",
    });
  }
  const constellation: ConstellationDesign = {
    inclinationDeg: /^s/i.test(inclination)
      ? "sun-synchronous"
      : /^c/i.test(inclination)
        ? "critical"
        : Number(inclination),
    satellites: Number(satellites),
    revolutions: Number(revolutions),
    days: Number(days),
  };
  return { constellations: [constellation] };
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
