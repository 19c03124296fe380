import fc from "fast-check";
import { expect, test } from "vitest";
import { toBlocks } from "../../src/files/write.js";
import "../helpers/seed.js";

const piece = fc
  .tuple(fc.constantFrom("a", "é", "한", "🛰", "a🛰"), fc.constantFrom(0, 1, 5000, 65_536, 170_000, 1_100_000))
  .map(([letter, times]) => letter.repeat(times));

test("blocks hold the text's bytes, and each stays whole while the next is made", () =>
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const copies = [];
      let writing = Buffer.alloc(0);
      for (const block of toBlocks(pieces)) {
        copies.push(Buffer.from(writing));
        writing = block;
      }
      expect(Buffer.concat([...copies, writing]).equals(Buffer.from(pieces.join("")))).toBe(true);
    }),
    { numRuns: 30 },
  ));
