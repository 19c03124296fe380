// Where scenes come from: the server's file, the address, a sample, or a file of the user's.
import type { Design } from "../../scenario/design.js";
import type { Opening } from "../../server/site-opening.js";
import { byId } from "../page/dom.js";
import { clearMessages, report } from "../page/message.js";
import { fromHash, toHash } from "../state/link.js";
import { Background } from "../work/background.js";

/** The designs in samples/, put here by the build. */
declare const PRESETS: readonly Design[];

export interface Arrival {
  readonly opening: Omit<Opening, "design"> & { readonly design?: Design | string | undefined };
  readonly czml?: string | undefined;
  /** `start` and `reload` are the server's own scene. */
  readonly from: "start" | "reload" | "link" | "user";
}

type Show = (arrival: Arrival) => Promise<void>;

export async function startSources(show: Show): Promise<void> {
  const attempt = async (get: () => Promise<Arrival | undefined> | Arrival): Promise<boolean> => {
    try {
      const arrival = await get();
      if (!arrival) return false;
      if (arrival.from === "user" || arrival.from === "link") clearMessages();
      report("link");
      await show(arrival);
      return true;
    } catch (error) {
      report("file", error);
      return false;
    }
  };
  const openLink = (): Promise<boolean> =>
    attempt(async () => ({ opening: { design: await fromHash(location.hash) }, from: "link" }));

  const presets = byId<HTMLSelectElement>("presets");
  presets.append(...PRESETS.map(({ name }, index) => new Option(name, `${index}`)));
  presets.onchange = () => {
    const design = presets.value === "" ? undefined : PRESETS[Number(presets.value)];
    if (design) attempt(() => ({ opening: { design }, from: "user" }));
    if (document.activeElement !== presets) presets.value = "";
  };
  // Not at once, or the arrow keys could never get past the first.
  presets.onblur = () => {
    presets.value = "";
  };

  const reader = new Background("read");
  acceptFiles((file) =>
    attempt(async () => {
      const read = await reader.run({ file: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
      return read && { ...read, from: "user" };
    }),
  );
  addEventListener("hashchange", () => location.hash && openLink());

  const start = await fetchStart("start");
  // An address that only mirrors the file must not hide later changes to the file.
  const isLinked = location.hash !== "" && !history.state?.mirrorsFile && (await openLink());
  if (!isLinked) await attempt(() => start);
  else if (start.opening.revision) await sayIfNotTheFile(start.opening);
  if (start.opening.error) report("file", start.opening.error);
  watchServer(start.opening.revision, () =>
    attempt(async () => {
      const arrival = await fetchStart("reload");
      report("file", arrival.opening.error);
      return arrival.opening.error ? undefined : arrival;
    }),
  );
}

/** An address kept from an earlier visit looks just like the file, and hides what has been saved since. */
async function sayIfNotTheFile({ design, file }: Arrival["opening"]): Promise<void> {
  if (typeof design === "object" && `#${await toHash(design)}` === location.hash) return;
  report("link", `This is the design in the address, not ${file}. To see the file, cut the address at #.`);
}

async function fetchStart(from: Arrival["from"]): Promise<Arrival> {
  const get = async (name: string): Promise<Response> => {
    const response = await fetch(name, { cache: "no-cache" });
    if (!response.ok) throw new Error(`Cannot fetch ${name}: the server answered ${response.status}.`);
    return response;
  };
  const opening: Opening = await (await get("start.json")).json();
  return { opening, from, czml: opening.isForeign ? await (await get("scene.czml")).text() : undefined };
}

function watchServer(revision: string | undefined, reload: () => Promise<unknown>): void {
  if (revision === undefined) return;
  let [seen, queue] = [revision, Promise.resolve<unknown>(undefined)];
  let events: EventSource | undefined;
  const listen = (): void => {
    events?.close();
    // A browser allows six connections to a server, so hidden tabs give theirs up, and catch up later.
    if (document.hidden) return;
    events = new EventSource("events");
    events.onmessage = ({ data }) => {
      report("server");
      if (data !== seen) queue = queue.then(reload);
      seen = data;
    };
    events.onerror = () => report("server", "rgtw view has stopped. Start it again to carry on.");
  };
  document.addEventListener("visibilitychange", listen);
  addEventListener("beforeunload", () => events && Object.assign(events, { onerror: null }));
  listen();
}

function acceptFiles(open: (file: File) => void): void {
  const picker = byId<HTMLInputElement>("file");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files?.[0]) open(picker.files[0]);
    picker.value = "";
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    open(file);
  });
}
