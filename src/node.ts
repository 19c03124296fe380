export { saveArchive } from "./archive/archive.js";
export { type Verification, verify } from "./archive/verify.js";
export { type LoadOptions, loadScenario, loadSites } from "./files/load.js";
export { loadElements } from "./files/load-elements.js";
export type { Manifest } from "./files/manifest.js";
export { saveFile, saveFolder } from "./files/save.js";
export { type ValidateFileOptions, validateFile } from "./files/validate-file.js";
export { type ServeOptions, serveViewer, type ViewerServer } from "./server/serve.js";
export { type SavedSite, saveViewerSite } from "./server/site.js";
