import { Cartesian3 } from "cesium";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromGeodetic, toGeodetic } from "../../src/earth/geodesy.js";
import { between } from "../helpers/designs.js";
import { distance } from "../helpers/geometry.js";

const inCesium = ({ longitudeDeg, latitudeDeg, heightM }) =>
  Cartesian3.fromDegrees(longitudeDeg, latitudeDeg, heightM);

test("geodetic coordinates are CesiumJS's to a millimetre, both ways, from the ground to beyond geostationary", () =>
  fc.assert(
    fc.property(
      fc.record({
        latitudeDeg: fc.oneof(between(-90, 90), fc.constantFrom(-90, 0, 90)),
        longitudeDeg: between(-180, 180),
        heightM: fc.constantFrom(-400, 0, 8000, 600e3, 50e6),
      }),
      (place) => {
        const position = inCesium(place);
        expect(distance(fromGeodetic(place), position)).toBeLessThan(1e-3);
        expect(distance(inCesium(toGeodetic(position)), position)).toBeLessThan(1e-3);
      },
    ),
  ));
