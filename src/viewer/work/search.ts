import { type SearchOptions, type SearchResult, searchConstellations } from "../../search/search.js";

export function search(options: SearchOptions, onProgress: (fraction: number) => void): SearchResult {
  return searchConstellations({ ...options, onProgress });
}
