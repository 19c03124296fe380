import { RgtwError } from "../support/errors.js";

/** Characters gathered for each call of the compressor. */
const BLOCK_LENGTH = 1 << 20;

/** Compresses texts as they are read, so that only the zip is ever held whole. */
export async function zipFiles(
  files: readonly { readonly name: string; readonly contents: Iterable<string> | Uint8Array }[],
  modified: Date,
): Promise<Blob> {
  const { Zip, ZipDeflate, strToU8 } = await import("fflate");
  // The plain zip format counts its files in 16 bits.
  if (files.length > 0xffff)
    throw new RgtwError("There are too many files for a zip.", { remedy: "Use rgtw export." });
  const parts: Uint8Array<ArrayBuffer>[] = [];
  const archive = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(bytes as Uint8Array<ArrayBuffer>);
  });
  for (const { name, contents } of files) {
    const entry = Object.assign(new ZipDeflate(name, { level: 3 }), { mtime: modified });
    archive.add(entry);
    if (contents instanceof Uint8Array) {
      entry.push(contents, true);
      continue;
    }
    let block = "";
    for (const piece of contents) {
      block += piece;
      if (block.length < BLOCK_LENGTH) continue;
      entry.push(strToU8(block));
      block = "";
    }
    entry.push(strToU8(block), true);
  }
  archive.end();
  return new Blob(parts);
}
