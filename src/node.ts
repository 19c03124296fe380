export { loadScenario } from "./node/load.js";
export { saveFile, saveFolder } from "./node/write.js";
