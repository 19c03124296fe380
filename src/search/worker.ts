// The script of a search's worker thread, or Web Worker.
import { gatherFleets } from "../scenario/gather-fleets.js";
import { RgtwError } from "../support/errors.js";
import { nodeThreads, type Reply, type Request } from "./messages.js";
import { Setting } from "./setting.js";
import { runTask } from "./tasks.js";

let setting: Setting | undefined;

async function answer(request: Request): Promise<Reply> {
  try {
    if ("problem" in request) {
      await gatherFleets(request.problem.existing?.groups ?? {});
      setting = new Setting(request.problem);
    }
    return { outcome: "task" in request && setting ? runTask(setting, request.task) : undefined };
  } catch (error) {
    if (error instanceof RgtwError) return { problem: error.problem, details: error.details };
    throw error;
  }
}

const port = nodeThreads()?.parentPort;
if (port) port.on("message", async (request: Request) => port.postMessage(await answer(request)));
else addEventListener("message", async ({ data }: MessageEvent<Request>) => postMessage(await answer(data)));
