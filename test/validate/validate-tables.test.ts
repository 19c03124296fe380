import fc from "fast-check";
import { expect, test } from "vitest";
import { Names, Rows } from "../../src/validate/tables.js";
import "../helpers/seed.js";

test("rows come back as they went in", () => {
  const row = fc.array(fc.oneof(fc.nat(2), fc.integer({ min: -1, max: 2 ** 40 })), {
    minLength: 3,
    maxLength: 3,
  });
  const property = fc.property(fc.array(row), (given) => {
    const rows = new Rows();
    for (const numbers of given) rows.push(numbers);
    expect([...rows]).toEqual(given);
  });
  fc.assert(property);
});

test("names are numbered as a list of the distinct ones would number them", () => {
  const text = fc.array(fc.constantFrom("a", "b", "\0", "ÿ", "서", "sat-".repeat(40)), { maxLength: 6 });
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
