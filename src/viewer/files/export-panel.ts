import { formatBytes } from "../../support/format.js";
import { byId, element } from "../page/dom.js";
import { toHash } from "../state/link.js";
import { type Store, withoutDefaults } from "../state/store.js";
import { Background } from "../work/background.js";
import type { Format } from "../work/jobs.js";

/** Downloads and the link, all of the design that is on the globe. */
export function startExportPanel(store: Store): void {
  const say = (text: string): void => {
    byId("export-status").textContent = text;
  };
  for (const button of byId("export").querySelectorAll<HTMLElement>("[data-format]")) {
    const format = button.dataset.format as Format;
    const background = new Background("download");
    button.onclick = async () => {
      const { scenario } = store;
      if (!scenario) return;
      const words = scenario.name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["design"];
      const download = `${words.join("-").slice(0, 60)}.${format}`;
      const design = format === "yaml" ? withoutDefaults(scenario.design) : scenario.design;
      say(`Writing ${download}…`);
      try {
        const blob = await background.run({ design, format }, (share) =>
          say(`Writing ${download}: ${Math.floor(100 * share)}%`),
        );
        if (!blob) return;
        const href = URL.createObjectURL(blob);
        element("a", { href, download }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
        say(`Downloaded ${download}, ${formatBytes(blob.size)}.`);
      } catch (error) {
        say((error as Error).message);
      }
    };
  }

  byId("copy-link").onclick = async () => {
    const hash = store.scenario && (await toHash(store.scenario.design));
    if (!hash) return say("This design has too many sites for a link. Download it instead.");
    try {
      await navigator.clipboard.writeText(new URL(`#${hash}`, location.href).href);
      const isLocal = ["127.0.0.1", "localhost"].includes(location.hostname);
      say(isLocal ? "Copied. It opens on any computer that runs rgtw view on this port." : "Copied.");
    } catch {
      say("The browser does not allow copying here. Copy the link from its address bar.");
    }
  };
  store.onChange(() => say(""));
}
