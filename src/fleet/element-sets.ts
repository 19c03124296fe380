// TLEs and OMM, moved by SGP4.
import type { ElementSet } from "../elements/element-set.js";
import { epochOf, flightProblem, sgp4Flight } from "../elements/flight.js";
import { toSatrec } from "../elements/propagate.js";
import { parseElements } from "../elements/read-elements.js";
import type { Entry, TrajectorySource, Unusable } from "./source.js";

export const source: TrajectorySource = {
  read: (text, options) => parseElements(text, options).map(entryOf),
  // JSON holds either form, and any name.
  excerpt: (entries) =>
    `[\n${entries.map(({ elements }) => JSON.stringify(recordOf(elements))).join(",\n")}\n]\n`,
};

function entryOf(elements: ElementSet): Entry | Unusable {
  const { name, catalogNumber } = elements;
  const satrec = toSatrec(elements);
  if (typeof satrec === "string") return { name, catalogNumber, problem: satrec };
  const problem = flightProblem(satrec);
  if (problem) return { name, catalogNumber, problem };
  const own = epochOf(elements, satrec);
  return {
    name,
    catalogNumber,
    designator: designatorOf(elements),
    elements,
    epoch: own,
    fly: (epoch, window) => sgp4Flight(satrec, own, epoch, window),
  };
}

function designatorOf(elements: ElementSet): string | undefined {
  if (!("tle" in elements)) return ("omm" in elements && elements.omm.OBJECT_ID) || undefined;
  const [, year, launch] = /^(\d\d)(\d{3}[A-Z]{1,3})$/.exec(elements.tle[0].slice(9, 17).trim()) ?? [];
  return year && `${Number(year) < 57 ? 20 : 19}${year}-${launch}`;
}

function recordOf(elements: ElementSet | undefined): object | undefined {
  if (elements && "omm" in elements) return elements.omm;
  if (!elements || !("tle" in elements)) return undefined;
  return { NAME: elements.name, LINE1: elements.tle[0], LINE2: elements.tle[1] };
}
