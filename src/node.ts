export { saveArchive } from "./node/archive.js";
export { type LoadOptions, loadScenario, loadSites } from "./node/load.js";
export { loadElements } from "./node/load-elements.js";
export type { Manifest } from "./node/manifest.js";
export { saveFile, saveFolder } from "./node/save.js";
export { type ServeOptions, serveViewer, type ViewerServer } from "./node/serve.js";
export { type SavedSite, saveViewerSite } from "./node/site.js";
export { type ValidateFileOptions, validateFile } from "./node/validate-file.js";
export { type Verification, verify } from "./node/verify.js";
