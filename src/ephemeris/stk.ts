// STK ephemeris (`.e`) files.
import { DAY } from "../earth/constants.js";
import { addSeconds } from "../earth/time.js";
import { RgtwError } from "../support/errors.js";
import { formatCount } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import {
  type Block,
  type Field,
  frameNamed,
  linesOf,
  parseNumber,
  type Row,
  requireEarth,
  type Warn,
} from "./block.js";
import { notInOrbit } from "./rows.js";
import { readUtc } from "./time-systems.js";

const METRES = new Map([
  ["meters", 1],
  ["m", 1],
  ["kilometers", 1000],
  ["km", 1000],
  ["feet", 0.3048],
  ["kilofeet", 304.8],
  ["nauticalmiles", 1852],
  ["statutemiles", 1609.344],
]);

/** The keywords that open a table of Cartesian rows, and how many numbers each row has. */
const COLUMNS = new Map([
  ["ephemeristimepos", 4],
  ["ephemeristimeposvel", 7],
  ["ephemeristimeposvelacc", 10],
]);

/** The comments in which rgtw's own exports name their satellite. */
const LABEL = /^# (OBJECT_NAME|OBJECT_ID) = (.+)/;

const AS_CARTESIAN = "Export it as EphemerisTimePosVel, in seconds from ScenarioEpoch.";

interface Parts {
  /** By keyword, in lower case. */
  readonly header: Map<string, Field>;
  readonly boundaries: Set<number>;
  /** The keyword above the rows. */
  readonly form: Field;
  readonly lines: { readonly content: string; readonly line: number }[];
}

export function readStk(text: string, warn: Warn): Block[] {
  const parts = partsOf(text);
  const { header, boundaries, form, lines } = parts;
  const [centre, system, timeFormat] = ["centralbody", "coordinatesystem", "timeformat"].map((key) =>
    header.get(key),
  );
  if (centre) requireEarth(centre);
  if (timeFormat && timeFormat.value.toLowerCase() !== "epsec")
    throw new RgtwError("is not a form of time that rgtw reads.", { ...timeFormat, remedy: AS_CARTESIAN });
  const metres = metresIn(header.get("distanceunit"));
  const columns = COLUMNS.get(form.field.toLowerCase()) ?? refuseForm(parts, metres);
  const frame = system ? frameNamed(system) : "fixed";
  const scenarioEpoch = header.get("scenarioepoch");
  if (!scenarioEpoch) {
    throw new RgtwError("There is no ScenarioEpoch above the rows, so they cannot be dated.", {
      line: form.line,
      remedy: "Add a line such as ScenarioEpoch 1 Jan 2027 00:00:00.",
    });
  }
  const epoch = readUtc(scenarioEpoch);
  const declared = header.get("numberofephemerispoints");
  if (declared && Number(declared.value) !== lines.length) {
    const found = formatCount(lines.length, "row");
    warn(`${declared.field} is ${declared.value}, but the file has ${found}. Those are used.`, declared.line);
  }

  const stretches: Row[][] = [[]];
  for (const { content, line } of lines) {
    const [seconds = NaN, ...state] = numbersOn(content, line);
    if (state.length + 1 !== columns) {
      throw new RgtwError(
        `This row has ${formatCount(state.length + 1, "number")}, and ${form.field} needs ${columns}.`,
        {
          line,
          remedy: "Correct or delete the line. If it is the last, the file may have been cut short.",
        },
      );
    }
    if (Math.abs(seconds) > LIMITS.durationDays * DAY)
      throw new RgtwError("is over a century from ScenarioEpoch.", {
        line,
        value: seconds,
        remedy: AS_CARTESIAN,
      });
    const row = {
      line,
      time: addSeconds(epoch, seconds),
      state: state.slice(0, 6).map((part) => part * metres),
    };
    stretches.at(-1)?.push(row);
    // The row on a boundary belongs to both sides. If it is written twice, the repeat opens the later side.
    if (boundaries.delete(seconds)) stretches.push([row]);
  }
  const [name, objectId] = [header.get("object_name")?.value, header.get("object_id")?.value];
  return stretches.map((rows) => ({ line: form.line, name, objectId, frame, rows }));
}

function partsOf(text: string): Parts {
  const header = new Map<string, Field>();
  const boundaries = new Set<number>();
  const lines: Parts["lines"] = [];
  let form: Field | undefined;
  let section = "";
  for (const [whole, line] of linesOf(text)) {
    const [, label, named] = LABEL.exec(whole) ?? [];
    if (label && named) header.set(label.toLowerCase(), { field: label, value: named, line });
    const content = whole.replace(/\s*#.*/, "");
    if (!content) continue;
    const [, field, value = ""] = /^([a-z][\w.]*)\s*(.*)$/i.exec(content) ?? [];
    const key = field?.toLowerCase();
    if (field === undefined || key === undefined) {
      if (section === "rows") lines.push({ content, line });
      if (section === "segmentboundarytimes")
        for (const time of numbersOn(content, line)) boundaries.add(time);
    } else if (key.startsWith("ephemeris")) {
      if (form)
        throw new RgtwError("This is a second table of rows.", {
          line,
          remedy: "Put each in a file of its own.",
        });
      form = { field, value, line };
      section = "rows";
    } else if (key === "begin") section = value.toLowerCase();
    else if (/^(end$|covariance|stateerror)/.test(key)) section = "";
    else if (section === "rows") lines.push({ content, line });
    else header.set(key, { field, value, line });
  }
  if (form) return { header, boundaries, form, lines };
  throw new RgtwError("This STK file has no table of positions.", { remedy: AS_CARTESIAN });
}

function numbersOn(content: string, line: number): number[] {
  return content.split(/\s+/).map((number) => parseNumber(number, line));
}

function metresIn(unit: Field | undefined): number {
  const metres = unit ? METRES.get(unit.value.toLowerCase().replace("metre", "meter")) : 1;
  if (metres) return metres;
  throw new RgtwError("is not a known unit.", { ...unit, remedy: "Use Meters or Kilometers." });
}

/** Latitudes and longitudes are mostly an aircraft's or a ship's, which another form of export would not help. */
function refuseForm({ form, lines }: Parts, metres: number): never {
  const isLow = ({ content, line }: Parts["lines"][number]): boolean =>
    (numbersOn(content, line)[3] ?? 0) * metres < 1000 * LIMITS.minAltitudeKm;
  if (/^Ephemeris(MSL)?LLA/i.test(form.field) && lines.every(isLow)) throw notInOrbit(form.line);
  throw new RgtwError(`rgtw does not read rows of the form ${form.field}.`, {
    line: form.line,
    remedy: AS_CARTESIAN,
  });
}
