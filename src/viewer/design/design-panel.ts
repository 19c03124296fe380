import { formatInstant } from "../../earth/time.js";
import { summarise } from "../../scenario/describe.js";
import { RgtwError } from "../../support/errors.js";
import { formatCount, formatDuration, formatNumber } from "../../support/format.js";
import type { Globe } from "../globe/globe.js";
import { byId, element, showFigures, showWarnings } from "../page/dom.js";
import { onTabChange } from "../page/tabs.js";
import type { Store } from "../state/store.js";
import { spacecraftFields, startBudget } from "./budget.js";
import {
  MODEL_NAMES,
  orbitFields,
  RADAR_FIELDS,
  SENSOR_FIELDS,
  shapeFields,
  timeFields,
} from "./design-fields.js";
import { addFields } from "./fields.js";
import { addLayers } from "./layer-choice.js";
import { familyOf, ratiosNear, useRatio } from "./patterns.js";
import { sensorInBrief } from "./sensor-in-brief.js";

export function startDesignPanel(store: Store, globe: Globe): void {
  const updates = [
    addFields(
      store,
      "orbit-fields",
      orbitFields(store, (altitudeKm) => offerRatios(store, altitudeKm)),
    ),
    addFields(store, "sensor-fields", SENSOR_FIELDS),
    addFields(store, "radar-fields", RADAR_FIELDS),
    addFields(store, "shape-fields", shapeFields(store)),
    addFields(store, "time-fields", timeFields(store)),
    addFields(store, "spacecraft-fields", spacecraftFields(store)),
    addConstellationChoice(store),
    addLayers(store, globe),
  ];
  startBudget(store);
  let described: unknown;
  const update = (): void => {
    // The ratios on offer were for the design as it was, unless one of them has just been picked.
    if (!byId("ratios").contains(document.activeElement)) byId("ratios").hidden = true;
    for (const each of updates) each();
  };
  // A revisit map, on another tab, changes which layers are drawn.
  onTabChange(update);
  store.onChange((cause) => {
    if (cause === "open") byId("design").scrollTop = 0;
    update();
    // The closest approach of a large constellation takes a while.
    const constellation = store.scenario?.constellations[store.selected];
    if (constellation !== described) showFacts(store);
    described = constellation;
  });
}

function showFacts({ scenario, selected }: Store): void {
  const constellation = scenario?.constellations[selected];
  if (!constellation) return;
  const facts = summarise(constellation);
  const { pattern, minSeparationKm: closest, repeatPeriodS: cycle } = facts;
  showFigures(byId("facts"), {
    Altitude: constellation.orbit.ellipse
      ? `${formatNumber(facts.perigeeAltitudeKm)}–${formatNumber(facts.apogeeAltitudeKm)} km`
      : `${formatNumber(facts.altitudeKm, 1)} km`,
    Planes: formatNumber(facts.planes),
    // With slots, no field gives their number.
    ...(facts.family === "slots"
      ? { Satellites: formatNumber(facts.satellites) }
      : { Pattern: pattern ? pattern.replace(/^./, (letter) => letter.toUpperCase()) : "None" }),
    "Repeat cycle": cycle === null ? "None" : formatDuration(cycle),
    "As Walker": facts.walker ?? "None",
    "Closest approach": closest === null ? "None" : `${formatNumber(closest, 1)} km`,
  });
  const shape =
    facts.eccentricity > 0 ? `eccentricity ${Number(facts.eccentricity.toPrecision(3))}` : "circle";
  // A frozen orbit's eccentricity is not the user's choice, and would not fit.
  byId("shape-brief").textContent = MODEL_NAMES[facts.model] + (facts.model === "zonal" ? "" : `, ${shape}`);
  byId("sensor-brief").textContent = sensorInBrief(constellation.sensor);
  byId("time-brief").textContent =
    `${formatInstant(scenario.epoch).slice(0, 10)}, for ${formatDuration(scenario.duration)}`;
  const { gltf } = scenario.czml;
  const model =
    gltf === undefined || gltf.startsWith("data:")
      ? []
      : ["The glTF model is not drawn here, since the viewer loads no other files. The CZML will have it."];
  showWarnings("warnings", [...scenario.warnings, ...model]);
}

function offerRatios(store: Store, altitudeKm: number | undefined): void {
  const [box, design] = [byId("ratios"), store.constellation];
  box.hidden = altitudeKm === undefined;
  if (altitudeKm === undefined || !design) return;
  const choice = (text: string, pick: Parameters<Store["editConstellation"]>[0]): HTMLElement => {
    const button = element("button", { type: "button", ariaPressed: "false" }, text);
    button.onclick = () => {
      for (const each of box.querySelectorAll("button")) each.ariaPressed = `${each === button}`;
      // Safari gives a clicked button no focus.
      button.focus();
      store.editConstellation(pick);
    };
    return button;
  };
  let orbits: ReturnType<typeof ratiosNear> = [];
  try {
    orbits = ratiosNear(design, altitudeKm);
  } catch (error) {
    // An impossible inclination, whose message is already on show.
    if (!(error instanceof RgtwError)) throw error;
  }
  const choices = orbits.map((orbit) =>
    choice(`${orbit.revolutions}/${orbit.days} at ${formatNumber(orbit.altitudeKm, 1)} km`, (each) =>
      useRatio(each, orbit),
    ),
  );
  if (familyOf(design) !== "rgt-walker" && design.altitudeKm === undefined) {
    choices.push(
      choice(`${altitudeKm} km, no repeat`, (each) => {
        delete each.revolutions;
        delete each.days;
        each.altitudeKm = altitudeKm;
      }),
    );
  }
  const heading = orbits.length > 0 ? "Pick revolutions/days" : "No repeat orbit is";
  box.replaceChildren(element("legend", {}, `${heading} near ${formatNumber(altitudeKm)} km`), ...choices);
  box.scrollIntoView({ block: "nearest" });
}

function addConstellationChoice(store: Store): () => void {
  const menu = byId<HTMLSelectElement>("constellation");
  menu.onchange = () => store.select(menu.selectedIndex);
  byId("add-constellation").onclick = () => {
    const sensor = { ...store.constellation?.sensor };
    store.edit(({ constellations }) => {
      // Each one higher than the last, so that they do not collide.
      const revolutions = Math.max(1, 15 - constellations.length);
      constellations.push({ inclinationDeg: 70, satellites: 12, revolutions, days: 1, sensor });
    }, store.draft.constellations.length);
    menu.focus();
  };
  byId("remove-constellation").onclick = () =>
    store.edit(({ constellations }) => constellations.splice(store.selected, 1), 0);
  return () => {
    const { constellations } = store.draft;
    byId("constellation-row").hidden = constellations.length < 2;
    const options = constellations.map(({ name }, index) => {
      const solved = store.scenario?.constellations[index];
      const size = solved ? `, ${formatCount(solved.satellites.length, "satellite")}` : "";
      return new Option(
        `${name ?? solved?.name ?? index + 1}${size}`,
        `${index}`,
        false,
        index === store.selected,
      );
    });
    menu.replaceChildren(...options);
  };
}
