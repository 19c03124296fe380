// The library's messages name keys and options. On the page they read as the labels of the fields.
import { RgtwError } from "../../support/errors.js";

/** By the key's path within a constellation or a design, or by the option's name. */
export const LABELS = {
  inclinationDeg: "Inclination (°)",
  satellites: "Satellites",
  revolutions: "Revolutions",
  days: "Days",
  altitudeKm: "Altitude (km)",
  eccentricity: "Eccentricity",
  argumentOfPerigeeDeg: "Argument of perigee (°)",
  "slots.count": "Slots",
  "slots.filled": "Filled slots",
  planes: "Planes",
  walker: "Satellites/planes/phasing",
  walkerStar: "Satellites/planes/phasing",
  "flower.fn": "Fn",
  "flower.fd": "Fd",
  "flower.fh": "Fh",
  "latticeFlower.planes": "Planes",
  "latticeFlower.satellitesPerPlane": "In each plane",
  "latticeFlower.phasing": "Phasing",
  model: "Model",
  nodeLongitudeDeg: "Node longitude (°)",
  raanDeg: "Right ascension (°)",
  ltan: "Ascending local time",
  ltdn: "Descending local time",
  phaseDeg: "Phase (°)",
  "sensor.minElevationDeg": "Lowest elevation (°)",
  "sensor.maxPeakElevationDeg": "Highest peak (°)",
  "sensor.halfAngleDeg": "Cone half-angle (°)",
  "sensor.swathKm": "Swath (km)",
  "sensor.minIncidenceDeg": "Least incidence (°)",
  "sensor.maxIncidenceDeg": "Greatest incidence (°)",
  "sensor.lookSide": "Look side",
  "sensor.direction": "Pass direction",
  "sensor.minSunElevationDeg": "Lowest Sun (°)",
  "spacecraft.massKg": "Mass (kg)",
  "spacecraft.dragAreaM2": "Drag area (m²)",
  "spacecraft.dragCoefficient": "Drag coefficient",
  name: "Name",
  epoch: "Epoch",
  start: "Start",
  duration: "Duration",
  select: "Keep only",
  fold: "Satellites in view at once",
  failures: "Satellites that may fail",
  f107: "Solar flux (F10.7)",
  deadBandKm: "Dead band (km)",
  phasingDays: "Time to spread out (days)",
  parkingAltitudeKm: "Parking altitude (km)",
  maxRevisitS: "Revisit goal (min)",
  maxDaylightRevisitS: "Revisit goal (min)",
  minAltitudeKm: "Lowest altitude (km)",
  maxAltitudeKm: "Highest altitude (km)",
  maxDays: "Longest cycle (days)",
  maxSatellites: "Most satellites",
  inclinationsDeg: "Orbits",
  minSeparationKm: "Least separation (km)",
  spacing: "Spacing",
  effort: "Effort",
  seed: "Seed",
  aim: "Find",
  keep: "The design's satellites",
  launchCost: "Launch cost (satellites)",
  maxPlanes: "Most launches",
  perPlane: "Most on one launch",
  clock: "The wait counts",
  orbits: "Orbits",
  figure: "Figure",
  stepDeg: "Cell size",
  format: "Format",
  frame: "Frame",
  stepS: "Step (s)",
  toleranceM: "Tolerance (m)",
  for: "Written for",
  firstNumber: "First catalogue number",
} as const;

export type Key = keyof typeof LABELS;

const GROUPS: Readonly<Record<string, string>> = { constellations: "Constellation", fleets: "Fleet" };

/** The label without its unit, for a path or for its last part alone. */
function termFor(path: string): string | undefined {
  const keys = Object.keys(LABELS) as Key[];
  const key = keys.find((each) => each === path) ?? keys.find((each) => each.endsWith(`.${path}`));
  return key && LABELS[key].replace(/ \(.*/, "");
}

/** Whether an error refuses the field with this label. One field can stand for several options. */
export function isAbout(error: unknown, name: Key): boolean {
  return error instanceof RgtwError && termFor(error.details.field ?? "") === termFor(name);
}

/** A sentence of the library's, with a label for each key or option that it names. */
export function inPageTerms(text: string): string {
  return text
    .replace("use `maxDaylightRevisitS`", 'set "The wait counts" to "Daylight only"')
    .replace(/`([\w.]+)(?:: "?([^`"]+)"?)?`/g, (_all, option: string, value?: string) =>
      [termFor(option) ?? option, value].filter(Boolean).join(" "),
    )
    .replace(/\b[a-z]+(\.[a-z]|[A-Z])\w*|\blt[ad]n\b/g, (key) => termFor(key) ?? key);
}

/** What to show for an error. One in a file keeps the file's own keys. */
export function messageOf(error: unknown, { namesGroup = false } = {}): string {
  if (!(error instanceof RgtwError)) return error instanceof Error ? error.message : `${error}`;
  const { file, field = "", value, remedy = "" } = error.details;
  if (file !== undefined) return error.message;
  const [, list, index, path = ""] = /^(?:(\w+)\[(\d+)\]\.)?(.*?)(?:\[\d+\].*)?$/.exec(field) ?? [];
  const term = termFor(path);
  if (!term && field) return inPageTerms(error.message);

  const isPlain = typeof value === "number" || (typeof value === "string" && value.length <= 40);
  // A problem either carries on from its field's name, or is a sentence of its own.
  const subject = /^[a-z]/.test(error.problem)
    ? [term, isPlain && JSON.stringify(value)].filter(Boolean).join(" ")
    : term && `${term}:`;
  const owner = namesGroup && list && list in GROUPS && `${GROUPS[list]} ${Number(index) + 1}:`;
  return [owner, subject, inPageTerms(`${error.problem} ${remedy}`.trim())].filter(Boolean).join(" ");
}
