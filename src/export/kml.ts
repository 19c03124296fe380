import type { SiteKind } from "../access/pass-finder.js";
import { isDesigned } from "../constellation/constellation.js";
import { trackPointCount } from "../constellation/ground-track.js";
import type { Group, Member } from "../constellation/group.js";
import { trackLeaders } from "../constellation/structure.js";
import { planeColor, trackColor } from "../czml/colors.js";
import { areaFills, areaOutlines, FILL_OPACITY } from "../czml/layers/areas.js";
import { SITE_COLORS, sitesOf } from "../czml/layers/sites.js";
import { groundTrack, trackOpacity } from "../czml/layers/tracks.js";
import { type Area, densify, type Position } from "../earth/area.js";
import { parseColor, type Rgb } from "../input/color.js";
import type { LayerName } from "../scenario/design.js";
import { groupsOf, membersOf } from "../scenario/groups.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { round, sumOver } from "../support/arithmetic.js";
import { escapeMarkup, formatExact, printable } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import { type TextStream, textStream } from "../support/text-stream.js";
import { distinctNamer } from "./distinct-names.js";
import { DOT_PNG_BASE64, dotStyle, fillStyle, lineStyle } from "./kml-style.js";
import { kmlTrack } from "./kml-track.js";
import { maskWarnings, sensorWarnings } from "./left-out.js";
import { GREAT_CIRCLES, mapLines } from "./map-lines.js";
import { checkOptions, type ExportOptions } from "./options.js";
import { refuseTooLarge } from "./size-limit.js";
import { zipFiles } from "./zip.js";

/** Straight lines need a sample every 3 s to hold the scene's 10 m in low orbit, and every 30 s to hold this. */
const TOLERANCE_M = 1000;
/** A ground track is rounded to within 80 m, and an area to within 1 m. */
const DECIMALS = { track: 3, area: 5 };
const BYTES_A_PLACEMARK = 250;

interface Placemark {
  readonly name: string;
  /** As in GeoJSON, for a GIS to choose by. */
  readonly kind: string;
  readonly style: string;
  readonly isHidden?: boolean;
  geometry(): Iterable<string>;
}

interface Folder {
  readonly name: string;
  readonly placemarks: readonly Placemark[];
}

/**
 * Satellites that move on the time slider, with their ground tracks and the stations, targets and areas, for Google Earth.
 *
 * @example
 * await saveFile("demo.kml", exportKml(scenario, { toleranceM: 100 }));
 */
export function exportKml(scenario: Scenario, options: ExportOptions = {}): TextStream {
  return kmlText(scenario, options, `data:image/png;base64,${DOT_PNG_BASE64}`);
}

/**
 * The same, zipped.
 *
 * @example
 * await saveFile("demo.kmz", await exportKmz(scenario));
 */
export async function exportKmz(scenario: Scenario, options: ExportOptions = {}): Promise<Uint8Array> {
  // CesiumJS fails on a data URI inside a KMZ, so the dot is a file here.
  const files = [
    { name: "doc.kml", contents: kmlText(scenario, options, "dot.png") },
    { name: "dot.png", contents: Uint8Array.from(atob(DOT_PNG_BASE64), (byte) => byte.charCodeAt(0)) },
  ];
  // A zip holds local time. A fixed one keeps the bytes the same on any day and in any zone.
  return new Uint8Array(await (await zipFiles(files, new Date(2000, 0, 1))).arrayBuffer());
}

function kmlText(scenario: Scenario, options: ExportOptions, icon: string): TextStream {
  requireScenario(scenario);
  checkOptions(options);
  const { toleranceM = TOLERANCE_M } = options;
  const { duration, stations, targets, areas } = scenario;
  const groups = groupsOf(scenario);
  const length =
    sumOver(membersOf(scenario), (each) => BYTES_A_PLACEMARK + kmlTrack(each, scenario, toleranceM).bytes) +
    16 * trackPointCount(groups, duration, GREAT_CIRCLES.stepDeg) +
    BYTES_A_PLACEMARK * (stations.length + targets.length + 2 * areas.length) +
    40 * areas.flatMap(({ polygons }) => polygons.flat(2)).length;
  refuseTooLarge(
    length,
    `Shorten the duration, use fewer satellites, or raise \`toleranceM\` above ${formatExact(toleranceM)}.`,
    LIMITS.kmlBytes,
  );
  return textStream(Math.ceil(length), () =>
    kmlDocument(scenario.name, kmlNote(options), [
      ...groups.map((group) => satelliteFolder(scenario, group, toleranceM, icon)),
      { name: "Ground tracks", placemarks: groups.flatMap((group) => groundTracks(scenario, group)) },
      { name: "Stations", placemarks: sites(scenario, "station", icon) },
      { name: "Targets", placemarks: sites(scenario, "target", icon) },
      { name: "Areas", placemarks: areas.flatMap((area) => areaPlacemarks(scenario, area)) },
    ]),
  );
}

export function kmlNote({ toleranceM = TOLERANCE_M }: ExportOptions): string {
  return `Straight lines between the samples keep each satellite within ${formatExact(toleranceM)} m of its path.`;
}

export function kmlWarnings(scenario: Scenario): string[] {
  return [...sensorWarnings(scenario, "KML", []), ...maskWarnings(scenario, "KML")];
}

function* kmlDocument(title: string, description: string, folders: readonly Folder[]): Iterable<string> {
  const styles = new Set(folders.flatMap(({ placemarks }) => placemarks.map(({ style }) => style)));
  const styleIds = new Map(Array.from(styles, (style, index) => [style, `style-${index + 1}`]));
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield '<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">\n';
  yield `<Document><name>${escapeMarkup(title)}</name><open>1</open><description>${description}</description>\n`;
  for (const [style, id] of styleIds) yield `<Style id="${id}">${style}</Style>\n`;
  const folderName = nameWriter();
  for (const folder of folders.filter(({ placemarks }) => placemarks.length > 0)) {
    yield `<Folder>${folderName(folder.name)}\n`;
    const placemarkName = nameWriter();
    for (const { name, kind, style, isHidden, geometry } of folder.placemarks) {
      yield `<Placemark>${placemarkName(name)}${isHidden ? "<visibility>0</visibility>" : ""}`;
      yield `<styleUrl>#${styleIds.get(style)}</styleUrl>`;
      yield `<ExtendedData><Data name="kind"><value>${kind}</value></Data></ExtendedData>\n`;
      yield* geometry();
      yield "</Placemark>\n";
    }
    yield "</Folder>\n";
  }
  yield "</Document>\n</kml>\n";
}

/** Writes names that differ from each other even after a reader has trimmed their spaces. */
function nameWriter(): (name: string) => string {
  const distinct = distinctNamer((name, count) => `${name} (${count})`);
  return (name) =>
    `<name>${escapeMarkup(distinct(printable(name).replace(/ +/g, " ").trim() || "Unnamed"))}</name>`;
}

/** The colour that the design gives a layer of the scene, or else the layer's own. */
function colorOf({ czml }: Scenario, layer: LayerName, own: Rgb): Rgb {
  const color = czml.styles?.[layer]?.color;
  return color === undefined ? own : parseColor(color);
}

function satelliteFolder(scenario: Scenario, group: Group, toleranceM: number, icon: string): Folder {
  const count = membersOf(scenario).length;
  const placemarks = group.satellites.map((satellite) => ({
    name: satellite.name,
    kind: "satellite",
    style: dotStyle(colorOf(scenario, "points", planeColor({ scenario }, group, satellite)), count, icon),
    geometry: () => kmlTrack(satellite, scenario, toleranceM).pieces(),
  }));
  return { name: group.name, placemarks };
}

function groundTracks(scenario: Scenario, group: Group): Placemark[] {
  const color = colorOf(scenario, "groundTrack", trackColor({ scenario }, group));
  const style = lineStyle(color, trackOpacity(scenario), 1);
  const isHidden = !groundTrack.suits(scenario);
  const leaders = trackLeaders(group);
  return leaders.flatMap((leader) => {
    if (group.orbit && isStill(leader, scenario.duration)) return [];
    const name = `${isDesigned(group) && leaders.length === 1 ? group.name : leader.name} ground track`;
    const geometry = (): Iterable<string> =>
      lines(mapLines(leader, scenario.duration, GREAT_CIRCLES), DECIMALS.track);
    return { name, kind: "ground-track", style, isHidden, geometry };
  });
}

/** A designed geostationary satellite has no track. */
function isStill(satellite: Member, duration: number): boolean {
  const [first] = mapLines(satellite, duration);
  return first === undefined;
}

function sites(scenario: Scenario, kind: SiteKind, icon: string): Placemark[] {
  const all = sitesOf(scenario, kind);
  const style = dotStyle(colorOf(scenario, `${kind}s`, SITE_COLORS[kind]), all.length, icon);
  // With no altitude mode the dot lies on the reader's terrain, which would bury a site whose height was left at 0.
  return all.map(({ name, longitudeDeg, latitudeDeg, heightM }) => ({
    name,
    kind,
    style,
    geometry: () => [`<Point><coordinates>${longitudeDeg},${latitudeDeg},${heightM}</coordinates></Point>`],
  }));
}

/** A fill and an outline, so that the cuts at 180° and between the fill's strips are not drawn. */
function areaPlacemarks(scenario: Scenario, area: Area): Placemark[] {
  const color = colorOf(scenario, "areas", SITE_COLORS.target);
  // An area's edges are straight on the map, so a long one gets more positions.
  const dense = (line: readonly Position[]): readonly Position[] => densify(line, GREAT_CIRCLES.stepDeg);
  const ring = (side: string, positions: readonly Position[]): string =>
    `<${side}BoundaryIs><LinearRing>${coordinates(dense(positions), DECIMALS.area)}</LinearRing></${side}BoundaryIs>`;
  function* polygons(): Iterable<string> {
    yield "<MultiGeometry>\n";
    for (const rings of areaFills(area))
      yield `<Polygon><tessellate>1</tessellate>${rings.map((each, index) => ring(index === 0 ? "outer" : "inner", each)).join("")}</Polygon>\n`;
    yield "</MultiGeometry>";
  }
  const fill = { name: area.name, kind: "area", style: fillStyle(color, FILL_OPACITY), geometry: polygons };
  const edges = areaOutlines(area);
  if (edges.length === 0) return [fill];
  const style = lineStyle(color, 1, 2);
  return [
    fill,
    {
      name: `${area.name} outline`,
      kind: "outline",
      style,
      geometry: () => lines(edges.map(dense), DECIMALS.area),
    },
  ];
}

function* lines(all: Iterable<readonly Position[]>, decimals: number): Iterable<string> {
  yield "<MultiGeometry>\n";
  for (const line of all)
    yield `<LineString><tessellate>1</tessellate>${coordinates(line, decimals)}</LineString>\n`;
  yield "</MultiGeometry>";
}

function coordinates(line: readonly Position[], decimals: number): string {
  const pairs = line.map(([x, y]) => `${round(x, decimals)},${round(y, decimals)}`);
  return `<coordinates>${pairs.join(" ")}</coordinates>`;
}
