// The forms and their order are those of a script that GMAT R2026a has run. GMAT answers several small departures from
// them with wrong contacts and no error, so change none without running it.
import type { Member } from "../constellation/group.js";
import type { Sensor } from "../constellation/sensor.js";
import { DAY } from "../earth/constants.js";
import { ZONAL_DEGREE } from "../earth/gravity.js";
import { polarFrameAt } from "../earth/icrf.js";
import { addSeconds, formatInstant, type Instant, toUnix } from "../earth/time.js";
import type { State } from "../earth/vector.js";
import { initialState } from "../orbit/initial-state.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import { fullCatalog, type MemberEntry } from "../scenario/catalog.js";
import type { SpacecraftDesign } from "../scenario/design.js";
import { membersOf } from "../scenario/groups.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { modulo, round } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { type TextStream, textStream } from "../support/text-stream.js";
import { gregorian } from "./ephemeris.js";
import { maskWarnings, sensorWarnings, warningAbout } from "./left-out.js";
import { type Observer, observersOf } from "./observers.js";
import { allDigits, firstStateOf, strayWarning } from "./opm.js";
import { type NameRules, scriptComments, scriptNamer } from "./script-text.js";
import { refuseTooMany } from "./size-limit.js";

const SUBJECT = "The GMAT script";
const HELD: readonly (keyof Sensor)[] = ["maxIncidenceDeg"];
/** GMAT counts its modified Julian days from noon on 5 January 1941. */
const UNIX_EPOCH_DAY = 10_587.5;
const DATES = { first: "1957-10-05", last: "2100-02-28" };

/** GMAT's keywords, commands and built-in objects, this script's own objects, and names that Windows refuses for a file. */
const RESERVED = `GMAT Create function BackProp Synchronized STM AMatrix Covariance true false On Off None
  Achieve (Begin|End)(FileThrust|FiniteBurn|MissionSequence|Script|For|If|Optimize|Target|While)
  Call(BuiltinGmat|Gmat|Matlab|Python)?Function ClearPlot CommandEcho Else ElseIf FindEvents For GetEphemStates Global If
  Maneuver MarkPoint Minimize NonlinearConstraint NoOp Optimize PenDown PenUp Propagate Report Run(Estimator|Simulator|Smoother)
  Save SaveMission Set Stop Target Toggle UpdateDynamicData Vary While Write
  Sun Mercury Venus Earth Luna Mars Jupiter Saturn Uranus Neptune Pluto SolarSystem SolarSystemBarycenter
  Earth(Fixed|ICRF|MJ2000Eq|MJ2000Ec) Zonal Flight Orbits CON PRN AUX NUL COM\\d LPT\\d`;
const NAMES: NameRules = {
  illegal: /[^A-Za-z0-9]+/g,
  reserved: new RegExp(`^(\\d.*|${RESERVED.split(/\s+/).join("|")})$`, "i"),
};

type Fields = Readonly<Record<string, string | number>>;

/**
 * One GMAT script that flies every satellite, finds its contacts with the stations and targets, and writes its ephemeris.
 *
 * @example
 * await saveFile("demo.script", exportGmat(createScenario("43:24,44,3", { model: "zonal" })));
 */
export function exportGmat(scenario: Scenario): TextStream {
  requireScenario(scenario);
  const { epoch, duration, design } = scenario;
  checkDates(scenario);
  const flown = fullCatalog(scenario).filter(({ satellite }) => existsAtStart(satellite));
  if (flown.length === 0)
    throw new RgtwError("No satellite exists at the start, from which GMAT would fly it.", {
      remedy: "Move `start`.",
    });
  const places = observersOf(scenario, HELD);
  refuseTooMany(flown.length + places.length, LIMITS.gmatObjects, "satellites and sites");

  return textStream(1500 + (1200 + 12 * places.length) * flown.length + 300 * places.length, function* () {
    const nameOf = scriptNamer(NAMES);
    const craft = flown.map((entry) => ({ ...entry }));
    // Plain names go first. A transliteration that took one would send its ephemeris back to the wrong slot.
    const rank = ({ satellite }: MemberEntry): number => Number(/\P{ASCII}/u.test(satellite.name));
    for (const each of [...craft].sort((a, b) => rank(a) - rank(b)))
      each.name = nameOf(each.satellite.name, "Sat");
    const observers = places.map((each) => ({ ...each, name: nameOf(each.name, "Site") }));
    const names = craft.map(({ name }) => name);
    const frame = polarFrameAt(epoch);
    // GMAT interpolates an ephemeris through eight steps, which a short flight must still have.
    const step = Math.min(60, round(duration / 10, 3));

    yield scriptComments("%", [
      `Scenario: ${scenario.name}`,
      "Written by rgtw. Open it in GMAT and run it, or give it to GmatConsole. The ephemerides and the reports of contacts go to the output folder of GMAT.",
      "The states are for the force model below. A live GroundTrackPlot makes the contact locators find nothing in GmatConsole, so there is none.",
      ...gmatWarnings(scenario),
    ]);
    for (const { satellite, name, designator } of craft) {
      const state = "orbit" in satellite ? initialState(satellite) : firstStateOf(satellite).state;
      yield create("Spacecraft", name, {
        ...epochFields(epoch),
        ...stateFields(frame.toIcrf(state)),
        ...spacecraftFields(design.constellations[satellite.constellation - 1]?.spacecraft),
        Id: `'${designator.replace(/[^A-Za-z0-9-]+/g, "-")}'`,
      });
    }
    yield propagator(step);
    for (const observer of observers) yield groundStation(observer);
    for (const { satellite, name } of craft) {
      const seen = observers.filter(({ groups }) =>
        groups.some((group) => group.number === satellite.constellation),
      );
      if (seen.length > 0) yield contactLocator(nameOf(`${name}_Contacts`, "Sat"), name, seen);
    }
    for (const name of names) {
      yield create("EphemerisFile", nameOf(`${name}_Ephemeris`, "Sat"), {
        Spacecraft: name,
        Filename: `'${name}.oem'`,
        FileFormat: "CCSDS-OEM",
        CoordinateSystem: "EarthFixed",
        StepSize: step,
      });
    }
    yield create("OrbitView", "Orbits", {
      Add: `{${names.join(", ")}, Earth}`,
      CoordinateSystem: "EarthFixed",
    });
    yield "\nBeginMissionSequence\n";
    yield `Propagate Flight(${names.join(", ")}) {${names[0]}.ElapsedSecs = ${round(duration, 6)}}\n`;
  });
}

export function gmatWarnings(scenario: Scenario): string[] {
  const stray = strayWarning(scenario);
  return [
    ...(stray ? [stray] : []),
    ...warningAbout(
      scenario.fleets,
      (names) =>
        `GMAT flies ${names} from the start with no drag, Sun, Moon or burns, so it strays by kilometres a day. To follow real satellites, use \`format: "oem"\` with \`for: "gmat"\`.`,
    ),
    ...warningAbout(
      membersOf(scenario).filter((satellite) => !existsAtStart(satellite)),
      (names) => `${SUBJECT} leaves out ${names}, for want of a state at the start.`,
    ),
    ...warningAbout(
      membersOf(scenario).filter(
        (each) => existsAtStart(each) && trajectoryOf(each).valid.end < scenario.duration - 1,
      ),
      (names) =>
        `GMAT flies ${names} to the end of the scenario, past a decay or the end of an ephemeris, and finds contacts there that rgtw does not.`,
    ),
    ...sensorWarnings(scenario, SUBJECT, HELD),
    ...maskWarnings(scenario, SUBJECT),
    ...warningAbout(scenario.areas, (names) => `${SUBJECT} holds no areas, so it leaves out ${names}.`),
  ];
}

/** Spacecraft that are propagated together must share an epoch. */
export function existsAtStart(satellite: Member): boolean {
  return trajectoryOf(satellite).valid.start <= 0;
}

function checkDates({ epoch, duration }: Scenario): void {
  const [start, end] = [formatInstant(epoch), formatInstant(addSeconds(epoch, duration), 0)];
  if (start >= DATES.first && end < DATES.last) return;
  throw new RgtwError(
    `The scenario runs from ${start} to ${end}, and GMAT only from ${DATES.first} to ${DATES.last}.`,
    {
      remedy: "Change `epoch` or `duration`.",
    },
  );
}

function create(type: string, name: string, fields: Fields): string {
  const lines = Object.entries(fields).map(([field, value]) => `${name}.${field} = ${value}\n`);
  return `\nCreate ${type} ${name}\n${lines.join("")}`;
}

/** A Gregorian date stops at milliseconds, in which a satellite moves 7 m. */
function epochFields(epoch: Instant): Fields {
  return epoch.nanoseconds % 1e6 === 0
    ? { DateFormat: "UTCGregorian", Epoch: `'${gregorian(formatInstant(epoch, 3))}'` }
    : { DateFormat: "UTCModJulian", Epoch: `'${UNIX_EPOCH_DAY + toUnix(epoch) / DAY}'` };
}

function stateFields({ position, velocity }: State<"icrf">): Fields {
  const km = (metres: number): string => allDigits(metres / 1000);
  return {
    CoordinateSystem: "EarthICRF",
    DisplayStateType: "Cartesian",
    X: km(position.x),
    Y: km(position.y),
    Z: km(position.z),
    VX: km(velocity.x),
    VY: km(velocity.y),
    VZ: km(velocity.z),
  };
}

function spacecraftFields(spacecraft: SpacecraftDesign | undefined): Fields {
  if (!spacecraft) return {};
  return {
    DryMass: spacecraft.massKg,
    Cd: spacecraft.dragCoefficient ?? 2.2,
    DragArea: spacecraft.dragAreaM2,
  };
}

function propagator(step: number): string {
  return (
    create("ForceModel", "Zonal", {
      CentralBody: "Earth",
      PrimaryBodies: "{Earth}",
      "GravityField.Earth.PotentialFile": "'EGM96.cof'",
      "GravityField.Earth.Degree": ZONAL_DEGREE,
      "GravityField.Earth.Order": 0,
      "GravityField.Earth.TideModel": "'None'",
      Drag: "None",
      SRP: "Off",
    }) +
    create("Propagator", "Flight", {
      FM: "Zonal",
      Type: "PrinceDormand78",
      InitialStepSize: step,
      Accuracy: "1e-12",
      MinStep: 0,
      MaxStep: step,
    })
  );
}

function groundStation({ name, site, minElevationDeg }: Observer): string {
  return create("GroundStation", name, {
    CentralBody: "Earth",
    // These two must come before the location, or the contacts are wrong.
    StateType: "Spherical",
    HorizonReference: "Ellipsoid",
    Location1: round(site.latitudeDeg, 10),
    Location2: round(modulo(site.longitudeDeg, 360), 10),
    Location3: round(site.heightM / 1000, 8),
    MinimumElevationAngle: minElevationDeg,
  });
}

function contactLocator(name: string, spacecraft: string, observers: readonly Observer[]): string {
  return create("ContactLocator", name, {
    Target: spacecraft,
    Observers: `{${observers.map((each) => each.name).join(", ")}}`,
    Filename: `'${spacecraft}_contacts.txt'`,
    StepSize: 10,
    UseLightTimeDelay: "false",
    UseStellarAberration: "false",
    UseEntireInterval: "true",
    RunMode: "Automatic",
  });
}
