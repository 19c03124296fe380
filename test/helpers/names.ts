import fc from "fast-check";
import "./seed.js";

/** Names that another tool would refuse, confuse with each other, or run. */
export const AWKWARD_NAMES = [
  "Москва",
  "東京",
  "São Tomé",
  "Paris",
  "PARIS",
  "Paris",
  "Paris_2",
  "Jupiter",
  "Propagate",
  "Flight",
  "end",
  "_Default",
  "NUL",
  "29 Palms",
  "???",
  `O'Hare "North" <b>&amp;</b> ]]>`,
  "A\nStop\r\nUnload / *\u2028; Stop ...",
  `${"long ".repeat(30)}one`,
  `${"long ".repeat(30)}two`,
];

export const anyName = fc.oneof(
  fc.constantFrom(...AWKWARD_NAMES),
  fc.string({ unit: "binary", minLength: 1, maxLength: 40 }),
  fc.string({ minLength: 1, maxLength: 90 }),
);

export const sitesNamed = (names) =>
  names.map((name, index) => ({ name, latitudeDeg: index, longitudeDeg: -2 * index }));

/** A small design with these names on everything that has one. */
export function designNamed(names) {
  return {
    name: names[0],
    duration: "10m",
    constellations: names
      .slice(0, 2)
      .map((name, index) => ({ name, inclinationDeg: 43 + index, satellites: 2, revolutions: 15, days: 1 })),
    stations: sitesNamed(names),
    targets: sitesNamed(names),
    areas: [{ name: names[0], geometry: { type: "Polygon", coordinates: [square(0, 0, 2)] } }],
  };
}

export function square(x, y, side) {
  return [
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
    [x, y],
  ];
}
