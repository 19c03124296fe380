import { RgtwError } from "../support/errors.js";
import type { Scenario } from "./scenario.js";

/** Without a type checker, it is easy to pass a design where a scenario is meant. */
export function requireScenario(scenario: Scenario): void {
  if (Array.isArray(scenario?.satellites)) return;
  const remedy =
    scenario instanceof Promise ? "Await it first." : "Pass the design through createScenario first.";
  throw new RgtwError("This is not a scenario.", { remedy });
}
