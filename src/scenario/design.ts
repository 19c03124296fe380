// The one source for design files: the build turns these types and their comments into design.schema.json.
import type { Sensor } from "../constellation/sensor.js";
import type { AreaDesign } from "../input/area.js";
import type { SiteDesign } from "../input/site.js";
import type { Model } from "../orbit/rates.js";

/** A scenario for rgtw: constellations and fleets, a span of time, and places to observe. */
export interface DesignFile {
  /** Where an editor finds this schema. Ignored. */
  $schema?: string;
  /** The version of the file format. */
  version?: 1;
  /** @maxLength 200 */
  name?: string;
  /** The moment for which nodes and phases are given; UTC unless a zone is given. The default is 2027-01-01T00:00:00Z, or the date of a fleet's data. */
  epoch?: string;
  /** When the scene and every figure begin, or `now`. It moves the clock and not the orbits. The default is the epoch. */
  start?: string;
  /** Such as `90m`, `3d`, `2 cycles` or `PT12H`; a bare number is seconds. The default is the longest repeat cycle, or a day. */
  duration?: string | number;
  /**
   * Designed satellites. It may be left out if there is a fleet.
   * @maxItems 100
   */
  constellations?: ConstellationDesign[];
  /**
   * Real satellites, which move as their files say.
   * @maxItems 100
   */
  fleets?: FleetDesign[];
  /** Places to observe: a list, one position such as `37.57,126.98`, or the path of a file relative to the design file. Its polygons become areas. */
  targets?: readonly SiteDesign[] | string;
  /** Downlink sites: a list, one position, or the path of a file relative to the design file. */
  stations?: readonly SiteDesign[] | string;
  /** Regions to observe: countries by name or ISO code, `world`, boxes as `west,south,east,north`, paths of files, or polygons. */
  areas?: readonly (AreaDesign | string)[];
  czml?: CzmlDesign;
}

/** A design as the library gives it, which always lists its constellations, even if it has only fleets. */
export interface Design extends DesignFile {
  constellations: ConstellationDesign[];
}

/** Real satellites, from a `file` or from `texts`. */
export interface FleetDesign {
  /** @maxLength 200 */
  name?: string;
  /**
   * The path of TLEs, OMM, an OEM, an STK .e or a folder of them, relative to the design file.
   * @minLength 1
   */
  file?: string;
  /**
   * The files' contents, in place of `file`. An archive keeps them here.
   * @minItems 1
   */
  texts?: FleetText[];
  /**
   * Whole names, in which `*` stands for any text, or catalogue numbers. The default is every satellite.
   * @minItems 1
   */
  select?: (string | number)[];
  /** Reads TLE lines whose checksums are wrong, with a warning. */
  ignoreChecksums?: boolean;
  sensor?: Sensor;
  /** Such as `orange` or `"#ff8800"`. */
  color?: string;
}

export interface FleetText {
  /** The name that messages give it. */
  file: string;
  text: string;
}

/** An inclination, a pattern (`satellites` alone is RGT-W) and a size (`revolutions` and `days`, or `altitudeKm`). */
export interface ConstellationDesign {
  /** @maxLength 200 */
  name?: string;
  /** Degrees, `sun-synchronous`, or `critical`: the 63.435° at which a perigee stands still. */
  inclinationDeg: InclinationDeg | "sun-synchronous" | "critical";
  /**
   * The paper's Ns.
   * @asType integer
   * @minimum 1
   */
  satellites?: number;
  /**
   * The paper's Np: orbits in one repeat cycle.
   * @asType integer
   * @minimum 1
   * @maximum 1000000000
   */
  revolutions?: number;
  /**
   * The paper's Nq: nodal days in one repeat cycle.
   * @asType integer
   * @minimum 1
   */
  days?: number;
  /** A free altitude, for any pattern but RGT-W and slots: the semi-major axis less the equator's radius. */
  altitudeKm?: number;
  /**
   * Makes the orbit an ellipse, whose perigee is held still. The default is 0.
   * @minimum 0
   * @exclusiveMaximum 1
   */
  eccentricity?: number;
  /**
   * Where an ellipse has its perigee, from the ascending node. The default is 270, which puts the apogee in the north.
   * @minimum -360
   * @maximum 360
   */
  argumentOfPerigeeDeg?: number;
  /** Satellites in chosen places along one ground track, instead of `satellites`. */
  slots?: SlotsDesign;
  /**
   * Satellites plane by plane, at any nodes and phases. They are numbered in the order given.
   * @minItems 1
   * @maxItems 1000
   */
  planes?: PlaneDesign[];
  /** A Walker delta pattern, satellites/planes/phasing, such as `24/8/1`. */
  walker?: string;
  /** A Walker star pattern, whose planes spread over 180°, such as `66/6/2`. */
  walkerStar?: string;
  flower?: FlowerDesign;
  latticeFlower?: LatticeFlowerDesign;
  /** The default is `j2`. */
  model?: Model;
  /**
   * Earth-fixed longitude of the first satellite's ascending node at the epoch, or with `slots` of slot 0's. The default is 0.
   * @minimum -360
   * @maximum 360
   */
  nodeLongitudeDeg?: number;
  /**
   * The node as a right ascension of date, instead of `nodeLongitudeDeg`.
   * @minimum -360
   * @maximum 360
   */
  raanDeg?: number;
  /** The node as the mean local time of the ascending crossing, such as `22:30`. */
  ltan?: string;
  /** The node as the mean local time of the descending crossing, such as `10:30`. */
  ltdn?: string;
  /**
   * The first satellite's mean argument of latitude at the epoch, or with `slots` slot 0's. The default is 0.
   * @minimum -360
   * @maximum 360
   */
  phaseDeg?: number;
  sensor?: Sensor;
  /** What drag acts on, for the budget. The default is a small satellite. */
  spacecraft?: SpacecraftDesign;
  /** One colour for the whole constellation, such as `orange` or `"#ff8800"`, instead of one for each plane. */
  color?: string;
}

/**
 * @minimum 0
 * @maximum 180
 */
type InclinationDeg = number;

/**
 * @minimum -360
 * @maximum 360
 */
type OffsetDeg = number;

/** One plane, with either `satellites` or `phasesDeg`. Its angles are added to the constellation's own node and phase. */
export interface PlaneDesign {
  /** How far east its ascending node is. */
  nodeDeg: OffsetDeg;
  /**
   * So many satellites, evenly spaced round the plane.
   * @asType integer
   * @minimum 1
   */
  satellites?: number;
  /** The phase of the first of those. The default is 0. */
  phaseDeg?: OffsetDeg;
  /**
   * The phase of each satellite.
   * @minItems 1
   */
  phasesDeg?: OffsetDeg[];
}

/** The RGT-W constellation of `count` satellites, with only some of its places filled. */
export interface SlotsDesign {
  /**
   * How many even places the ground track is divided into.
   * @asType integer
   * @minimum 1
   * @maximum 1000000
   */
  count: number;
  /**
   * The places that hold a satellite, counted from 0. Slot `s` trails slot 0 by `s / count` of the cycle.
   * @minItems 1
   */
  filled: Slot[];
}

/**
 * @asType integer
 */
type Slot = number;

export interface SpacecraftDesign {
  /** @exclusiveMinimum 0 */
  massKg: number;
  /**
   * The mean area that faces the air.
   * @exclusiveMinimum 0
   */
  dragAreaM2: number;
  /**
   * The default is 2.2.
   * @exclusiveMinimum 0
   * @maximum 10
   */
  dragCoefficient?: number;
}

/** An original Flower pattern; give `satellites` beside it. Each node is `fn/fd` of a turn west of the last. */
export interface FlowerDesign {
  /**
   * @asType integer
   * @minimum 1
   * @maximum 100000
   */
  fn: number;
  /**
   * @asType integer
   * @minimum 1
   * @maximum 100000
   */
  fd: number;
  /**
   * Adds `fh/days` of a turn to each step in phase. The default is 0.
   * @asType integer
   * @minimum 0
   * @maximum 1000
   */
  fh?: number;
}

/** A two-dimensional lattice Flower pattern. */
export interface LatticeFlowerDesign {
  /**
   * No
   * @asType integer
   * @minimum 1
   */
  planes: number;
  /**
   * Nso
   * @asType integer
   * @minimum 1
   */
  satellitesPerPlane: number;
  /**
   * Nc, the configuration number.
   * @asType integer
   * @minimum 0
   * @maximum 100000
   */
  phasing: number;
}

/** How the CZML is written. */
export interface CzmlDesign {
  /**
   * How far, in metres, the position CesiumJS computes may be from the true one. The default is 10.
   * @minimum 0.01
   * @maximum 100000
   */
  toleranceM?: number;
  /** `fixed` (the default) turns with the Earth; `inertial` is ICRF. */
  frame?: "fixed" | "inertial";
  /** A list draws exactly those. A map such as `{ links: true }` changes the defaults, which adapt to the scenario's size. */
  layers?: LayerName[] | Partial<Record<LayerName, boolean>>;
  styles?: Partial<Record<LayerName, LayerStyle>>;
  /**
   * The URL of a glTF model for the satellites, relative to the CZML file. It turns `orientation` on.
   * @minLength 1
   */
  gltf?: string;
}

export type LayerName =
  | "points"
  | "labels"
  | "orbits"
  | "groundTrack"
  | "fixedTrack"
  | "cones"
  | "footprints"
  | "targets"
  | "stations"
  | "areas"
  | "access"
  | "links"
  | "orientation";

export interface LayerStyle {
  /** Such as `orange` or `"#ff8800"`. */
  color?: string;
  /**
   * @minimum 0
   * @maximum 1
   */
  opacity?: number;
  /**
   * Pixels: a point's diameter, a line's width, a label's height or a model's least size.
   * @exclusiveMinimum 0
   * @maximum 250
   */
  size?: number;
}
