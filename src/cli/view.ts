import { type Command, Option } from "commander";
import { formatBytes, formatCount } from "../support/format.js";
import { type DesignFlags, designCommand, examples, loadOptions, toNumber, toOutputPath } from "./options.js";
import { claimOutput } from "./outputs.js";
import { print, tell, warn } from "./terminal.js";

interface ViewFlags extends DesignFlags {
  readonly port?: number;
  readonly open: boolean;
  readonly static?: string;
}

export function addView(program: Command): void {
  designCommand(program, "view", { argument: "[design]", ignores: [] })
    .description("Show a design or any CZML on a globe, and edit the design live. It works offline.")
    .option("--port <number>", "0 for any free port (default: 8043, or the next that is free)", toNumber)
    .option("--no-open", "print the address without opening a browser")
    .addOption(
      new Option("--static <folder>", "write the viewer as a site instead")
        .argParser(toOutputPath)
        .conflicts("port"),
    )
    .addHelpText(
      "after",
      examples("view", "view 43:24,44,3", "view demo.czml", "view design.yaml --static public/demo"),
    )
    .action((source: string | undefined, flags: ViewFlags) =>
      flags.static === undefined ? serve(source, flags) : writeSite(flags.static, source, flags),
    );
}

async function serve(source: string | undefined, flags: ViewFlags): Promise<void> {
  const { serveViewer } = await import("../server/serve.js");
  const { url, warnings } = await serveViewer(source, {
    ...loadOptions(flags),
    port: flags.port,
    onReload: (error) => tell(error === undefined ? "Reloaded." : `error: ${error}`),
  });
  for (const warning of warnings) warn(warning);
  await print([url]);
  tell("The viewer is running. Press Ctrl-C to stop it.");
  if (flags.open) await openBrowser(url);
}

async function writeSite(folder: string, source: string | undefined, flags: ViewFlags): Promise<void> {
  await claimOutput(folder, "site");
  const { saveViewerSite } = await import("../server/site.js");
  const { files, bytes, warnings } = await saveViewerSite(folder, source, loadOptions(flags));
  for (const warning of warnings) warn(warning);
  tell(
    `Wrote ${folder}: ${formatCount(files.length, "file")}, ${formatBytes(bytes)}. Put it on any web server.`,
  );
}

async function openBrowser(url: string): Promise<void> {
  const { spawn } = await import("node:child_process");
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };
  spawn(openers[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => tell("No browser could be started, so open that address yourself."))
    .unref();
}
