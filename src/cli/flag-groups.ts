import { type Command, Help, type Option } from "commander";
import { warn } from "./terminal.js";

/** The headings under which `--help` lists the flags of a command that takes a design, in order. */
export const GROUPS = {
  own: "Options:",
  orbit: "Overrides of the design:",
  fleets: "Real satellites:",
  sites: "Its sites:",
  sensor: "Its sensor:",
  scene: "Its scene:",
  input: "Reading files:",
} as const;

/** A whole group of flags, or one flag. */
export type Flags = readonly (keyof typeof GROUPS | `--${string}`)[];

function optionsAmong(command: Command, flags: Flags): Option[] {
  const names = flags.map((name) => (name in GROUPS ? GROUPS[name as keyof typeof GROUPS] : name));
  return command.options.filter(({ long, helpGroupHeading }) =>
    names.some((name) => name === long || name === helpGroupHeading),
  );
}

/** Warns of each of these flags that the user gave, since it changes nothing in `subject`. */
export function warnOfUnused(command: Command, flags: Flags, subject: string): void {
  for (const option of optionsAmong(command, flags)) {
    if (command.getOptionValueSource(option.attributeName()) === "cli")
      warn(`${option.long} has no effect on ${subject}.`);
  }
}

/** The command still takes these flags, so that one line of overrides serves every command, but does not offer them. */
export function ignoreFlags(command: Command, flags: Flags): Command {
  for (const option of optionsAmong(command, flags)) option.hideHelp();
  return command.hook("preAction", () => warnOfUnused(command, flags, command.name()));
}

/** Lists a command's own flags before the overrides, which are declared first. */
export function ownFlagsFirst(command: Command): Command {
  const overrides: readonly string[] = Object.values(GROUPS).filter((heading) => heading !== GROUPS.own);
  return command.configureHelp({
    groupItems(all, visible, groupOf) {
      const groups = [...new Help().groupItems(all, visible, groupOf)];
      return new Map(groups.sort(([a], [b]) => overrides.indexOf(a) - overrides.indexOf(b)));
    },
  });
}
