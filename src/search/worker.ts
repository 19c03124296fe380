// The script of a search's worker thread, or Web Worker.
import { gatherFleets } from "../scenario/gather-fleets.js";
import { RgtwError } from "../support/errors.js";
import { SearchContext } from "./evaluator/context.js";
import { nodeThreads, type Reply, type Request } from "./messages.js";
import { runTask } from "./tasks.js";

let context: SearchContext | undefined;

async function answer(request: Request): Promise<Reply> {
  try {
    if ("problem" in request) {
      await gatherFleets(request.problem.existing?.groups ?? {});
      context = new SearchContext(request.problem);
    }
    return { outcome: "task" in request && context ? runTask(context, request.task) : undefined };
  } catch (error) {
    if (error instanceof RgtwError) return { problem: error.problem, details: error.details };
    throw error;
  }
}

const port = nodeThreads()?.parentPort;
if (port) port.on("message", async (request: Request) => port.postMessage(await answer(request)));
else addEventListener("message", async ({ data }: MessageEvent<Request>) => postMessage(await answer(data)));
