import type { Resource } from "@cesium/engine";
import { decodeText } from "../input/decode.js";
import { checkShape } from "../scenario/check-shape.js";
import type { Design, DesignFile, FleetText } from "../scenario/design.js";
import { gatherFleets } from "../scenario/gather-fleets.js";
import { gatherPlaces, namesPlaces, type PlaceSources } from "../scenario/gather-places.js";
import { looksLikeNotation, parseNotation } from "../scenario/notation.js";
import type { Overrides } from "../scenario/overrides.js";
import type { ParsedDesign } from "../scenario/parse-design.js";
import { createScenario, type Scenario } from "../scenario/scenario.js";
import { RgtwError, withDetails } from "../support/errors.js";
import type { Packet } from "../validate/packet.js";

/** A design as an object, the notation or a file's text; a scenario; our own CZML as packets; or a URL or file of any of those. */
export type RgtwSource = DesignFile | Scenario | readonly Packet[] | string | URL | Resource | Blob;

/** A scenario's overrides, in which sites and areas may also be named: by a URL, a position or a country. */
export type OpenOptions = Omit<Overrides, keyof PlaceSources> & PlaceSources;

/** Where a design came from, and what its server wanted to be sent. */
interface Origin {
  readonly url: URL;
  readonly headers: HeadersInit;
  readonly query: URLSearchParams;
}

/** The scenario, if it can be had without waiting. */
export function openAtOnce(source: RgtwSource, options: OpenOptions): Scenario | undefined {
  if (isScenario(source) && Object.keys(options).length === 0) return source;
  const design = designAtHand(source);
  if (design === undefined || namesPlaces(options) || namesPlaces(Object(design))) return undefined;
  // The readers of real satellites are loaded on demand.
  if (design.fleets?.length || options.fleets?.length) return undefined;
  return createScenario(design, options as Overrides);
}

function isScenario(source: RgtwSource): source is Scenario {
  return typeof source === "object" && source !== null && "design" in source && "satellites" in source;
}

function designAtHand(source: RgtwSource): Design | undefined {
  if (typeof source === "string") return looksLikeNotation(source) ? parseNotation(source) : undefined;
  if (isScenario(source)) return source.design;
  const isElsewhere =
    Array.isArray(source) ||
    source instanceof URL ||
    source instanceof Blob ||
    "fetchArrayBuffer" in Object(source);
  if (isElsewhere) return undefined;
  return checkShape(source);
}

export async function open(source: RgtwSource, options: OpenOptions): Promise<Scenario> {
  const { design: named, locate, origin } = await openDesign(source);
  const fetchFile = (file: string, isOwn: boolean): Promise<Uint8Array> => {
    if (!isOwn || !(source instanceof Blob))
      return isOwn && origin ? fetchBeside(file, origin) : fetchBytes(toUrl(file));
    const remedy = "Put its contents in the design, or open the design by its URL.";
    throw new RgtwError("The design names a file, which cannot be read from here.", { file, remedy });
  };
  const fleetTexts =
    (isOwn: boolean) =>
    async (path: string): Promise<FleetText[]> => {
      // A query may hold a key, which must not reach the design.
      const file = path.replace(/[?#].*/s, "").replace(/^.*\//, "");
      const bytes = await fetchFile(path, isOwn);
      return [{ file, text: withDetails({ file }, () => decodeText(bytes).text) }];
    };
  const design = await gatherFleets(named, fleetTexts(true));
  const added = await gatherFleets(options, fleetTexts(false));
  const warnings: string[] = [];
  const places = await gatherPlaces(design, options, {
    warn: (warning) => void warnings.push(warning),
    async read(file, isOwn) {
      const { readPlaces } = await import("../input/read-places.js");
      const sidecar = async (ending: string): Promise<Uint8Array | undefined> => {
        const path = file.replace(
          /\.shp(?=$|[?#])/i,
          (shp) => `.${shp === ".SHP" ? ending.toUpperCase() : ending}`,
        );
        return path === file ? undefined : fetchFile(path, isOwn).catch(() => undefined);
      };
      return readPlaces(await fetchFile(file, isOwn), {
        file,
        sidecar,
        onWarning: (warning) => warnings.push(`${file}: ${warning}`),
      });
    },
  });
  const scenario = withDetails(locate, () => createScenario(design, { ...added, ...places }));
  return { ...scenario, warnings: [...warnings, ...scenario.warnings] };
}

async function openDesign(source: RgtwSource): Promise<ParsedDesign & { origin?: Origin | undefined }> {
  const design = designAtHand(source);
  if (design) return { design, locate: () => ({}) };
  // The parsers are half the plugin's size, and most pages never need them.
  const { parseLocatedDesign } = await import("../scenario/parse-design.js");
  const { text, name, origin } = await read(source);
  return { ...parseLocatedDesign(text, name), origin };
}

async function read(source: RgtwSource): Promise<{ text: string; name?: string; origin?: Origin }> {
  if (Array.isArray(source)) return { text: JSON.stringify(source.slice(0, 1)) };
  if (source instanceof Blob) return { text: await blobText(source), name: (source as File).name };
  if (typeof source === "string" && /^\s*[[{]|\n/.test(source)) return { text: source };

  const resource = typeof source === "object" && "fetchArrayBuffer" in source ? source : undefined;
  const url = toUrl(resource?.url ?? `${source}`, "neither a design nor a URL");
  const origin = {
    url,
    headers: resource?.headers ?? {},
    query: new URLSearchParams(resource ? url.search : ""),
  };
  const bytes = await fetchBytes(url, origin.headers);
  const name = url.pathname.split("/").at(-1) ?? url.href;
  return { text: withDetails({ file: name }, () => decodeText(bytes).text), name, origin };
}

function toUrl(address: string, fault = "not a URL"): URL {
  const base = globalThis.document?.baseURI;
  if (URL.canParse(address, base)) return new URL(address, base);
  throw new RgtwError(`is ${fault}.`, {
    value: address,
    remedy: "For a path in Node, use loadScenario from rgtw/node.",
  });
}

/** A `Resource`'s headers and query may hold a key, so they go to its own origin and no other. */
function fetchBeside(path: string, { url: base, headers, query }: Origin): Promise<Uint8Array> {
  if (!URL.canParse(path, base)) return fetchBytes(toUrl(path));
  const url = new URL(path, base);
  if (url.origin !== base.origin) return fetchBytes(url);
  const own = new Set(url.searchParams.keys());
  for (const [key, value] of query) if (!own.has(key)) url.searchParams.append(key, value);
  return fetchBytes(url, headers);
}

export async function blobText(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  return withDetails({ file: (blob as File).name }, () => decodeText(bytes).text);
}

async function fetchBytes(url: URL, headers: HeadersInit = {}): Promise<Uint8Array> {
  const response = await fetch(url, { headers }).catch(() => undefined);
  const bytes = response?.ok ? new Uint8Array(await response.arrayBuffer()) : undefined;
  // Development servers answer any unknown path with the site's own page.
  const isPage = /^\s*<(!doctype )?html/i.test(new TextDecoder().decode(bytes?.subarray(0, 1000)));
  if (bytes && !isPage) return bytes;
  const reason = response
    ? `the server answered ${isPage ? "with a web page" : response.status}`
    : "there was no answer";
  throw new RgtwError(`Cannot fetch it: ${reason}.`, { file: url.href, remedy: "Check the URL." });
}
