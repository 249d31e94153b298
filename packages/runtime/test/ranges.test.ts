import fc from "fast-check";
import { expect, test } from "vitest";
import * as kt from "../src/index.js";

const bound = fc.integer({ min: -12, max: 12 });

test.each([
  ["numbers", (n) => n],
  ["bigints", BigInt],
  ["characters", (n) => String.fromCodePoint(0x1f600 + n)],
])("a range of %s answers as the list of its elements does", (_label, element) => {
  const property = fc.property(
    fc.constantFrom("rangeTo", "until", "downTo"),
    bound,
    bound,
    fc.integer({ min: 1, max: 5 }),
    bound,
    (builder, start, end, step, probe) => {
      const list = [];
      if (builder === "downTo") for (let n = start; n >= end; n -= step) list.push(element(n));
      else for (let n = start; builder === "until" ? n < end : n <= end; n += step) list.push(element(n));
      const range = kt[builder](element(start), element(end)).step(step);
      expect([range.toList(), range.reversed().toList(), range.isEmpty()]).toEqual([
        list,
        list.toReversed(),
        list.length === 0,
      ]);
      expect(range.contains(element(probe))).toBe(list.includes(element(probe)));
      expect(range.randomOrNull(() => 0.99)).toBe(list.at(-1) ?? null);
      if (list.length > 0) expect(range.last()).toBe(list.at(-1));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a range holds no elements", () => {
  const range = kt.rangeTo(0n, 10n ** 30n).step(7);
  expect([range.contains(7n * 10n ** 28n), range.last(), range.reversed().first()]).toEqual([
    true,
    10n ** 30n - 1n,
    10n ** 30n - 1n,
  ]);
});

test("a range can be endless", () => {
  const range = kt.rangeTo(1, Infinity);
  expect([range.take(2), range.contains(1e300), kt.coerceIn(-5, range)]).toEqual([[1, 2], true, 1]);
  for (const name of ["last", "reversed", "random"])
    expect(() => range[name]()).toThrow(new kt.IllegalStateError(`${name}: the range has no end`));
});

test("fractional bounds make an interval that counts in ones", () => {
  const range = kt.rangeTo(0.5, 3);
  expect([range.toList(), range.reversed().toList(), range.contains(2.75), kt.coerceIn(9, range)]).toEqual([
    [0.5, 1.5, 2.5],
    [2.5, 1.5, 0.5],
    true,
    3,
  ]);
  expect([range.step(2).contains(2.5), range.step(2).contains(1.5), kt.rangeTo(NaN, 1).isEmpty()]).toEqual([
    true,
    false,
    true,
  ]);
});

test("a second step stops where the first one did", () => {
  expect(kt.rangeTo(1, 10).step(4).step(3).toList()).toEqual([1, 4, 7]);
});

test("an empty range has no first, last or random element", () => {
  for (const name of ["first", "last", "random"])
    expect(() => kt.until(0, 0)[name]()).toThrow(new kt.NoSuchElementError(`${name}: there are no elements`));
});
