/** Past these, a design is refused before any work. The manual gives the reasons. */
export const LIMITS = {
  satellites: 100_000,
  repeatDays: 1000,
  minAltitudeKm: 100,
  /** Beyond this the Sun, not the Earth, governs the motion. */
  maxAltitudeKm: 1_000_000,
  sites: 100_000,
  /** The sample points of all the areas together. One area may have as many as `sites`. */
  areaPoints: 1_000_000,
  /** About the longest string a browser can parse. */
  czmlBytes: 500_000_000,
  /** Of KML's text, zipped or not. Its readers hold the whole document in memory. */
  kmlBytes: 250_000_000,
  /** Satellites and sites. GMAT searches every pair of them for contacts. */
  gmatObjects: 1000,
  /** Satellites, sites and parts of areas, each of which STK builds with commands of its own. */
  stkObjects: 20_000,
  /** Of any other file, or folder of them. */
  exportBytes: 10_000_000_000,
  /** For one site, where every satellite's passes are held at once. */
  orbitsFollowed: 20_000_000,
  passesListed: 50_000_000,
  /** Ways to choose the satellites that fail, counting symmetric ones once. */
  failureChoices: 1_000_000,
  /** The days of a budget, added up over its constellations. */
  budgetDays: 400_000,
  /** Of all the satellites that a numerical cross-check flies. */
  revolutionsFlown: 100_000,
  /** The ids, sampled properties, references and open questions that the validator remembers of one document. */
  validatorRecords: 10_000_000,
  durationDays: 36_525,
  firstYear: 1900,
  lastYear: 2500,
} as const;
