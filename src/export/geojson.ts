import { groundArcs, trackPointCount } from "../constellation/ground-track.js";
import type { Member } from "../constellation/group.js";
import { trackLeaders } from "../constellation/structure.js";
import { groupsOf } from "../scenario/groups.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";
import { type TextStream, textStream } from "../support/text-stream.js";
import { refuseTooLarge } from "./size-limit.js";

type Position = readonly [longitude: number, latitude: number];

const STEP_DEG = 1;

/**
 * Ground tracks, cut at 180° as RFC 7946 asks, and the targets, stations and areas. Each feature has a `kind`.
 *
 * @example
 * map.addSource("tracks", { type: "geojson", data: JSON.parse(exportGeoJson(scenario).toString()) });
 */
export function exportGeoJson(scenario: Scenario): TextStream {
  requireScenario(scenario);
  const { duration, targets, stations, areas } = scenario;
  const groups = groupsOf(scenario);
  const length =
    21 * trackPointCount(groups, duration, STEP_DEG) +
    150 * (targets.length + stations.length + areas.length) +
    18 * areas.flatMap(({ polygons }) => polygons.flat(2)).length;
  refuseTooLarge(length, "Shorten the duration, or use fewer satellites or a repeat orbit.");
  return textStream(length, function* () {
    let separator = "";
    function* feature(properties: object, geometry: Iterable<string>): Iterable<string> {
      yield `${separator}\n{"type":"Feature","properties":${JSON.stringify(properties)},"geometry":`;
      yield* geometry;
      yield "}";
      separator = ",";
    }

    yield '{"type":"FeatureCollection","features":[';
    for (const group of groups) {
      for (const leader of trackLeaders(group)) {
        const { name } = group.orbit ? group : leader;
        const properties = { kind: "ground-track", name, satellite: leader.id };
        yield* feature(properties, trackGeometry(leader, duration));
      }
    }
    for (const [kind, sites] of Object.entries({ target: targets, station: stations })) {
      for (const { longitudeDeg, latitudeDeg, heightM, ...rest } of sites) {
        yield* feature({ kind, ...rest }, [
          point([longitudeDeg, latitudeDeg, ...(heightM ? [heightM] : [])]),
        ]);
      }
    }
    for (const { name, areaKm2, polygons } of areas) {
      yield* feature({ kind: "area", name, areaKm2: round(areaKm2, 6) }, [
        JSON.stringify({ type: "MultiPolygon", coordinates: polygons }),
      ]);
    }
    yield "\n]}\n";
  });
}

function point(coordinates: readonly number[]): string {
  return JSON.stringify({ type: "Point", coordinates });
}

function* trackGeometry(satellite: Member, duration: number): Iterable<string> {
  let end: Position | undefined;
  for (const [from, to] of cutSegments(satellite, duration)) {
    if (!end) yield `{"type":"MultiLineString","coordinates":[[[${from}]`;
    else if (end[0] !== from[0]) yield `],[[${from}]`;
    yield `,[${to}]`;
    end = to;
  }
  if (end) return yield "]]}";
  // A geostationary satellite never moves.
  const [place = []] = positions(satellite, duration);
  yield point(place);
}

function* positions(satellite: Member, duration: number): Iterable<Position> {
  for (const arc of groundArcs(satellite, duration, STEP_DEG))
    for (const { longitudeDeg, latitudeDeg } of arc) yield [round(longitudeDeg, 5), round(latitudeDeg, 5)];
}

/** The track's straight pieces, none of them empty and none across the antimeridian. */
function* cutSegments(satellite: Member, duration: number): Iterable<readonly [Position, Position]> {
  let from: Position | undefined;
  for (const to of positions(satellite, duration)) {
    if (from) yield* cut(from, to).filter(([a, b]) => a[0] !== b[0] || a[1] !== b[1]);
    from = to;
  }
}

function cut(from: Position, to: Position): (readonly [Position, Position])[] {
  if (Math.abs(to[0] - from[0]) <= 180) return [[from, to]];
  const edge = 180 * Math.sign(from[0]);
  const share = (edge - from[0]) / (to[0] + 2 * edge - from[0]) || 0;
  const latitude = round(from[1] + share * (to[1] - from[1]), 5);
  return [
    [from, [edge, latitude]],
    [[-edge, latitude], to],
  ];
}
