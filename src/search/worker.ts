// The script of a search's worker thread, or Web Worker.
import { RgtwError } from "../support/errors.js";
import { nodeThreads, type Reply, type Request } from "./messages.js";
import { Setting } from "./setting.js";
import { runTask } from "./tasks.js";

let setting: Setting | undefined;

function answer(request: Request): Reply {
  try {
    if ("problem" in request) setting = new Setting(request.problem);
    return { outcome: "task" in request && setting ? runTask(setting, request.task) : undefined };
  } catch (error) {
    if (error instanceof RgtwError) return { problem: error.problem, details: error.details };
    throw error;
  }
}

const port = nodeThreads()?.parentPort;
if (port) port.on("message", (request: Request) => port.postMessage(answer(request)));
else addEventListener("message", ({ data }: MessageEvent<Request>) => postMessage(answer(data)));
