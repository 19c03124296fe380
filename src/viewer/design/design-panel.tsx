import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { type Constellation, isDesigned } from "../../constellation/constellation.js";
import { formatInstant, type Instant } from "../../earth/time.js";
import type { Fleet } from "../../fleet/fleet.js";
import { summarise } from "../../scenario/describe.js";
import type { Design } from "../../scenario/design.js";
import { groupsOf } from "../../scenario/groups.js";
import { formatCount, formatDuration, formatNumber } from "../../support/format.js";
import { pickFiles } from "../files/sources.js";
import { byId } from "../page/dom.js";
import { Figures, Fold, Warnings } from "../page/parts.js";
import { attempt, state, store } from "../state/page.js";
import { Budget } from "./budget.js";
import {
  FLEET_FIELDS,
  MODEL_NAMES,
  ORBIT_FIELDS,
  RADAR_FIELDS,
  SENSOR_FIELDS,
  SHAPE_FIELDS,
  TIME_FIELDS,
} from "./design-fields.js";
import { Fields } from "./fields.js";
import { FindSatellite } from "./find-satellite.js";
import { LayerChoice } from "./layer-choice.js";
import { constellationBeside } from "./patterns.js";
import { PlaneRows } from "./plane-rows.js";
import { RatioChoice } from "./ratio-choice.js";
import { sensorInBrief } from "./sensor-in-brief.js";

const GLTF_WARNING =
  "The glTF model is not drawn here, since the viewer loads no other files. The CZML will have it.";

/** A fleet with no satellite in the scene has no group. */
function solvedGroup(index: number): Constellation | Fleet | undefined {
  return state.scenario && groupsOf(state.scenario).find(({ number }) => number === index + 1);
}

const group = computed(() => solvedGroup(state.selected));
/** The closest approach of a large constellation takes a while. */
const summary = computed(() => (group.value && isDesigned(group.value) ? summarise(group.value) : undefined));

export function DesignPanel(): VNode | null {
  const { scenario } = state;
  if (!scenario) return null;
  const { gltf = "data:" } = scenario.czml;
  const isFleet = store.constellation === undefined;
  return (
    <>
      <Figures id="facts" of={factsOf(group.value)} />
      <Warnings
        id="warnings"
        of={[...scenario.warnings, ...(gltf.startsWith("data:") ? [] : [GLTF_WARNING])]}
      />
      <GroupChoice />
      <Fields id="orbit-fields" of={isFleet ? FLEET_FIELDS : ORBIT_FIELDS} />
      <RatioChoice />
      <PlaneRows />
      {scenario.fleets.length > 0 && <FindSatellite />}
      <Fold title="Sensor" brief={group.value && sensorInBrief(group.value.sensor)} isFirst>
        <Fields of={SENSOR_FIELDS} />
        <h3>Side-looking radar</h3>
        <Fields of={RADAR_FIELDS} />
      </Fold>
      {!isFleet && (
        <Fold title="Shape and phasing" brief={shapeInBrief()}>
          <Fields of={SHAPE_FIELDS} />
        </Fold>
      )}
      <Fold
        title="Name and time"
        brief={`${dateOf(scenario.epoch)}, for ${formatDuration(scenario.duration)}`}
      >
        <Fields of={TIME_FIELDS} />
      </Fold>
      {!isFleet && <Budget />}
      <Fold title="Layers">
        <LayerChoice />
      </Fold>
      <div id="additions" class="row">
        <button type="button" onClick={addConstellation}>
          Add a constellation
        </button>
        <button
          type="button"
          title="TLEs, OMM, an OEM or an STK .e. A file can also be dropped on the page."
          onClick={pickFiles}
        >
          Add real satellites…
        </button>
      </div>
    </>
  );
}

function dateOf(instant: Instant): string {
  return formatInstant(instant).slice(0, 10);
}

function factsOf(solved: Constellation | Fleet | undefined): Record<string, string> {
  if (!solved) return { Satellites: "None in the scene" };
  if (!isDesigned(solved) || !summary.value) return fleetFacts(solved as Fleet);
  const facts = summary.value;
  const { pattern, minSeparationKm: closest, repeatPeriodS: cycle } = facts;
  return {
    Altitude: solved.orbit.ellipse
      ? `${formatNumber(facts.perigeeAltitudeKm)}–${formatNumber(facts.apogeeAltitudeKm)} km`
      : `${formatNumber(facts.altitudeKm, 1)} km`,
    Planes: formatNumber(facts.planes),
    // With slots or planes, no one field gives their number.
    ...(facts.family === "slots" || facts.family === "planes"
      ? { Satellites: formatNumber(facts.satellites) }
      : { Pattern: pattern ? pattern.replace(/^./, (letter) => letter.toUpperCase()) : "None" }),
    "Repeat cycle": cycle === null ? "None" : formatDuration(cycle),
    "As Walker": facts.walker ?? "None",
    "Closest approach": closest === null ? "None" : `${formatNumber(closest, 1)} km`,
  };
}

function fleetFacts({ satellites }: Fleet): Record<string, string> {
  const dates = satellites.map(({ epoch }) => dateOf(epoch)).sort();
  return {
    "Real satellites": formatNumber(satellites.length),
    "Moved by": [...new Set(satellites.map(({ elements }) => (elements ? "SGP4" : "Ephemeris")))].join(", "),
    "Newest data": dates.at(-1) ?? "",
  };
}

function shapeInBrief(): string | undefined {
  if (!summary.value) return undefined;
  const { eccentricity, model } = summary.value;
  const shape = eccentricity > 0 ? `eccentricity ${Number(eccentricity.toPrecision(3))}` : "circle";
  // A frozen orbit's eccentricity is not the user's choice, and would not fit.
  return MODEL_NAMES[model] + (model === "zonal" ? "" : `, ${shape}`);
}

function GroupChoice(): VNode | null {
  const { constellations, fleets = [] } = store.draft;
  const groups = [...constellations, ...fleets];
  if (groups.length < 2) return null;
  const { selected } = state;
  const remove = (design: Design): void => {
    if (selected < constellations.length) design.constellations.splice(selected, 1);
    else design.fleets?.splice(selected - constellations.length, 1);
    if (design.fleets?.length === 0) delete design.fleets;
  };
  return (
    <div class="row">
      <label>
        {fleets.length > 0 ? "Constellation or fleet" : "Constellation"}
        <select
          id="constellation"
          value={selected}
          onChange={({ currentTarget }) => store.select(currentTarget.selectedIndex)}
        >
          {groups.map(({ name }, index) => {
            const solved = solvedGroup(index);
            const size = solved ? `, ${formatCount(solved.satellites.length, "satellite")}` : "";
            return <option value={index}>{`${name ?? solved?.name ?? index + 1}${size}`}</option>;
          })}
        </select>
      </label>
      <button type="button" onClick={() => attempt(() => store.apply(remove, { selected: 0, lost: [] }))}>
        Remove
      </button>
    </div>
  );
}

function addConstellation(): void {
  attempt(() => {
    const added = {
      ...constellationBeside(state.scenario?.constellations ?? []),
      sensor: { ...store.group?.sensor },
    };
    store.apply(({ constellations }) => constellations.push(added), {
      selected: store.draft.constellations.length,
    });
    requestAnimationFrame(() => byId("constellation").focus());
  });
}
