// The lower half of the CZML vocabulary: plain JSON values, and the time-varying properties that wrap them.

const choice = <const Values extends readonly string[]>(...values: Values) =>
  ({ kind: "enum", values }) as const;
const tuple = (...components: string[]) => ({ kind: "tuple", components }) as const;
const list = (...components: string[]) => ({ kind: "list", components }) as const;
const arrayOf = <const Item extends string>(item: Item) => ({ kind: "array", item }) as const;

const XYZ = ["x", "y", "z"];
const GEODETIC = ["longitude", "latitude", "height"];
const RGBA = ["red", "green", "blue", "alpha"];
const WSEN = ["west", "south", "east", "north"];

/** Values with no keys of their own. Their names start with a small letter. */
export const VALUES = {
  anything: { kind: "anything" },
  boolean: { kind: "boolean" },
  number: { kind: "number" },
  integer: { kind: "number", integer: true },
  degree: { kind: "number", integer: true, minimum: 1 },
  duration: { kind: "number", minimum: 0 },
  string: { kind: "string" },
  time: { kind: "string", syntax: "time" },
  interval: { kind: "string", syntax: "interval" },
  reference: { kind: "string", syntax: "reference" },

  numberSamples: { kind: "tuple", components: ["value"], single: "number" },
  integerSamples: { kind: "tuple", components: ["value"], single: "integer" },
  boundingRectangle: tuple("x", "y", "width", "height"),
  cartesian2: tuple("x", "y"),
  cartesian: tuple(...XYZ),
  cartesianVelocity: tuple(...XYZ, "vx", "vy", "vz"),
  cartographicDegrees: tuple(...GEODETIC),
  cartographicRadians: tuple(...GEODETIC),
  distanceDisplayCondition: tuple("near", "far"),
  nearFarScalar: tuple("near", "nearValue", "far", "farValue"),
  rgba: tuple(...RGBA),
  rgbaf: tuple(...RGBA),
  spherical: tuple("clock", "cone", "magnitude"),
  unitCartesian: tuple(...XYZ),
  unitQuaternion: tuple(...XYZ, "w"),
  unitSpherical: tuple("clock", "cone"),
  wsen: tuple(...WSEN),
  wsenDegrees: tuple(...WSEN),

  numberList: list("value"),
  cartesian2List: list("x", "y"),
  cartesianList: list(...XYZ),
  cartographicDegreesList: list(...GEODETIC),
  cartographicRadiansList: list(...GEODETIC),
  sphericalList: list("clock", "cone", "magnitude"),
  unitCartesianList: list(...XYZ),
  unitSphericalList: list("clock", "cone"),

  anythingList: arrayOf("anything"),
  availability: { kind: "array", item: "interval", single: "interval" },
  referenceList: arrayOf("reference"),
  referenceLists: arrayOf("referenceList"),
  cartesianLists: arrayOf("cartesianList"),
  cartographicDegreesLists: arrayOf("cartographicDegreesList"),
  cartographicRadiansLists: arrayOf("cartographicRadiansList"),

  arcType: choice("NONE", "GEODESIC", "RHUMB"),
  classificationType: choice("TERRAIN", "CESIUM_3D_TILE", "BOTH"),
  clockRange: choice("UNBOUNDED", "CLAMPED", "LOOP_STOP"),
  clockStep: choice("TICK_DEPENDENT", "SYSTEM_CLOCK_MULTIPLIER", "SYSTEM_CLOCK"),
  colorBlendMode: choice("HIGHLIGHT", "REPLACE", "MIX"),
  cornerType: choice("ROUNDED", "MITERED", "BEVELED"),
  extrapolationType: choice("NONE", "HOLD", "EXTRAPOLATE"),
  heightReference: choice(
    "NONE",
    "CLAMP_TO_GROUND",
    "RELATIVE_TO_GROUND",
    "CLAMP_TO_TERRAIN",
    "RELATIVE_TO_TERRAIN",
    "CLAMP_TO_3D_TILE",
    "RELATIVE_TO_3D_TILE",
  ),
  horizontalOrigin: choice("LEFT", "CENTER", "RIGHT"),
  interpolationAlgorithm: choice("LINEAR", "LAGRANGE", "HERMITE"),
  labelStyle: choice("FILL", "OUTLINE", "FILL_AND_OUTLINE"),
  pathMode: choice("WHOLE", "PORTIONS"),
  portionToDisplay: choice("COMPLETE", "BELOW_ELLIPSOID_HORIZON", "ABOVE_ELLIPSOID_HORIZON"),
  referenceFrame: choice("FIXED", "INERTIAL"),
  shadowMode: choice("DISABLED", "ENABLED", "CAST_ONLY", "RECEIVE_ONLY"),
  stripeOrientation: choice("HORIZONTAL", "VERTICAL"),
  verticalOrigin: choice("BASELINE", "BOTTOM", "CENTER", "TOP"),
} as const;

type ValueName = keyof typeof VALUES;
type Keys = Readonly<Record<string, ValueName>>;

/** What any property may have beside its value. */
export const TIMING = { interval: "interval", delete: "boolean" } as const;

/** What a property that takes samples may have beside its value. */
export const SAMPLING = {
  ...TIMING,
  epoch: "time",
  interpolationAlgorithm: "interpolationAlgorithm",
  interpolationDegree: "degree",
  forwardExtrapolationType: "extrapolationType",
  forwardExtrapolationDuration: "duration",
  backwardExtrapolationType: "extrapolationType",
  backwardExtrapolationDuration: "duration",
} as const;

/** Keys that are named after the value they hold. */
const named = <const Name extends ValueName>(...names: Name[]) =>
  Object.fromEntries(names.map((name) => [name, name])) as { readonly [Key in Name]: Key };

const property = <const Forms extends Keys, const Options extends Keys>(forms: Forms, options: Options) =>
  ({ kind: "property", forms, options }) as const;
const sampled = <const Name extends ValueName>(...names: Name[]) =>
  property(named<Name | "reference">(...names, "reference"), SAMPLING);
const stepped = <const Name extends ValueName>(name: Name) =>
  ({ ...property(named<Name | "reference">(name, "reference"), TIMING), bare: [name] }) as const;
const wrapped = <const Forms extends Keys, const Options extends Keys, const Bare extends ValueName>(
  forms: Forms,
  options: Options,
  bare: Bare,
) => ({ ...property({ ...forms, ...named("reference") }, options), bare: [bare] }) as const;

// CesiumJS reads every one of these wherever it wants a vector, although the standard lists fewer.
const VECTORS = named(
  "cartesian",
  "cartographicDegrees",
  "cartographicRadians",
  "unitCartesian",
  "spherical",
  "unitSpherical",
  "reference",
);
const FRAME = named("referenceFrame");

/** Values that can change with time. Their names start with a capital. */
export const PROPERTIES = {
  Boolean: stepped("boolean"),
  String: stepped("string"),
  Font: wrapped({ font: "string", string: "string" }, TIMING, "string"),
  Uri: wrapped({ uri: "string" }, TIMING, "string"),
  Double: wrapped({ number: "numberSamples" }, SAMPLING, "number"),
  Integer: wrapped({ number: "integerSamples" }, SAMPLING, "integer"),

  ArcType: stepped("arcType"),
  ClassificationType: stepped("classificationType"),
  ColorBlendMode: stepped("colorBlendMode"),
  CornerType: stepped("cornerType"),
  HeightReference: stepped("heightReference"),
  HorizontalOrigin: stepped("horizontalOrigin"),
  LabelStyle: stepped("labelStyle"),
  PathMode: stepped("pathMode"),
  PortionToDisplay: stepped("portionToDisplay"),
  ShadowMode: wrapped({ shadowMode: "shadowMode", shadows: "shadowMode" }, TIMING, "shadowMode"),
  StripeOrientation: stepped("stripeOrientation"),
  VerticalOrigin: stepped("verticalOrigin"),

  BoundingRectangle: sampled("boundingRectangle"),
  Cartesian2: sampled("cartesian2"),
  Cartesian3: property({ ...VECTORS, velocityReference: "reference" }, SAMPLING),
  Color: sampled("rgba", "rgbaf"),
  DistanceDisplayCondition: sampled("distanceDisplayCondition"),
  NearFarScalar: sampled("nearFarScalar"),
  Position: property({ ...VECTORS, ...named("cartesianVelocity") }, { ...SAMPLING, ...FRAME }),
  Quaternion: property({ ...named("unitQuaternion", "reference"), velocityReference: "reference" }, SAMPLING),
  RectangleCoordinates: sampled("wsen", "wsenDegrees"),

  DirectionList: property(
    {
      spherical: "sphericalList",
      unitSpherical: "unitSphericalList",
      cartesian: "cartesianList",
      unitCartesian: "unitCartesianList",
    },
    TIMING,
  ),
  DoubleList: property({ array: "numberList", references: "referenceList" }, TIMING),
  PositionList: property(
    {
      cartesian: "cartesianList",
      cartographicDegrees: "cartographicDegreesList",
      cartographicRadians: "cartographicRadiansList",
      references: "referenceList",
    },
    { ...TIMING, ...FRAME },
  ),
  PositionLists: property(
    {
      cartesian: "cartesianLists",
      cartographicDegrees: "cartographicDegreesLists",
      cartographicRadians: "cartographicRadiansLists",
      references: "referenceLists",
    },
    TIMING,
  ),
  // `cartesian` is the older spelling, and holds pairs too.
  Shape: property(
    { cartesian2: "cartesian2List", cartesian: "cartesian2List", references: "referenceList" },
    TIMING,
  ),

  CustomProperty: {
    ...property(
      {
        ...VECTORS,
        ...named("boolean", "string", "rgba", "rgbaf", "cartesian2", "unitQuaternion", "wsen", "wsenDegrees"),
        ...named("boundingRectangle", "distanceDisplayCondition", "nearFarScalar", "arcType", "cornerType"),
        ...named("classificationType", "colorBlendMode", "heightReference", "labelStyle", "pathMode"),
        ...named("horizontalOrigin", "verticalOrigin", "shadowMode", "stripeOrientation"),
        number: "numberSamples",
        uri: "string",
        date: "time",
        array: "anythingList",
        object: "anything",
        value: "anything",
      },
      SAMPLING,
    ),
    bare: ["boolean", "number", "string"],
    open: true,
  },
} as const;
