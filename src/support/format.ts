// Numbers for people to read. `toLocaleString` is avoided: it is slow to start and varies between machines.
import { modulo } from "./arithmetic.js";

/** Such as `12,345.6`. */
export function formatNumber(value: number, decimals = 0): string {
  const [whole = "", fraction] = value.toFixed(decimals).split(".");
  const text = whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
  return /^-[0.]+$/.test(text) ? text.slice(1) : text;
}

/** With every decimal that it has, such as `0.01` or `1,000`. A limit that is rounded is no longer the limit. */
export function formatExact(value: number): string {
  let decimals = 0;
  while (decimals < 20 && Number(value.toFixed(decimals)) !== value) decimals++;
  return formatNumber(value, decimals);
}

/** A figure and its limit, with more decimals than asked for if they would look equal, or the limit like 0. */
export function formatAgainstLimit(value: number, limit: number, decimals: number): [string, string] {
  const looksLike = (other: number): boolean =>
    other !== limit && other.toFixed(decimals) === limit.toFixed(decimals);
  return decimals < 9 && (looksLike(value) || looksLike(0))
    ? formatAgainstLimit(value, limit, decimals + 1)
    : [formatNumber(value, decimals), formatNumber(limit, decimals)];
}

export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** Such as `1 plane` or `10,007 satellites`. */
export function formatCount(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

/** Such as `A, B and C`, or past `most` of them `A, B and 7 more`. */
export function formatList(items: readonly string[], most = 10): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${formatNumber(items.length - most)} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : (shown[0] ?? "");
}

/** Such as `8 min 8 s` or `2 d 22 h 46 min`: coarse, for reading at a glance. */
export function formatDuration(seconds: number): string {
  // A short gap must not read as none.
  if (seconds >= 0.001 && seconds < 0.05) return `${Number(seconds.toPrecision(1))} s`;
  if (seconds < 59.95) return `${Number(seconds.toFixed(1))} s`;
  const total = seconds < 3600 ? Math.round(seconds) : Math.round(seconds / 60) * 60;
  const parts: [number, string][] = [
    [Math.floor(total / 86_400), "d"],
    [Math.floor(total / 3600) % 24, "h"],
    [Math.floor(total / 60) % 60, "min"],
    [total % 60, "s"],
  ];
  return parts.flatMap(([amount, unit]) => (amount ? [`${formatNumber(amount)} ${unit}`] : [])).join(" ");
}

/** The same, rounded up, so that it stays a bound. */
export function formatBound(seconds: number): string {
  const step = seconds < 60 ? 0.1 : seconds < 3600 ? 1 : 60;
  return formatDuration(step * Math.ceil(seconds / step));
}

/** Hours as a time of day, such as `22:30`. */
export function formatLocalTime(hours: number): string {
  const minutes = modulo(Math.round(60 * hours), 1440);
  return [Math.floor(minutes / 60), minutes % 60].map(twoDigits).join(":");
}

/** Such as `67.8%`. Only none and all read as 0% and 100%. */
export function formatShare(fraction: number): string {
  if (fraction > 0 && fraction < 1e-6) return "under 0.0001%";
  if (fraction > 0 && fraction < 0.001) return `${Number((100 * fraction).toPrecision(1))}%`;
  return `${fraction < 1 ? Math.min(99.9, Number((100 * fraction).toFixed(1))) : 100}%`;
}

/** Such as `312 kB`, in powers of 1,000. */
export function formatBytes(bytes: number): string {
  const units = ["B", "kB", "MB", "GB", "TB"];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  const amount = bytes / 1000 ** power;
  return `${formatNumber(amount, power > 0 && amount < 100 ? 1 : 0)} ${units[power]}`;
}

/** Makes text safe inside HTML or XML, as content or as a quoted attribute. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A user's text without the characters that could start a line, move a cursor or break an XML parser. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\uFFFE\uFFFF]/gu, " ");
}

/** A user's text as a CSV cell. The apostrophe stops a spreadsheet from running it as a formula. */
export function csvText(text: string): string {
  const inert = printable(text).replace(/^\s*[-+=@]/, "'$&");
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
