import type { SearchOptions } from "../../search/options.js";
import { searchConstellationsAsync } from "../../search/parallel.js";
import type { SearchResult, Solution } from "../../search/result.js";

/** This worker only plans the search and checks its answers. The searching is shared among workers of its own. */
export function search(
  options: SearchOptions,
  onProgress: (fraction: number, front: readonly Solution[]) => void,
  signal: AbortSignal,
): Promise<SearchResult> {
  const createWorker = (): Worker => new Worker("search-worker.js", { type: "module" });
  return searchConstellationsAsync({ ...options, onProgress, signal, createWorker });
}
