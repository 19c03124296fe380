import { FAMILY_NAMES, type Family } from "../../constellation/constellation.js";
import { DAY } from "../../earth/constants.js";
import { altitudeKm } from "../../orbit/orbit.js";
import type { ConstellationDesign } from "../../scenario/design.js";
import { round, toDegrees } from "../../support/arithmetic.js";
import type { Store } from "../state/store.js";
import type { Field } from "./fields.js";
import { changeFamily, familyOf } from "./patterns.js";

const NODE_KEYS = ["nodeLongitudeDeg", "raanDeg", "ltan", "ltdn"] as const;
const NODE_LABELS = {
  nodeLongitudeDeg: "Node longitude (°)",
  raanDeg: "Right ascension (°)",
  ltan: "Ascending local time",
  ltdn: "Descending local time",
};

export function orbitFields(store: Store, onAltitude: (altitudeKm: number | undefined) => void): Field[] {
  const solved = () => store.scenario?.constellations[store.selected];
  const isIn =
    (...families: Family[]) =>
    (): boolean =>
      store.constellation !== undefined && families.includes(familyOf(store.constellation));
  const solvedInclination = (): number => round(toDegrees(solved()?.orbit.inclination ?? 0), 2);
  const isSunSynchronous = (): boolean => store.constellation?.inclinationDeg === "sun-synchronous";
  const hasRatio = (): boolean => store.constellation?.altitudeKm === undefined;
  const change = (values: Partial<ConstellationDesign>): void =>
    store.editConstellation((design) => Object.assign(design, values));
  // An emptied field must not turn a Walker pattern into RGT-W, and so hide itself.
  const walker = (path: "walker" | "walkerStar", family: Family): Field => ({
    label: "Satellites/planes/phasing",
    width: "wide",
    kind: "text",
    path,
    applies: isIn(family),
    write: (text = "") => change({ [path]: text }),
  });
  const whole = (label: string, path: string, applies: () => boolean): Field => ({
    label,
    path,
    step: 1,
    width: "narrow",
    applies,
  });

  return [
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
      kind: { inclined: "Any inclination", "sun-synchronous": "Sun-synchronous" },
      read: () => (isSunSynchronous() ? "sun-synchronous" : "inclined"),
      write: (kind) =>
        change({ inclinationDeg: kind === "inclined" ? solvedInclination() : "sun-synchronous" }),
    },
    {
      label: "Inclination (°)",
      path: "inclinationDeg",
      slider: [0, 180],
      read: () => (isSunSynchronous() ? solvedInclination() : store.constellation?.inclinationDeg),
    },
    { ...whole("Satellites", "satellites", isIn("rgt-walker", "flower")), slider: [1, 200] },
    walker("walker", "walker-delta"),
    walker("walkerStar", "walker-star"),
    whole("Fn", "flower.fn", isIn("flower")),
    whole("Fd", "flower.fd", isIn("flower")),
    { ...whole("Fh", "flower.fh", isIn("flower")), placeholder: "0" },
    whole("Planes", "latticeFlower.planes", isIn("lattice-flower")),
    whole("In each plane", "latticeFlower.satellitesPerPlane", isIn("lattice-flower")),
    whole("Phasing", "latticeFlower.phasing", isIn("lattice-flower")),
    whole("Revolutions", "revolutions", hasRatio),
    whole("Days", "days", hasRatio),
    {
      label: "Altitude (km)",
      path: "altitudeKm",
      width: "narrow",
      read() {
        const orbit = solved()?.orbit;
        return store.constellation?.altitudeKm ?? (orbit && round(altitudeKm(orbit), 1));
      },
      write(value) {
        if (!hasRatio() && value !== undefined) change({ altitudeKm: value as number });
        onAltitude(value as number | undefined);
      },
    },
  ];
}

export function otherFields(store: Store): Field[] {
  const nodeKey = (): (typeof NODE_KEYS)[number] =>
    NODE_KEYS.find((key) => store.constellation?.[key] !== undefined) ?? "nodeLongitudeDeg";
  const nodeField = (path: (typeof NODE_KEYS)[number]): Field => ({
    ...{ path, label: NODE_LABELS[path], applies: () => nodeKey() === path },
    ...(path.startsWith("lt") && { kind: "text" }),
    write: (value) =>
      store.editConstellation((design) =>
        Object.assign(design, { [path]: value ?? (path.startsWith("lt") ? "" : 0) }),
      ),
  });
  return [
    { label: "Scenario name", path: "name", isGlobal: true, kind: "text" },
    { label: "Constellation name", path: "name", kind: "text" },
    { label: "Epoch", path: "epoch", isGlobal: true, kind: "text" },
    {
      label: "Duration",
      path: "duration",
      isGlobal: true,
      kind: "text",
      placeholder: "one cycle",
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
    {
      label: "Node given by",
      path: "node",
      kind: { nodeLongitudeDeg: "Longitude", raanDeg: "RAAN", ltan: "LTAN", ltdn: "LTDN" },
      read: nodeKey,
      write: (key) =>
        store.editConstellation((design) => {
          for (const each of NODE_KEYS) delete design[each];
          Object.assign(design, { [`${key}`]: `${key}`.startsWith("lt") ? "10:30" : 0 });
        }),
    },
    ...NODE_KEYS.map(nodeField),
    { label: "Phase (°)", path: "phaseDeg", placeholder: "0" },
    { label: "Model", path: "model", kind: { j2: "J2", j4: "J4", kepler: "Kepler" } },
  ];
}
