import { statSync } from "node:fs";

const POLL_MS = 100;

/**
 * Notices changes to files. It polls, because `fs.watch` loses a file that is saved by renaming another over it,
 * and misses links, replaced folders and network disks.
 */
export class Watcher {
  readonly #stamps = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;

  /** Call it before reading the file, so that no change can fall between the two. */
  add(path: string): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  }

  get isWatching(): boolean {
    return this.#stamps.size > 0;
  }

  /** `onChange` runs once the files have stopped changing, and never twice at once. */
  start(onChange: () => Promise<void>): void {
    let isPending = false;
    const poll = async (): Promise<void> => {
      const changes = [...this.#stamps]
        .map(([path, before]) => ({ path, before, now: stampOf(path) }))
        .filter(({ before, now }) => before !== now);
      for (const { path, now } of changes) this.#stamps.set(path, now);
      if (isPending && changes.length === 0) await onChange();
      isPending = changes.length > 0;
      if (!this.#isStopped) this.#timer = setTimeout(poll, POLL_MS);
    };
    this.#timer = setTimeout(poll, POLL_MS);
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${[ino, size, mtimeMs, ctimeMs]}`;
  } catch {
    return "missing";
  }
}
