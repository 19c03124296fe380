import type { Family } from "../constellation/constellation.js";
import {
  flowerSlots,
  rgtWalkerSlots,
  type Slot,
  type WalkerNumbers,
  walkerSlots,
} from "../constellation/patterns.js";
import type { Orbit } from "../orbit/orbit.js";
import { RgtwError } from "../support/errors.js";
import type { ConstellationDesign, FlowerDesign } from "./design.js";
import { suggestRepeatNear } from "./resolve-orbit.js";

/** A pattern whose size is known before its slots are laid out, so that the limit can be checked first. */
export interface PatternPlan {
  readonly family: Family;
  readonly satellites: number;
  slots(orbit: Orbit): Slot[];
}

/** Works out which pattern a design asks for. Fields are relative to the design. */
export function resolvePattern(design: ConstellationDesign): PatternPlan {
  const { satellites, walker, walkerStar, flower, latticeFlower } = design;
  requireAtMostOne(design, ["walker", "walkerStar", "flower", "latticeFlower"]);

  const lattice = (family: Family, numbers: WalkerNumbers): PatternPlan => {
    if (satellites !== undefined && satellites !== numbers.satellites) {
      const remedy = "Remove it, or make the two agree.";
      throw new RgtwError(`differs from the pattern's ${numbers.satellites}.`, {
        field: "satellites",
        value: satellites,
        remedy,
      });
    }
    const shape = family === "walker-star" ? "star" : "delta";
    return { family, satellites: numbers.satellites, slots: () => walkerSlots(numbers, shape) };
  };
  if (walker !== undefined) return lattice("walker-delta", parseWalker(walker, "walker"));
  if (walkerStar !== undefined) return lattice("walker-star", parseWalker(walkerStar, "walkerStar"));
  if (latticeFlower) {
    const { planes, satellitesPerPlane, phasing } = latticeFlower;
    // A lattice Flower is a Walker delta whose phasing runs the other way.
    return lattice("lattice-flower", { satellites: planes * satellitesPerPlane, planes, phasing: -phasing });
  }

  if (satellites === undefined) {
    const remedy = flower
      ? "Give the number of satellites beside flower."
      : 'Give satellites, or a pattern such as walker: "24/8/4".';
    throw new RgtwError("is missing.", { field: "satellites", remedy });
  }
  if (flower) return { family: "flower", satellites, slots: (orbit) => layFlower(satellites, flower, orbit) };
  const slots = (orbit: Orbit): Slot[] => {
    if (orbit.repeat) return rgtWalkerSlots(satellites, orbit.repeat);
    throw new RgtwError("cannot size an RGT-W constellation, whose ground track must repeat.", {
      field: "altitudeKm",
      value: design.altitudeKm,
      remedy: `Give revolutions and days instead, or a Walker pattern. ${suggestRepeatNear(orbit, design)}`,
    });
  };
  return { family: "rgt-walker", satellites, slots };
}

export function requireAtMostOne(
  design: ConstellationDesign,
  keys: readonly (keyof ConstellationDesign)[],
): void {
  const [first, second] = keys.filter((key) => design[key] !== undefined);
  if (second === undefined) return;
  throw new RgtwError(`is given as well as ${first}.`, {
    field: second,
    value: design[second],
    remedy: "Keep one of them.",
  });
}

function parseWalker(text: string, field: string): WalkerNumbers {
  const fail = (problem: string, remedy: string): RgtwError =>
    new RgtwError(problem, { field, value: text, remedy });
  const [satellites, planes, phasing] =
    /^\s*(\d{1,9})\s*\/\s*(\d{1,9})\s*\/\s*(\d{1,9})\s*$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!satellites || !planes || phasing === undefined) {
    throw fail("is not a Walker pattern.", "Write satellites/planes/phasing, such as 24/8/1.");
  }
  if (satellites % planes !== 0) {
    const even = Math.max(1, Math.round(satellites / planes)) * planes;
    throw fail(
      "does not share its satellites evenly among its planes.",
      `Try ${even}/${planes}/${phasing % planes}.`,
    );
  }
  if (phasing >= planes) {
    throw fail(
      "has a phasing that is not below its number of planes.",
      `Try ${satellites}/${planes}/${phasing % planes}.`,
    );
  }
  return { satellites, planes, phasing };
}

function layFlower(satellites: number, { fn, fd, fh = 0 }: FlowerDesign, orbit: Orbit): Slot[] {
  if (!orbit.repeat && fh !== 0) {
    const remedy = "Remove it, or give revolutions and days.";
    throw new RgtwError("has no meaning at a free altitude.", { field: "flower.fh", value: fh, remedy });
  }
  return flowerSlots(
    satellites,
    { fn, fd, fh },
    orbit.repeat ?? { revolutions: orbit.phaseRate / orbit.earthRate, days: 1 },
  );
}
