import { signal } from "@preact/signals";
import { Fragment, type VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { FORMATS, type Format, type FormatInput, type FormatName } from "../../export/formats.js";
import { type ExportOptions, TOOLS } from "../../export/options.js";
import type { Design } from "../../scenario/design.js";
import { formatBytes } from "../../support/format.js";
import { redundancy } from "../coverage/study.js";
import { budgetOptions } from "../design/budget.js";
import { element } from "../page/dom.js";
import { type Choices, Setting } from "../page/inputs.js";
import { Status, Warnings } from "../page/parts.js";
import { toHash } from "../state/link.js";
import { state, view } from "../state/page.js";
import type { Download } from "../work/download.js";
import { Task } from "../work/task.js";

/** Each with its word on the button, and its hint. */
const OWN: readonly (readonly [Download, string, string])[] = [
  ["yaml", "design", "YAML, which every rgtw command reads."],
  ["report", "report", "Coverage tables and plots, as one page."],
  ["passes", "passes", "Every pass over every site, as CSV."],
  ["eclipses", "eclipses", "Every eclipse of every satellite, as CSV."],
  ["czml", "CZML", "This scene, for any CesiumJS viewer."],
];

/** The options that a format may take. Its other inputs are in the design. */
const OPTIONS = {
  for: { choices: { "": "Any tool", ...labelled(TOOLS) } },
  frame: { choices: { "": "Default", inertial: "Inertial", fixed: "Earth-fixed" } },
  stepS: { placeholder: "automatic" },
  toleranceM: { placeholder: "automatic" },
  firstNumber: { placeholder: "90001" },
} satisfies Partial<Record<FormatInput, { choices?: Choices; placeholder?: string }>>;

/** The newest first. Each has its own worker, so none cancels another. */
const downloads = signal<readonly Task<"download">[]>([]);

async function download(what: Download, options: ExportOptions = {}): Promise<void> {
  if (!state.scenario) return;
  const order = {
    design: state.scenario.design,
    what,
    options,
    report: { ...redundancy(), dop: view.showsDilution.value, ...budgetOptions() },
  };
  const busy = downloads.value.filter(({ isBusy }) => isBusy);
  if (busy.some(({ input }) => JSON.stringify(input) === JSON.stringify(order))) return;
  const task = new Task("download", order);
  downloads.value = [task, ...busy];
  await task.settled;
  if (!task.answer) return;
  const href = URL.createObjectURL(task.answer.blob);
  element("a", { href, download: task.answer.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Downloads and the link, all of the design that is on the globe. */
export function ExportPanel(): VNode {
  const name = view.export.texts.format as FormatName;
  const format: Format = FORMATS[name];
  const taken = (Object.keys(OPTIONS) as (keyof typeof OPTIONS)[]).filter((key) =>
    format.takes.includes(key),
  );
  const options = taken.map((key) => [
    key,
    "choices" in OPTIONS[key] ? view.export.texts[key] : view.export.number(key),
  ]);
  const error = downloads.value.find(
    ({ input }) => input.what === name && input.design === state.scenario?.design,
  )?.error;
  return (
    <>
      <div class="actions">
        {OWN.map(([what, word, hint]) => (
          <Fragment key={what}>
            <button type="button" onClick={() => download(what)}>
              Download {word}
            </button>
            <p class="hint">{hint}</p>
          </Fragment>
        ))}
        <CopyLink />
      </div>
      <h2>For STK, GMAT, Orekit, Google Earth or a GIS</h2>
      <div class="row">
        <Setting of={view.export} name="format" choices={labelled(Object.keys(FORMATS))} />
        <button type="button" onClick={() => download(name, Object.fromEntries(options))}>
          Download
        </button>
      </div>
      <p class="hint">{summaryOf(format)}</p>
      <div class="fields">
        {taken.map((key) => (
          <Setting key={key} of={view.export} name={key} error={error} {...OPTIONS[key]} />
        ))}
      </div>
      <div id="export-result">
        {downloads.value
          .filter(({ isBusy, input }) => isBusy || input.design === state.scenario?.design)
          .map((task) => (
            <Outcome key={task} task={task} />
          ))}
      </div>
    </>
  );
}

function Outcome({ task }: { task: Task<"download"> }): VNode {
  const { answer, error, isBusy, progress, input } = task;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void box.current?.scrollIntoView({ block: "nearest" }), [isBusy]);
  const word = OWN.find(([what]) => what === input.what)?.[1] ?? labelOf(input.what);
  const writing = isBusy ? `Writing the ${word}: ${Math.floor(100 * progress)}%` : "Cancelled.";
  const caveats = [
    state.lost.length > 0 && "It is of the whole design, with the satellites that you marked as lost.",
    state.mistake && "It is of the design on the globe, without the value that was refused.",
  ];
  return (
    <div ref={box}>
      <div class="row">
        <Status
          text={answer ? `Downloaded ${answer.name}, ${formatBytes(answer.blob.size)}.` : writing}
          error={error}
        />
        {isBusy && (
          <button type="button" class="bare link" onClick={() => task.cancel()}>
            Cancel
          </button>
        )}
      </div>
      <Warnings of={answer && [...answer.warnings, ...caveats.filter((each) => typeof each === "string")]} />
    </div>
  );
}

function CopyLink(): VNode {
  const design = state.scenario?.design;
  const [last, setLast] = useState<{ of: Design; text?: string; error?: string }>();
  const copy = async (): Promise<void> => {
    if (design) setLast({ of: design, ...(await copyLink(design)) });
  };
  return (
    <>
      <button type="button" onClick={copy}>
        Copy link
      </button>
      <div class="hint">
        <Status {...(last && last.of === design ? last : { text: "The address holds the whole design." })} />
      </div>
    </>
  );
}

async function copyLink(design: Design): Promise<{ text?: string; error?: string }> {
  const hash = await toHash(design);
  if (!hash)
    return { error: "This design has too many places or real satellites for a link. Download it instead." };
  try {
    await navigator.clipboard.writeText(new URL(`#${hash}`, location.href).href);
    const isLocal = ["127.0.0.1", "localhost"].includes(location.hostname);
    return {
      text: isLocal ? "Copied. It opens on any computer that runs rgtw view on this port." : "Copied.",
    };
  } catch {
    return { error: "The browser does not allow copying here. Copy the link from its address bar." };
  }
}

function summaryOf({ summary }: Format): string {
  const text = summary
    .replace("a folder", "a zip of files")
    .replace(/^the same( elements)?/, "the TLEs' elements");
  return `${text.replace(/^./, (letter) => letter.toUpperCase())}.`;
}

function labelled(names: readonly string[]): Choices {
  return Object.fromEntries(names.map((name) => [name, labelOf(name)]));
}

/** Such as `OMM JSON` or `STK Connect`: a short word is an acronym. */
function labelOf(name: string): string {
  const words = name
    .split("-")
    .map((word) =>
      word.length > 4 ? word.replace(/^./, (letter) => letter.toUpperCase()) : word.toUpperCase(),
    );
  return words.join(" ").replace("json", "JSON");
}
