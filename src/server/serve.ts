import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { errorCode } from "../files/file-errors.js";
import type { LoadOptions } from "../files/load.js";
import type { Design } from "../scenario/design.js";
import { RgtwError } from "../support/errors.js";
import { Watcher } from "./serve-watch.js";
import { CONTENT_POLICY, viewerAssets } from "./site-assets.js";
import { openForViewer } from "./site-opening.js";

export interface ServeOptions extends LoadOptions {
  /** 0 takes any free port. The default is 8043, or the next that is free. */
  readonly port?: number | undefined;
  /** Called after each save of a watched file, with the message if it cannot be shown. */
  readonly onReload?: ((error: string | undefined) => void) | undefined;
}

export interface ViewerServer {
  /** Such as `http://127.0.0.1:8043/`. */
  readonly url: string;
  readonly warnings: readonly string[];
  close(): Promise<void>;
}

const DEFAULT_PORT = 8043;
const PORTS_TRIED = 100;
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".czml": "application/json",
  ".xml": "application/xml",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".wasm": "application/wasm",
};
const HEADERS = {
  "content-security-policy": `${CONTENT_POLICY}; frame-ancestors 'self'`,
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "x-dns-prefetch-control": "off",
  "referrer-policy": "no-referrer",
  "cache-control": "no-cache",
};

/**
 * Serves the viewer on 127.0.0.1, showing a design, an archive or any CZML, or a sample if given nothing.
 * Open pages follow changes to the file.
 *
 * @example
 * const { url, close } = await serveViewer("seoul.yaml", { port: 0 });
 */
export async function serveViewer(
  source?: string | Design,
  options: ServeOptions = {},
): Promise<ViewerServer> {
  const { port, onReload, ...loading } = options;
  if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65_535)) {
    const remedy = "Use a whole number up to 65535, or 0 for any free port.";
    throw new RgtwError("is not a port.", { field: "port", value: port, remedy });
  }
  const assets = viewerAssets({ withDecoders: true });
  const watcher = new Watcher();
  const onRead = (path: string): void => {
    if (source !== "-") watcher.add(path);
    loading.onRead?.(path);
  };
  let opened = await openForViewer(source, { ...loading, onRead });
  let error: string | undefined;
  let revision = watcher.isWatching ? randomUUID() : undefined;
  const listeners = new Set<ServerResponse>();

  const respond = async (request: IncomingMessage, response: ServerResponse): Promise<unknown> => {
    const send = (status: number, body: string | Buffer, type = "text/plain; charset=utf-8"): unknown =>
      response.writeHead(status, { ...HEADERS, "content-type": type }).end(body);
    // Any other name is some site that has pointed its DNS here. The port is free, for tunnels.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? ""))
      return send(403, "The viewer answers only to 127.0.0.1 and localhost.\n");
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.setHeader("allow", "GET, HEAD");
      return send(405, "The viewer is read-only.\n");
    }
    // The name is only ever looked up in a list, never joined to a folder.
    const name = request.url?.replace(/\?.*/, "").slice(1) || "index.html";
    if (name === "events") {
      response.writeHead(200, { ...HEADERS, "content-type": "text/event-stream" });
      listeners.add(response.on("close", () => listeners.delete(response)));
      return response.write(`data: ${revision}\n\n`);
    }
    const path = assets.get(name);
    const body =
      name === "start.json"
        ? JSON.stringify({ ...opened.opening, error, revision })
        : name === "scene.czml"
          ? opened.czml
          : path && (await readFile(path).catch(() => undefined));
    return body === undefined ? send(404, "Not found.\n") : send(200, body, TYPES[extname(name)]);
  };
  const server = createServer(respond);
  await listen(server, port);

  if (watcher.isWatching) {
    watcher.start(async () => {
      try {
        opened = await openForViewer(source, { ...loading, onRead });
        error = undefined;
      } catch (failure) {
        error = (failure as Error).message;
      }
      revision = randomUUID();
      for (const listener of listeners) listener.write(`data: ${revision}\n\n`);
      onReload?.(error);
    });
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    warnings: opened.warnings,
    close() {
      watcher.stop();
      const closed = new Promise<void>((done) => server.close(() => done()));
      server.closeAllConnections();
      return closed;
    },
  };
}

async function listen(server: Server, chosen: number | undefined): Promise<void> {
  for (let port = chosen ?? DEFAULT_PORT; ; port++) {
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
      return;
    } catch (error) {
      const code = errorCode(error);
      if (chosen === undefined && port < DEFAULT_PORT + PORTS_TRIED) continue;
      throw new RgtwError(code === "EADDRINUSE" ? "is in use." : `cannot be opened (${code}).`, {
        field: "port",
        value: port,
        remedy: "Choose another, or 0 for any free port.",
      });
    }
  }
}
