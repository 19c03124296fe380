import { RgtwError } from "../../support/errors.js";
import { JOBS, type Jobs, type Reply } from "./jobs.js";

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<{ job: keyof Jobs; input: never }>) => {
  let due = 0;
  const onProgress = (progress: number): void => {
    if (performance.now() < due) return;
    due = performance.now() + 100;
    reply({ progress });
  };
  try {
    const job = await JOBS[data.job]();
    reply({ result: await job(data.input, onProgress) });
  } catch (error) {
    const isOurs = error instanceof RgtwError;
    reply({
      problem: isOurs ? error.problem : (error as Error).message,
      details: isOurs ? error.details : {},
    });
  }
});
