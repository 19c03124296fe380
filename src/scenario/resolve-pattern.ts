import type { Family } from "../constellation/constellation.js";
import {
  everySlot,
  flowerLayout,
  type Layout,
  planesLayout,
  type Slots,
  slotLayout,
  type WalkerNumbers,
  walkerLayout,
} from "../constellation/patterns.js";
import type { Orbit } from "../orbit/orbit.js";
import { sumOver } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import type { ConstellationDesign, FlowerDesign, PlaneDesign, SlotsDesign } from "./design.js";
import { suggestRepeatNear } from "./resolve-orbit.js";

/** A pattern whose size is known before its satellites are laid out, so that the limit can be checked first. */
export interface PatternPlan {
  readonly family: Family;
  readonly satellites: number;
  layOut(orbit: Orbit): Layout;
}

/** Works out which pattern a design asks for. Fields are relative to the design. */
export function resolvePattern(design: ConstellationDesign): PatternPlan {
  const { satellites, walker, walkerStar, flower, latticeFlower, slots, planes } = design;
  requireAtMostOne(design, ["walker", "walkerStar", "flower", "latticeFlower", "slots", "planes"]);

  const plan = (family: Family, count: number, layOut: PatternPlan["layOut"]): PatternPlan => {
    if (satellites === undefined || satellites === count) return { family, satellites: count, layOut };
    const remedy = "Remove it, or make the two agree.";
    throw new RgtwError(`differs from the pattern's ${count}.`, {
      field: "satellites",
      value: satellites,
      remedy,
    });
  };
  const lattice = (family: Family, numbers: WalkerNumbers): PatternPlan =>
    plan(family, numbers.satellites, () =>
      walkerLayout(numbers, family === "walker-star" ? "star" : "delta"),
    );
  const onTrack = (orbit: Orbit, filled: Slots): Layout => {
    if (orbit.repeat) return slotLayout(filled, orbit.repeat);
    throw new RgtwError("cannot size an RGT-W constellation, whose ground track must repeat.", {
      field: "altitudeKm",
      value: design.altitudeKm,
      remedy: `Give revolutions and days instead, or a Walker pattern. ${suggestRepeatNear(orbit, design)}`,
    });
  };

  if (slots) {
    const checked = checkSlots(slots);
    return plan("slots", checked.filled.length, (orbit) => onTrack(orbit, checked));
  }
  if (planes) {
    const count = sumOver(planes.map(countInPlane), (each) => each);
    return plan("planes", count, () =>
      planesLayout(planes.map((plane) => ({ nodeDeg: plane.nodeDeg, phasesDeg: phasesOf(plane) }))),
    );
  }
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
  if (flower) return plan("flower", satellites, (orbit) => layFlower(satellites, flower, orbit));
  return plan("rgt-walker", satellites, (orbit) => onTrack(orbit, everySlot(satellites)));
}

function checkSlots({ count, filled }: SlotsDesign): Slots {
  const seen = new Set<number>();
  for (const [index, slot] of filled.entries()) {
    const place = { field: `slots.filled[${index}]`, value: slot };
    if (slot < 0 || slot >= count) {
      const remedy = `Slots count from 0, so use 0 to ${count - 1}, or raise slots.count.`;
      throw new RgtwError("is out of range.", { ...place, remedy });
    }
    if (seen.has(slot)) {
      const remedy = "Remove it, or move it to a free slot.";
      throw new RgtwError("is given twice, so two satellites would coincide.", { ...place, remedy });
    }
    seen.add(slot);
  }
  return { count, filled: filled.toSorted((a, b) => a - b) };
}

function countInPlane({ satellites, phaseDeg, phasesDeg }: PlaneDesign, index: number): number {
  const fail = (key: string, value: number | undefined, problem: string, remedy: string): RgtwError =>
    new RgtwError(problem, { field: `planes[${index}].${key}`, value, remedy });
  const count = phasesDeg?.length ?? satellites;
  if (count === undefined)
    throw fail("satellites", undefined, "is missing.", "Give it, or list their phases in phasesDeg.");
  if (satellites !== undefined && satellites !== count)
    throw fail(
      "satellites",
      satellites,
      `differs from the ${count} in phasesDeg.`,
      "Remove it, or make the two agree.",
    );
  if (phasesDeg && phaseDeg !== undefined)
    throw fail(
      "phaseDeg",
      phaseDeg,
      "is given as well as phasesDeg.",
      "Add it to each of those, and remove it.",
    );
  return count;
}

function phasesOf({ satellites = 0, phaseDeg = 0, phasesDeg }: PlaneDesign): number[] {
  return phasesDeg ?? Array.from({ length: satellites }, (_, index) => phaseDeg + (360 * index) / satellites);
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

function layFlower(satellites: number, { fn, fd, fh = 0 }: FlowerDesign, orbit: Orbit): Layout {
  if (!orbit.repeat && fh !== 0) {
    const remedy = "Remove it, or give revolutions and days.";
    throw new RgtwError("has no meaning at a free altitude.", { field: "flower.fh", value: fh, remedy });
  }
  return flowerLayout(
    satellites,
    { fn, fd, fh },
    orbit.repeat ?? { revolutions: orbit.phaseRate / orbit.earthRate, days: 1 },
  );
}
