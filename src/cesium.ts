export { RgtwDataSource, type RgtwHost, type RgtwLoadOptions } from "./cesium/data-source.js";
export { type RgtwMixinOptions, type RgtwViewerTools, viewerRgtwMixin } from "./cesium/mixin.js";
export type { RgtwSource } from "./cesium/open.js";
export { RgtwPositionProperty } from "./cesium/position-property.js";
