import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { validateFile } from "../../src/files/validate-file.js";
import { RgtwError } from "../../src/support/errors.js";
import { Names } from "../../src/validate/tables.js";
import { validateCzml } from "../../src/validate/validate.js";
import "../helpers/seed.js";

vi.mock("../../src/support/limits.js", async (original) => ({
  LIMITS: { ...(await original()).LIMITS, validatorRecords: 1000 },
}));

test.each([
  ["ids", (k) => ({ id: `a${k}` })],
  ["references", () => ({ id: "a", position: { reference: "b#position" } })],
])("too many %s are refused, with the file and a remedy", async (_name, packet) => {
  const document = (length) => [
    { id: "document", version: "1.0" },
    ...Array.from({ length }, (_, k) => packet(k)),
  ];
  expect(() => validateCzml(document(900))).not.toThrow();
  expect(() => validateCzml(document(1100))).toThrow(RgtwError);
  await expect(validateFile(Readable.from([JSON.stringify(document(1100))]))).rejects.toThrow(
    /^the stream: The first [\d,]+ packets hold more than 1,000 ids.* Split the document/,
  );
});

test("names are numbered as a list of the distinct ones would number them", () => {
  const text = fc.array(fc.constantFrom("a", "b", "\0", "ÿ", "서", "\ud800", "sat-".repeat(40)), {
    maxLength: 6,
  });
  const property = fc.property(fc.array(text, { minLength: 400, maxLength: 400 }), (parts) => {
    const texts = parts.map((part) => part.join(""));
    const distinct = [...new Set(texts)];
    const names = new Names();
    expect(texts.map((name) => names.numberOf(name) - 1)).toEqual(
      texts.map((name) => distinct.indexOf(name)),
    );
    expect(distinct.map((_, k) => names.textOf(k + 1))).toEqual(distinct);
  });
  fc.assert(property, { numRuns: 30 });
});
