// What a worker can do. Each job is fetched when it is first run, and all that goes in or comes out can be cloned.
import type { ErrorDetails } from "../../support/errors.js";

export const JOBS = {
  figures: async () => (await import("./coverage.js")).figures,
  passes: async () => (await import("./coverage.js")).passes,
  map: async () => (await import("./coverage.js")).map,
  budget: async () => (await import("./budget.js")).budget,
  search: async () => (await import("./search.js")).search,
  download: async () => (await import("./download.js")).download,
  read: async () => (await import("./read.js")).read,
};

export type Jobs = typeof JOBS;
type Job<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;
export type Input<Name extends keyof Jobs> = Parameters<Job<Name>>[0];
export type Output<Name extends keyof Jobs> = Awaited<ReturnType<Job<Name>>>;
export type Request = { job: keyof Jobs; input: unknown } | "stop";
export type Reply =
  { progress: number; soFar: unknown } | { result: unknown } | { problem: string; details: ErrorDetails };
