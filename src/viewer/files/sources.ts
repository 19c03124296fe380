// Where scenes come from: the server's file, the address, a sample, or a file of the user's.
import type { Design } from "../../scenario/design.js";
import type { Opening } from "../../server/site-opening.js";
import { byId } from "../page/dom.js";
import { clearMessages, report } from "../page/message.js";
import { fromHash, toHash } from "../state/link.js";
import { Background } from "../work/background.js";
import type { ReadPlaces } from "../work/read.js";

/** The designs in samples/, listed here by the build. */
declare const PRESETS: readonly { readonly name: string; readonly path: string }[];

export interface Arrival {
  readonly opening: Omit<Opening, "design"> & { readonly design?: Design | string | undefined };
  readonly czml?: string | undefined;
  /** `start` and `reload` are the server's own scene. */
  readonly from: "start" | "reload" | "link" | "user";
}

type Show = (arrival: Arrival) => Promise<void>;

export async function startSources(
  show: Show,
  addPlaces: (file: string, places: ReadPlaces) => void,
): Promise<void> {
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
  let latestPreset: unknown;
  presets.append(...PRESETS.map(({ name }, index) => new Option(name, `${index}`)));
  presets.onchange = () => {
    const preset = presets.value === "" ? undefined : PRESETS[Number(presets.value)];
    latestPreset = preset;
    if (preset) {
      attempt(async () => {
        const design: Design = await (await fetchFile(preset.path)).json();
        return preset === latestPreset ? { opening: { design }, from: "user" } : undefined;
      });
    }
    if (document.activeElement !== presets) presets.value = "";
  };
  // Not at once, or the arrow keys could never get past the first.
  presets.onblur = () => {
    presets.value = "";
  };

  const reader = new Background("read");
  acceptFiles((file, beside) =>
    attempt(async () => {
      const bytesOf = async (each: File): Promise<Uint8Array> => new Uint8Array(await each.arrayBuffer());
      const sidecars: Record<string, Uint8Array> = {};
      for (const each of beside) sidecars[each.name.slice(-3).toLowerCase()] = await bytesOf(each);
      const read = await reader.run({ file: file.name, bytes: await bytesOf(file), sidecars });
      if (!read || "opening" in read) return read && { ...read, from: "user" };
      report("file");
      addPlaces(file.name, read);
      return undefined;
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

async function fetchFile(name: string): Promise<Response> {
  const response = await fetch(name, { cache: "no-cache" });
  if (!response.ok) throw new Error(`Cannot fetch ${name}: the server answered ${response.status}.`);
  return response;
}

async function fetchStart(from: Arrival["from"]): Promise<Arrival> {
  const opening: Opening = await (await fetchFile("start.json")).json();
  return {
    opening,
    from,
    czml: opening.isForeign ? await (await fetchFile("scene.czml")).text() : undefined,
  };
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

/** Whether a file is one of those that go with a shapefile's .shp. */
function isSidecar({ name }: File, shp: File): boolean {
  const stem = /^(.*)\.(dbf|prj|cpg|shx|sb[nx]|qix|qmd|qpj|shp\.xml)$/i.exec(name)?.[1];
  return stem !== undefined && `${stem}.shp`.toLowerCase() === shp.name.toLowerCase();
}

function acceptFiles(open: (file: File, sidecars: readonly File[]) => Promise<unknown>): void {
  // One after another, so that a design and its sites can come together.
  const openAll = async (files: FileList | null | undefined): Promise<void> => {
    const isDesign = ({ name }: File): number => Number(/\.(ya?ml|czml)$/i.test(name));
    const all = [...(files ?? [])].sort((a, b) => isDesign(b) - isDesign(a));
    for (const file of all.filter((each) => !all.some((other) => isSidecar(each, other))))
      await open(
        file,
        all.filter((each) => isSidecar(each, file)),
      );
  };
  const picker = byId<HTMLInputElement>("file");
  byId("open").onclick = byId("open-places").onclick = () => picker.click();
  picker.onchange = () => {
    openAll(picker.files);
    picker.value = "";
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openAll(event.dataTransfer.files);
  });
}
