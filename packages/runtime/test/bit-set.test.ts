import fc from "fast-check";
import { expect, it } from "vitest";
import { bitSetOf } from "../src/support/bit-set.js";

it("a bit set answers as `includes` does", () => {
  const starts = fc.constantFrom(0, -100, 1e6, 2 ** 31 - 201, -(2 ** 31));
  const offsets = fc.array(fc.integer({ min: 0, max: 200 }), { minLength: 7, maxLength: 60 });
  const agrees = (start: number, given: number[]): void => {
    const list = given.map((offset) => start + offset);
    const near = Array.from({ length: 300 }, (_, offset) => start + offset - 50);
    const wanted = [...near, -0, NaN, list[0] + 0.5, list[0] + 2 ** 32, String(list[0]), BigInt(list[0]), undefined];
    const set = bitSetOf(list)!;
    expect(wanted.filter((value) => set.has(value))).toEqual(wanted.filter((value) => list.includes(value as number)));
  };
  fc.assert(fc.property(starts, offsets, agrees), { seed: 1 });
});

it.each([
  [[]],
  [[1, 1.5]],
  [[1, NaN]],
  [[1, "2"]],
  [new Array(2)],
  [[2 ** 31]],
  [[0, 64]],
  [[-(2 ** 31), 2 ** 31 - 1]],
])("there is none for %j", (list) => expect(bitSetOf(list)).toBeUndefined());
