import { trackPointCount } from "../constellation/ground-track.js";
import type { Member } from "../constellation/group.js";
import { trackLeaders } from "../constellation/structure.js";
import { groupsOf } from "../scenario/groups.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";
import { type TextStream, textStream } from "../support/text-stream.js";
import { mapLines, mapPositions, STRAIGHT } from "./map-lines.js";
import { refuseTooLarge } from "./size-limit.js";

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
    21 * trackPointCount(groups, duration, STRAIGHT.stepDeg) +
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
  let count = 0;
  for (const line of mapLines(satellite, duration))
    yield (count++ === 0 ? '{"type":"MultiLineString","coordinates":[' : ",") + JSON.stringify(line);
  if (count > 0) return yield "]}";
  // A geostationary satellite never moves.
  const [place = []] = mapPositions(satellite, duration);
  yield point(place);
}
