import { formatCount, formatNumber } from "../../support/format.js";
import type { Finding } from "../../validate/finding.js";
import { byId, element } from "../page/dom.js";

const MOST_LISTED = 200;

/** What the validator made of a CZML file, errors first. */
export function showFindings(file: string, findings: readonly Finding[]): void {
  const errors = findings.filter(({ severity }) => severity === "error");
  const warnings = findings.filter(({ severity }) => severity !== "error");
  const verdict =
    findings.length === 0
      ? "is valid, with no warnings"
      : `has ${formatCount(errors.length, "error")} and ${formatCount(warnings.length, "warning")}`;
  const rest = findings.length - MOST_LISTED;
  // With no controls in it, the keyboard could not otherwise scroll it.
  byId("findings").tabIndex = 0;
  byId("findings").replaceChildren(
    element("p", {}, element("strong", {}, file), ` ${verdict}.`),
    ...[...errors, ...warnings].slice(0, MOST_LISTED).map(toCard),
    ...(rest > 0 ? [element("p", {}, `And ${formatNumber(rest)} more, which rgtw validate lists.`)] : []),
  );
}

function toCard({ severity, code, message, effect, fix, line, path, packetId, count }: Finding): HTMLElement {
  const place = [
    line !== null && `line ${formatNumber(line)}`,
    packetId !== null && `packet ${packetId}`,
    path,
    count > 1 && `${formatNumber(count)} times`,
  ];
  return element(
    "article",
    { className: `finding ${severity}` },
    element("p", {}, element("strong", {}, severity === "error" ? "Error: " : "Warning: "), message),
    element("p", { className: "hint" }, `In CesiumJS: ${effect}`),
    element("p", {}, fix),
    element("p", { className: "hint" }, [code, ...place].filter(Boolean).join(" · ")),
  );
}
