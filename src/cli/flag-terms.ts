// The library's messages name its own options: in an error's `field`, and in backticks within a sentence, as
// `limitKm` or `model: "j4"`. At the prompt they read as flags.
import type { Command } from "commander";
import { RgtwError } from "../support/errors.js";

const knownFlags = new Set<string | undefined>();

/** Only a name that has a flag in some command is turned into one. */
export function learnFlags(program: Command): void {
  for (const { options } of program.commands) for (const { long } of options) knownFlags.add(long);
}

function flagFor(option: string): string | undefined {
  // A flag has no path before its name, and mostly no unit after it.
  const key = option.replace(/^(czml|sensor|fleets\[\d+\])\./, "").replace(/^select\[\d+\]$/, "select");
  const bare = key.replace(/(M|Km|Deg|S)$/, "");
  // Both ends of a range share one flag.
  const range = bare.replace(/^(min|max)([A-Z])/, (_all, _end, letter: string) => letter.toLowerCase());
  // A list is filled by repeating one flag.
  return [key, bare, range, key.replace(/^fleets$/, "fleet")]
    .map((name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`)
    .find((flag) => knownFlags.has(flag));
}

/** A sentence of the library's, with a flag for each option that it names. */
export function inFlagTerms(text: string): string {
  return text.replace(/`([\w.]+)(?:: "?([^`"]+)"?)?`/g, (mention, option: string, value?: string) => {
    const flag = flagFor(option);
    if (flag === undefined) return mention;
    return value === undefined || value === "true" ? flag : `${flag} ${value}`;
  });
}

/** An error's message, in which the field is the flag if that is how the user gave it. */
export function messageOf(error: RgtwError): string {
  const { field, file } = error.details;
  const flag = file === undefined && field !== undefined ? flagFor(field) : undefined;
  const wasTyped = process.argv.some((argument) => argument.split("=")[0] === flag);
  return (wasTyped ? new RgtwError(error.problem, { ...error.details, field: flag }) : error).message;
}
