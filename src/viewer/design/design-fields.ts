import { FAMILY_NAMES, type Family } from "../../constellation/constellation.js";
import { DAY } from "../../earth/constants.js";
import { altitudeKm } from "../../orbit/orbit.js";
import type { Model } from "../../orbit/rates.js";
import type { ConstellationDesign, FleetDesign } from "../../scenario/design.js";
import { round, toDegrees } from "../../support/arithmetic.js";
import { state, store } from "../state/page.js";
import { groupIn } from "../state/store.js";
import type { Key } from "../state/terms.js";
import type { Field } from "./fields.js";
import { NODE_KEYS, type NodeKey, restateNode } from "./node.js";
import { changeFamily, familyOf, formatSlots, parseSlots } from "./patterns.js";
import { offerRatios } from "./ratio-choice.js";

export const MODEL_NAMES: Readonly<Record<Model, string>> = {
  j2: "J2",
  j4: "J4",
  zonal: "Zonal (frozen)",
  kepler: "Kepler",
};
const NO_LIMIT = "no limit";

export const SENSOR_FIELDS: readonly Field[] = [
  { path: "sensor.minElevationDeg", placeholder: "default" },
  { path: "sensor.maxPeakElevationDeg", placeholder: NO_LIMIT },
  { path: "sensor.halfAngleDeg", placeholder: NO_LIMIT },
  { path: "sensor.swathKm", placeholder: NO_LIMIT },
  { path: "sensor.minSunElevationDeg", placeholder: "day or night" },
];

export const RADAR_FIELDS: readonly Field[] = [
  { path: "sensor.minIncidenceDeg", placeholder: NO_LIMIT },
  { path: "sensor.maxIncidenceDeg", placeholder: NO_LIMIT },
  { path: "sensor.lookSide", kind: { "": "Either", left: "Left", right: "Right" } },
  { path: "sensor.direction", kind: { "": "Either", ascending: "Ascending", descending: "Descending" } },
];

const solved = () => state.scenario?.constellations[state.selected];
const isIn =
  (...families: Family[]) =>
  (): boolean =>
    store.constellation !== undefined && families.includes(familyOf(store.constellation));
const solvedInclination = (): number => round(toDegrees(solved()?.orbit.inclination ?? 0), 2);
const isNamed = (): boolean => typeof store.constellation?.inclinationDeg === "string";
const hasRatio = (): boolean => store.constellation?.altitudeKm === undefined;
const change = (values: Partial<ConstellationDesign>): void =>
  store.editConstellation((design) => Object.assign(design, values));
// An emptied field must not turn a Walker pattern into RGT-W, and so hide itself.
const walker = (path: "walker" | "walkerStar", family: Family): Field => ({
  width: "wide",
  kind: "text",
  path,
  applies: isIn(family),
  write: (text = "") => change({ [path]: text }),
});
const whole = (path: Key, applies: () => boolean): Field => ({
  path,
  step: 1,
  width: "narrow",
  applies,
});

export const ORBIT_FIELDS: readonly Field[] = [
  {
    label: "Family",
    path: "family",
    kind: FAMILY_NAMES,
    read: () => store.constellation && familyOf(store.constellation),
    write(family) {
      const before = solved();
      if (before) store.editConstellation((design) => changeFamily(design, family as Family, before));
    },
  },
  {
    label: "Orbit",
    path: "orbit",
    kind: {
      inclined: "Any inclination",
      "sun-synchronous": "Sun-synchronous",
      critical: "Critical (63.4°)",
    },
    read: () => (isNamed() ? store.constellation?.inclinationDeg : "inclined"),
    write: (kind) =>
      change({
        inclinationDeg: kind === "inclined" ? solvedInclination() : (kind as "sun-synchronous" | "critical"),
      }),
  },
  {
    path: "inclinationDeg",
    slider: [0, 180],
    read: () => (isNamed() ? solvedInclination() : store.constellation?.inclinationDeg),
  },
  { ...whole("satellites", isIn("rgt-walker", "flower")), slider: [1, 200] },
  whole("slots.count", isIn("slots")),
  {
    path: "slots.filled",
    kind: "text",
    width: "most",
    placeholder: "such as 0, 39, 70-73",
    applies: isIn("slots"),
    read: () => formatSlots(store.constellation?.slots?.filled ?? []),
    write: (text = "") =>
      store.editConstellation(
        ({ slots }) => slots && Object.assign(slots, { filled: parseSlots(`${text}`) }),
      ),
  },
  walker("walker", "walker-delta"),
  walker("walkerStar", "walker-star"),
  whole("flower.fn", isIn("flower")),
  whole("flower.fd", isIn("flower")),
  { ...whole("flower.fh", isIn("flower")), placeholder: "0" },
  whole("latticeFlower.planes", isIn("lattice-flower")),
  whole("latticeFlower.satellitesPerPlane", isIn("lattice-flower")),
  whole("latticeFlower.phasing", isIn("lattice-flower")),
  whole("revolutions", hasRatio),
  whole("days", hasRatio),
  {
    path: "altitudeKm",
    width: "narrow",
    read() {
      // A refused ratio has no altitude, and that of the design on the globe would not be the fields'.
      const orbit = state.mistake ? undefined : solved()?.orbit;
      return store.constellation?.altitudeKm ?? (orbit && round(altitudeKm(orbit), 1));
    },
    write(value) {
      if (!hasRatio() && value !== undefined) change({ altitudeKm: value as number });
      offerRatios(value as number | undefined);
    },
  },
];

const nodeKey = (): NodeKey =>
  NODE_KEYS.find((key) => store.constellation?.[key] !== undefined) ?? "nodeLongitudeDeg";
const nodeField = (path: NodeKey): Field => ({
  ...{ path, applies: () => nodeKey() === path },
  ...(path.startsWith("lt") && { kind: "text" }),
  write: (value) =>
    store.editConstellation((design) =>
      Object.assign(design, { [path]: value ?? (path.startsWith("lt") ? "" : 0) }),
    ),
});

export const SHAPE_FIELDS: readonly Field[] = [
  { path: "model", kind: MODEL_NAMES, read: () => store.constellation?.model ?? "j2" },
  { path: "phaseDeg", placeholder: "0" },
  {
    label: "Node given by",
    path: "node",
    kind: { nodeLongitudeDeg: "Longitude", raanDeg: "RAAN", ltan: "LTAN", ltdn: "LTDN" },
    read: nodeKey,
    write(key) {
      const { epoch = "", constellations = [] } = state.scenario?.design ?? {};
      // A node that was refused cannot be converted, so the last that worked stands in.
      const good = constellations[state.selected];
      if (good) store.editConstellation((design) => restateNode(design, key as NodeKey, good, epoch));
    },
  },
  ...NODE_KEYS.map(nodeField),
  {
    path: "eccentricity",
    step: 0.01,
    placeholder: "0, a circle",
    write: (eccentricity) =>
      store.editConstellation((design) => {
        delete design.eccentricity;
        if (eccentricity) Object.assign(design, { eccentricity });
        else delete design.argumentOfPerigeeDeg;
      }),
  },
  {
    path: "argumentOfPerigeeDeg",
    placeholder: "270",
    applies: () => Boolean(store.constellation?.eccentricity),
  },
];

export const FLEET_FIELDS: readonly Field[] = [
  {
    path: "select",
    kind: "text",
    width: "wide",
    placeholder: "all, or such as SENTINEL-1*, 25544",
    read: () => (store.group as FleetDesign | undefined)?.select?.join(", "),
    write: (text = "") =>
      store.edit((design) => {
        const fleet = groupIn(design, state.selected) as FleetDesign;
        fleet.select = `${text}`.split(",").flatMap((pattern) => pattern.trim() || []);
        if (fleet.select.length === 0) delete fleet.select;
      }),
  },
];

export const TIME_FIELDS: readonly Field[] = [
  { label: "Scenario name", path: "name", isGlobal: true, kind: "text" },
  {
    label: "Constellation name",
    path: "name",
    kind: "text",
    applies: () => store.constellation !== undefined,
  },
  { label: "Fleet name", path: "name", kind: "text", applies: () => store.constellation === undefined },
  { path: "epoch", isGlobal: true, kind: "text", width: "wide" },
  {
    path: "start",
    isGlobal: true,
    kind: "text",
    width: "wide",
    placeholder: "the epoch, or now",
    write: (text) =>
      store.edit((design) => {
        // Written out, or each later edit would move the clock.
        const start = /^now$/i.test(`${text}`) ? `${new Date().toISOString().slice(0, 19)}Z` : text;
        if (start === undefined) delete design.start;
        else design.start = `${start}`;
      }),
  },
  {
    path: "duration",
    isGlobal: true,
    kind: "text",
    placeholder: "automatic",
    read() {
      const { duration } = store.draft;
      if (typeof duration !== "number") return duration;
      return duration % DAY === 0
        ? `${duration / DAY}d`
        : duration % 3600 === 0
          ? `${duration / 3600}h`
          : `${duration}s`;
    },
  },
];
