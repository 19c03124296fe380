import { JOBS, type Jobs, type Reply } from "./jobs.js";

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<{ job: keyof Jobs; input: never }>) => {
  let due = 0;
  const onProgress = (progress: number): void => {
    if (performance.now() < due) return;
    due = performance.now() + 100;
    reply({ progress });
  };
  try {
    reply({ result: JOBS[data.job](data.input, onProgress) });
  } catch (error) {
    reply({ error: (error as Error).message });
  }
});
