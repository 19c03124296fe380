import { rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const inUse = new Set<string>();
let serial = 0;

/** Lends `action` an unused path beside `path`, and removes what is left there afterwards, even on Ctrl-C. */
export async function withTemporary<T>(path: string, action: (temporary: string) => Promise<T>): Promise<T> {
  const temporary = join(dirname(path), `.${basename(path).slice(0, 60)}.${process.pid}-${serial++}.tmp`);
  if (inUse.size === 0) watch("on");
  inUse.add(temporary);
  try {
    return await action(temporary);
  } finally {
    inUse.delete(temporary);
    if (inUse.size === 0) watch("off");
    remove(temporary);
  }
}

export function isTemporary(name: string): boolean {
  return /^\..*\.\d+-\d+\.tmp$/.test(name);
}

function watch(method: "on" | "off"): void {
  for (const signal of SIGNALS) process[method](signal, onSignal);
  process[method]("exit", removeAll);
}

function onSignal(signal: NodeJS.Signals): void {
  // A program with a handler of its own decides for itself whether to stop.
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  watch("off");
  process.kill(process.pid, signal);
}

function removeAll(): void {
  for (const path of inUse) remove(path);
}

function remove(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // The path could not be made in the first place, and that failure is the one to report.
  }
}
