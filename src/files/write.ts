import { createWriteStream } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { join } from "node:path";
import { RgtwError } from "../support/errors.js";
import type { OutputFile } from "../support/text-stream.js";
import type { Contents, WriteOptions } from "./write-options.js";

const BLOCK_BYTES = 1 << 20;
const SLICE_LENGTH = 1 << 16;

/** Gathers pieces of text into large blocks of UTF-8. Two buffers take turns, so a block is good until the next but one. */
export function* toBlocks(text: Contents): Iterable<Buffer> {
  if (text instanceof Uint8Array) return yield Buffer.from(text.buffer, text.byteOffset, text.length);
  let block = Buffer.allocUnsafe(BLOCK_BYTES);
  let spare: typeof block | undefined;
  let used = 0;
  for (const piece of typeof text === "string" ? [text] : text) {
    if (typeof piece !== "string") {
      throw new RgtwError("Only text or bytes can be written.", {
        remedy: "Pass a string, or what an export function returns.",
      });
    }
    for (let start = 0, end = 0; start < piece.length; start = end) {
      end = Math.min(piece.length, start + SLICE_LENGTH);
      // Half of a surrogate pair could not be encoded.
      if ((piece.codePointAt(end - 1) ?? 0) > 0xffff) end++;
      // One UTF-16 unit takes at most three bytes.
      if (used + 3 * (end - start) > BLOCK_BYTES) {
        yield block.subarray(0, used);
        const next = spare ?? Buffer.allocUnsafe(BLOCK_BYTES);
        spare = block;
        block = next;
        used = 0;
      }
      used += block.write(piece.slice(start, end), used);
    }
  }
  if (used > 0) yield block.subarray(0, used);
}

async function writeBlocks(
  write: (block: Buffer) => Promise<unknown>,
  text: Contents,
  { onBytes }: WriteOptions,
): Promise<number> {
  let bytes = 0;
  // One block is written while the next is made.
  let writing: Promise<unknown> = Promise.resolve();
  try {
    for (const block of toBlocks(text)) {
      await writing;
      writing = write(block);
      bytes += block.length;
      onBytes?.(bytes);
    }
  } finally {
    await writing;
  }
  return bytes;
}

/** Writes to a stream such as standard output, no faster than it is read, and leaves it open. */
export function writeStream(
  stream: NodeJS.WritableStream,
  text: Contents,
  options: WriteOptions = {},
): Promise<number> {
  const write = (block: Buffer): Promise<void> =>
    new Promise((done, fail) => stream.write(Buffer.from(block), (error) => (error ? fail(error) : done())));
  return writeBlocks(write, text, options);
}

/** Carries on from where the descriptor stands. Opening its path again would empty a file that the shell appends to. */
export function writeDescriptor(fd: number, text: Contents, options: WriteOptions): Promise<number> {
  if (fd === 1 || fd === 2) return writeStream(fd === 1 ? process.stdout : process.stderr, text, options);
  // A failure reaches the write's own callback.
  const stream = createWriteStream("", { fd, autoClose: false }).on("error", () => {});
  return writeStream(stream, text, options);
}

/** Writes straight to `path`: for a place that is already temporary. */
export async function writeInPlace(
  path: string,
  text: Contents,
  options: WriteOptions = {},
  mode?: number,
): Promise<number> {
  const handle = await open(path, "w", mode);
  try {
    return await writeBlocks((block) => writeWhole(handle, block), text, options);
  } finally {
    await handle.close();
  }
}

async function writeWhole(handle: FileHandle, block: Buffer): Promise<void> {
  for (let done = 0; done < block.length; ) done += (await handle.write(block, done)).bytesWritten;
}

/** Writes files into a folder that is already temporary. */
export async function fillFolder(
  folder: string,
  files: Iterable<OutputFile>,
  options: WriteOptions,
): Promise<number> {
  let total = 0;
  for (const { name, text } of files) {
    total += await writeInPlace(join(folder, name), text, {
      onBytes: (bytes) => options.onBytes?.(total + bytes),
    });
  }
  return total;
}
