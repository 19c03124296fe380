import { RgtwError } from "../support/errors.js";

const PERMISSION = ["permission is denied.", "Check its permissions, or choose another place."] as const;
const EXPLANATIONS: Readonly<Record<string, readonly [problem: string, remedy: string]>> = {
  ENOENT: ["there is no such file or folder.", "Check the path."],
  EACCES: PERMISSION,
  EPERM: PERMISSION,
  EROFS: ["the disk is read-only.", "Choose another place."],
  EISDIR: ["it is a folder.", "Give the path of a file."],
  ENOTDIR: ["part of the path is a file, not a folder.", "Check the path."],
  EEXIST: ["a file is in the way.", "Move it, or choose another path."],
  ENOSPC: ["the disk is full.", "Free some space, or choose another disk."],
  EDQUOT: ["the disk quota is used up.", "Free some space, or choose another disk."],
  EFBIG: ["it is larger than this disk or shell allows.", "Choose another disk, or write less."],
  ELOOP: ["its links lead round in a ring.", "Mend the link, or choose another path."],
  ENAMETOOLONG: ["the name is too long.", "Shorten it."],
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs `action`, turning a failure of the file system into an error that a user can act on. */
export async function withFile<T>(
  file: string,
  verb: "read" | "write",
  action: () => Promise<T>,
): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const code = errorCode(error);
    if (!(error instanceof Error) || !("syscall" in error) || code === undefined || code === "EPIPE")
      throw error;
    const [problem, remedy] = EXPLANATIONS[code] ?? [
      `the system reports ${code}.`,
      "Check the path and the disk.",
    ];
    throw new RgtwError(`Cannot ${verb} it: ${problem}`, { file, remedy });
  }
}
