import type { VNode } from "preact";
import { formatCount, formatNumber } from "../../support/format.js";
import type { Finding } from "../../validate/finding.js";
import { state } from "../state/page.js";

const MOST_LISTED = 200;

/** What the validator made of a CZML file, errors first. */
export function FindingsPanel(): VNode {
  const { file, findings = [] } = state.origin;
  const errors = findings.filter(({ severity }) => severity === "error");
  const warnings = findings.filter(({ severity }) => severity !== "error");
  const verdict =
    findings.length === 0
      ? "is valid, with no warnings"
      : `has ${formatCount(errors.length, "error")} and ${formatCount(warnings.length, "warning")}`;
  const rest = findings.length - MOST_LISTED;
  return (
    <>
      <p>
        <strong>{file}</strong> {verdict}.
      </p>
      {[...errors, ...warnings].slice(0, MOST_LISTED).map(toCard)}
      {rest > 0 && <p>And {formatNumber(rest)} more, which rgtw validate lists.</p>}
    </>
  );
}

function toCard({ severity, code, message, effect, fix, line, path, packetId, count }: Finding): VNode {
  const place = [
    line !== null && `line ${formatNumber(line)}`,
    packetId !== null && `packet ${packetId}`,
    path,
    count > 1 && `${formatNumber(count)} times`,
  ];
  return (
    <article class={`finding ${severity}`}>
      <p>
        <strong>{severity === "error" ? "Error:" : "Warning:"}</strong> {message}
      </p>
      <p class="hint">In CesiumJS: {effect}</p>
      <p>{fix}</p>
      <p class="hint">{[code, ...place].filter(Boolean).join(" · ")}</p>
    </article>
  );
}
