// Sets of keys that several graphics or materials have in common.

export const GRAPHIC = { interval: "interval", show: "Boolean" } as const;
export const RANGED = { ...GRAPHIC, distanceDisplayCondition: "DistanceDisplayCondition" } as const;
export const OUTLINE = { outlineColor: "Color", outlineWidth: "Double" } as const;
export const FILLED = { ...OUTLINE, fill: "Boolean", material: "Material", outline: "Boolean" } as const;
export const SOLID = { ...RANGED, ...FILLED, shadows: "ShadowMode" } as const;
export const DRAPED = {
  granularity: "Double",
  classificationType: "ClassificationType",
  zIndex: "Integer",
} as const;
export const SURFACE = {
  ...SOLID,
  ...DRAPED,
  height: "Double",
  heightReference: "HeightReference",
  extrudedHeight: "Double",
  extrudedHeightReference: "HeightReference",
} as const;
export const MARKER = {
  ...RANGED,
  heightReference: "HeightReference",
  scaleByDistance: "NearFarScalar",
  translucencyByDistance: "NearFarScalar",
  disableDepthTestDistance: "Double",
} as const;
export const SPRITE = {
  ...MARKER,
  scale: "Double",
  pixelOffset: "Cartesian2",
  eyeOffset: "Cartesian3",
  horizontalOrigin: "HorizontalOrigin",
  verticalOrigin: "VerticalOrigin",
  pixelOffsetScaleByDistance: "NearFarScalar",
} as const;
export const SENSOR = {
  ...GRAPHIC,
  radius: "Double",
  portionToDisplay: "PortionToDisplay",
  showIntersection: "Boolean",
  intersectionColor: "Color",
  intersectionWidth: "Double",
  showLateralSurfaces: "Boolean",
  lateralSurfaceMaterial: "Material",
  showEllipsoidSurfaces: "Boolean",
  ellipsoidSurfaceMaterial: "Material",
  showEllipsoidHorizonSurfaces: "Boolean",
  ellipsoidHorizonSurfaceMaterial: "Material",
  showDomeSurfaces: "Boolean",
  domeSurfaceMaterial: "Material",
  environmentConstraint: "Boolean",
  showEnvironmentOcclusion: "Boolean",
  environmentOcclusionMaterial: "Material",
  showEnvironmentIntersection: "Boolean",
  environmentIntersectionColor: "Color",
  environmentIntersectionWidth: "Double",
  showThroughEllipsoid: "Boolean",
  showViewshed: "Boolean",
  viewshedVisibleColor: "Color",
  viewshedOccludedColor: "Color",
  viewshedResolution: "Integer",
} as const;
export const MATERIALS = {
  interval: "interval",
  solidColor: "ColorMaterial",
  image: "ImageMaterial",
  grid: "GridMaterial",
  stripe: "StripeMaterial",
  checkerboard: "CheckerboardMaterial",
} as const;
