import type { Resource } from "cesium";
import { decodeText } from "../input/decode.js";
import type { SiteDesign } from "../input/site.js";
import type { Design } from "../scenario/design.js";
import { looksLikeNotation } from "../scenario/notation.js";
import type { Overrides } from "../scenario/overrides.js";
import { createScenario, type Scenario } from "../scenario/scenario.js";
import { RgtwError, withDetails } from "../support/errors.js";
import type { Packet } from "../validate/packet.js";

/** A design as an object, the notation or a file's text; a scenario; our own CZML as packets; or a URL or file of any of those. */
export type RgtwSource = Design | Scenario | readonly Packet[] | string | URL | Resource | Blob;

/** The scenario, if it can be had without waiting. */
export function openAtOnce(source: RgtwSource, overrides: Overrides): Scenario | undefined {
  if (typeof source === "string")
    return looksLikeNotation(source) ? createScenario(source, overrides) : undefined;
  if (typeof source !== "object" || source === null) return createScenario(source, overrides);
  if ("design" in source && "satellites" in source)
    return Object.keys(overrides).length > 0 ? createScenario(source.design, overrides) : source;
  const isElsewhere =
    Array.isArray(source) || source instanceof URL || source instanceof Blob || "fetchArrayBuffer" in source;
  return isElsewhere ? undefined : createScenario(source as Design, overrides);
}

export async function open(source: RgtwSource, overrides: Overrides): Promise<Scenario> {
  // The parsers are half the plugin's size, and most pages never need them.
  const { parseLocatedDesign } = await import("../scenario/parse-design.js");
  const { text, name, url } = await read(source);
  const { design, locate } = parseLocatedDesign(text, name);
  const sites = async (field: "targets" | "stations"): Promise<readonly SiteDesign[] | undefined> => {
    const path = design[field];
    if (overrides[field] || typeof path !== "string" || !url) return overrides[field];
    const { parseSites } = await import("../input/parse-sites.js");
    return parseSites(await fetchText(new URL(path, url)), { file: path });
  };
  const [targets, stations] = [await sites("targets"), await sites("stations")];
  return withDetails(locate, () => createScenario(design, { ...overrides, targets, stations }));
}

async function read(source: RgtwSource): Promise<{ text: string; name?: string; url?: URL }> {
  if (Array.isArray(source)) return { text: JSON.stringify(source.slice(0, 1)) };
  if (source instanceof Blob) return { text: await blobText(source), name: (source as File).name };
  if (typeof source === "string" && /^\s*[[{]|\n/.test(source)) return { text: source };

  const address = typeof source === "object" && "fetchArrayBuffer" in source ? source.url : `${source}`;
  const base = globalThis.document?.baseURI;
  if (!URL.canParse(address, base)) {
    throw new RgtwError("is neither a design nor a URL.", {
      value: address,
      remedy: "For a path in Node, use loadScenario from rgtw/node.",
    });
  }
  const url = new URL(address, base);
  const headers = typeof source === "object" && "headers" in source ? source.headers : {};
  return { text: await fetchText(url, headers), name: url.pathname.split("/").at(-1) ?? address, url };
}

export async function blobText(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  return withDetails({ file: (blob as File).name }, () => decodeText(bytes).text);
}

async function fetchText(url: URL, headers: HeadersInit = {}): Promise<string> {
  const response = await fetch(url, { headers }).catch(() => undefined);
  const text = response?.ok ? await blobText(await response.blob()) : undefined;
  // Development servers answer any unknown path with the site's own page.
  const isPage = /^\s*<(!doctype )?html/i.test(text ?? "");
  if (text !== undefined && !isPage) return text;
  const reason = response
    ? `the server answered ${isPage ? "with a web page" : response.status}`
    : "there was no answer";
  throw new RgtwError(`Cannot fetch it: ${reason}.`, { file: url.href, remedy: "Check the URL." });
}
