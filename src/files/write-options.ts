// Apart from write.ts, whose declarations need Node's types, which a user may not have.
export interface WriteOptions {
  /** Called with the number of bytes written so far. */
  readonly onBytes?: ((bytes: number) => void) | undefined;
}

/** What a file is written from: pieces of text, or bytes. */
export type Contents = Iterable<string> | Uint8Array;
