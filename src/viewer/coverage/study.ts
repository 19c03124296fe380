import type { Design } from "../../scenario/design.js";
import { numberOf } from "../page/dom.js";
import type { Store } from "../state/store.js";
import type { Study } from "../work/coverage.js";

/**
 * The orbits and sensors on show, with only the given places. What makes no difference to the answer is left out,
 * so that changing it does not start the work again.
 */
export function studyOf({ scenario, lost }: Store, places: Partial<Design>): Study | undefined {
  if (!scenario) return undefined;
  const {
    name: _name,
    czml: _czml,
    targets: _targets,
    stations: _stations,
    areas: _areas,
    ...rest
  } = scenario.design;
  return { design: { ...rest, ...places }, lost };
}

/** What the fields under Redundancy ask for. */
export function redundancy(): { fold: number | undefined; failures: number | undefined } {
  return { fold: numberOf("fold"), failures: numberOf("failures") };
}
