// Opens what must be fetched or parsed first. It is loaded on demand, since many pages have their design at hand.
import { looksLikeFleet } from "../fleet/sources.js";
import { decodeText } from "../input/decode.js";
import type { FleetText } from "../scenario/design.js";
import { gatherFleets } from "../scenario/gather-fleets.js";
import { gatherPlaces } from "../scenario/gather-places.js";
import type { ParsedDesign } from "../scenario/parse-design.js";
import { embeddedProvenance, looksLikeCzml } from "../scenario/provenance.js";
import { createScenario, type Scenario } from "../scenario/scenario.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { designAtHand, type OpenOptions, type RgtwSource } from "./open.js";

/** Where a design came from, and what its server wanted to be sent. */
interface Origin {
  readonly url: URL;
  readonly headers: HeadersInit;
  readonly query: URLSearchParams;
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
  // The parsers are large, and a design at hand does not need them.
  const { parseLocatedDesign } = await import("../scenario/parse-design.js");
  const { text, name, origin } = await read(source);
  return { ...parseLocatedDesign(text, name), origin };
}

async function read(source: RgtwSource): Promise<{ text: string; name?: string; origin?: Origin }> {
  if (Array.isArray(source)) return { text: JSON.stringify(source.slice(0, 1)) };
  if (source instanceof Blob) return { text: await blobText(source), name: (source as File).name };
  if (typeof source === "string" && /^\s*[[{<]|[\r\n]/.test(source)) return { text: source };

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

/** The packets of a CZML file that cannot be drawn from a design of its own. Any other file gives nothing. */
export async function plainCzmlOf(file: Blob): Promise<unknown> {
  const text = await blobText(file);
  // OMM as JSON is a list of objects too.
  if (!looksLikeCzml(text) || looksLikeFleet(text)) return undefined;
  const design = embeddedProvenance(text)?.design;
  // A fleet that was too long to embed only names its file.
  return design && !design.fleets?.some(({ texts }) => !texts) ? undefined : JSON.parse(text);
}

async function blobText(blob: Blob): Promise<string> {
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
