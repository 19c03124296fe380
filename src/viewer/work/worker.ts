import { RgtwError } from "../../support/errors.js";
import { JOBS, type Reply, type Request } from "./jobs.js";

const PROGRESS_MS = 100;

const reply = (message: Reply): void => postMessage(message);
let stopping = new AbortController();

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  if (data === "stop") return stopping.abort();
  stopping = new AbortController();
  const { signal } = stopping;
  let due = 0;
  const onProgress = (progress: number, soFar?: unknown): void => {
    if (performance.now() < due && soFar === undefined) return;
    due = performance.now() + PROGRESS_MS;
    reply({ progress, soFar });
  };
  try {
    const job = await JOBS[data.job]();
    reply({ result: await job(data.input as never, onProgress, signal) });
  } catch (error) {
    // An error loses its class on the way, so it goes as its parts.
    const { problem, details } = error instanceof RgtwError ? error : new RgtwError((error as Error).message);
    reply({ problem, details });
  }
});
