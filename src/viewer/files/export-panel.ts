import { FORMATS, type Format, type FormatInput, type FormatName } from "../../export/formats.js";
import type { ExportOptions } from "../../export/options.js";
import { formatBytes } from "../../support/format.js";
import { redundancy } from "../coverage/study.js";
import { budgetOptions } from "../design/budget.js";
import { byId, element, say, showWarnings } from "../page/dom.js";
import { toHash } from "../state/link.js";
import type { Store } from "../state/store.js";
import { messageOf } from "../state/terms.js";
import { Background } from "../work/background.js";
import type { Download } from "../work/download.js";

/** Downloads and the link, all of the design that is on the globe. */
export function startExportPanel(store: Store): void {
  const menu = byId<HTMLSelectElement>("format");
  const settings = [...byId("format-fields").querySelectorAll<HTMLInputElement>("[name]")];
  const tell = (text: string, { isError = false, warnings = [] as readonly string[] } = {}): void => {
    say("export-status", text, { isError });
    showWarnings("export-warnings", warnings);
    if (text) byId("export-result").scrollIntoView({ block: "nearest" });
  };
  const background = new Background("download");
  const download = async (what: Download, options: ExportOptions = {}): Promise<void> => {
    const { scenario, lost } = store;
    if (!scenario) return;
    tell("Writing…");
    try {
      const order = {
        design: scenario.design,
        what,
        options,
        report: { ...redundancy(), ...budgetOptions() },
      };
      const made = await background.run(order, (share) =>
        say("export-status", `Writing: ${Math.floor(100 * share)}%`),
      );
      if (!made) return;
      const href = URL.createObjectURL(made.blob);
      element("a", { href, download: made.name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      const whole =
        lost.length > 0 ? ["It is of the whole design, with the satellites that you marked as lost."] : [];
      tell(`Downloaded ${made.name}, ${formatBytes(made.blob.size)}.`, {
        warnings: [...made.warnings, ...whole],
      });
    } catch (error) {
      tell(messageOf(error), { isError: true });
    }
  };
  for (const button of byId("export").querySelectorAll<HTMLElement>("[data-download]"))
    button.onclick = () => download(button.dataset.download as Download);

  menu.append(...Object.keys(FORMATS).map((name) => new Option(formatLabel(name), name)));
  const describe = (): void => {
    const { summary, takes }: Format = FORMATS[menu.value as FormatName];
    const text = summary
      .replace("a folder", "a zip of files")
      .replace(/^the same( elements)?/, "the TLEs' elements");
    byId("format-summary").textContent = `${text.replace(/^./, (letter) => letter.toUpperCase())}.`;
    for (const each of settings)
      each.closest("label")?.toggleAttribute("hidden", !takes.includes(each.name as FormatInput));
  };
  menu.onchange = describe;
  describe();
  byId("download-format").onclick = () => {
    const given = settings.filter((each) => each.value !== "" && !each.closest("label")?.hidden);
    const options = given.map(({ name, type, value }) => [name, type === "number" ? Number(value) : value]);
    download(menu.value as FormatName, Object.fromEntries(options));
  };

  byId("copy-link").onclick = async () => {
    const hash = store.scenario && (await toHash(store.scenario.design));
    if (!hash)
      return tell("This design has too many sites or corners for a link. Download it instead.", {
        isError: true,
      });
    try {
      await navigator.clipboard.writeText(new URL(`#${hash}`, location.href).href);
      const isLocal = ["127.0.0.1", "localhost"].includes(location.hostname);
      tell(isLocal ? "Copied. It opens on any computer that runs rgtw view on this port." : "Copied.");
    } catch {
      tell("The browser does not allow copying here. Copy the link from its address bar.", { isError: true });
    }
  };
  store.onChange(() => tell(""));
}

/** Such as `OMM JSON`. */
function formatLabel(name: string): string {
  return name.toUpperCase().replace("-", " ").replace("GEO", "Geo").replace("CONNECT", "Connect");
}
