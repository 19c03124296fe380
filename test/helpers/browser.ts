import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";
import { testNeeding } from "./requirements.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const executablePath = [
  process.env.CHROME_PATH,
  ...(process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
].find((path) => path && existsSync(path));

export const testInBrowser = testNeeding(
  executablePath,
  "install Chrome, or run: sudo apt-get install chromium",
);

export function launch() {
  const software = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];
  const quiet = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args: [...software, ...quiet, "--no-first-run"] });
}

/** A page that adds each console error, and each request to another host, to `problems`. */
export async function watchedPage(browser, problems, options) {
  const context = await browser.newContext(options);
  await context.route(
    ({ protocol, hostname }) => protocol.startsWith("http") && hostname !== "127.0.0.1",
    (route) => {
      problems.push(`outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.setDefaultTimeout(300_000);
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.stack));
  return page;
}

/** Runs `body` on such a page, and fails on any problem. */
export async function withPage(body, options = {}) {
  const browser = await launch();
  try {
    const problems = [];
    const page = await watchedPage(browser, problems, { viewport: { width: 1100, height: 700 }, ...options });
    const result = await body(page).catch((error) => {
      throw new Error([error.stack, ...problems].join("\n"));
    });
    if (problems.length > 0) throw new Error(problems.join("\n"));
    return result;
  } finally {
    await browser.close();
  }
}

/** Keeps a picture in out/screenshots for a person to look at. */
export function screenshot(page, name, options = {}) {
  mkdirSync("out/screenshots", { recursive: true });
  return page.screenshot({ path: `out/screenshots/${name}.png`, ...options });
}

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Serves `pages` by path, and `folders` by path prefix, for as long as `body` runs. */
export async function withSite({ pages = {}, folders = {} }, body) {
  const server = createServer((request, response) => {
    const path = new URL(request.url, "http://127.0.0.1").pathname.replace(/\/$/, "/index.html");
    const prefix = Object.keys(folders).find((each) => path.startsWith(each));
    const file = prefix && join(folders[prefix], path.slice(prefix.length));
    const contents = pages[path] ?? (file && existsSync(file) ? readFileSync(file) : undefined);
    const status = contents !== undefined ? 200 : path === "/favicon.ico" ? 204 : 404;
    response
      .writeHead(status, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" })
      .end(contents);
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  try {
    return await body(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.closeAllConnections();
    server.close();
  }
}
