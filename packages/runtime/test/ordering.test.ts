import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as kt from "../src/index.js";

/** Natural order, written apart from the runtime's. */
function reference(a, b) {
  const rank = (key) => (key == null ? 0 : typeof key !== "string" && Number.isNaN(Number(key)) ? 2 : 1);
  return rank(a) - rank(b) || (rank(a) !== 1 ? 0 : a < b ? -1 : a > b ? 1 : 0);
}

const awkward = fc.constantFrom(
  NaN,
  -NaN,
  0,
  -0,
  Infinity,
  -Infinity,
  Number.MIN_VALUE,
  -Number.MAX_VALUE,
  2 ** 53,
  1,
  -1,
);

describe.each([
  ["small integers", fc.integer({ min: -5, max: 300 })],
  ["negative integers", fc.integer({ max: -1 })],
  ["doubles", fc.oneof(fc.double(), awkward)],
  ["awkward numbers", awkward],
  ["strings", fc.string({ unit: fc.constantFrom("a", "B", "é", "😀", "\uffff"), maxLength: 2 })],
  ["bigints", fc.bigInt(-9n, 9n)],
  ["booleans", fc.boolean()],
  ["dates", fc.date()],
  ["numbers and nulls", fc.oneof(awkward, fc.constantFrom(null, undefined))],
])("keys that are %s", (_label, key) => {
  // The lengths fall on both sides of where the algorithm changes.
  const forAll = (check) =>
    fc.assert(
      fc.property(fc.array(key, { maxLength: 200, size: "max" }), (keys) => check(keys, [...keys.keys()])),
      { seed: 1, numRuns: 60 },
    );

  test("sort stably in both directions", () => {
    forAll((keys, indexes) => {
      const ascending = (a, b) => reference(keys[a], keys[b]);
      expect(kt.sortedBy(indexes, (i) => keys[i])).toEqual(indexes.toSorted(ascending));
      expect(kt.sortedByDescending(indexes, (i) => keys[i])).toEqual(indexes.toSorted((a, b) => ascending(b, a)));
      expect(
        kt.sortedWith(
          indexes,
          kt.compareBy((i) => keys[i]),
        ),
      ).toEqual(indexes.toSorted(ascending));
    });
  });

  test("make minBy and maxBy pick the first of a sort", () => {
    forAll((keys, indexes) => {
      for (const source of [indexes, new Set(indexes)]) {
        expect(kt.minByOrNull(source, (i) => keys[i])).toBe(kt.sortedBy(indexes, (i) => keys[i])[0] ?? null);
        expect(kt.maxByOrNull(source, (i) => keys[i])).toBe(kt.sortedByDescending(indexes, (i) => keys[i])[0] ?? null);
      }
    });
  });
});

test("a NaN anywhere is both the min and the max", () => {
  for (const list of [
    [NaN, 1, 2],
    [1, NaN, 2],
    [1, 2, NaN],
  ]) {
    for (const source of [list, new Set(list)])
      expect([kt.min(source), kt.max(source), kt.summarize(source).min, kt.summarize(source).max]).toEqual([
        NaN,
        NaN,
        NaN,
        NaN,
      ]);
  }
});

test("compareTo gives objects an order", () => {
  const [low, middle, high] = [1, 2, 3].map((rank) => ({ rank, compareTo: (other) => rank - other.rank }));
  expect(kt.sorted([middle, high, null, low])).toEqual([null, low, middle, high]);
  expect([
    kt.max([middle, high, low]),
    kt.minOf(high, low),
    kt.coerceIn(high, low, middle),
    kt.binarySearch([low, middle], high),
  ]).toEqual([high, low, middle, -3]);
});

test("a sort calls its selector once for each element, in order", () => {
  expect(kt.buildList((seen) => kt.sortedBy([3, 1, 2], (n) => -seen.push(n)))).toEqual([3, 1, 2]);
});

test("an in-place sort that fails leaves the array as it was", () => {
  const list = [3, 1, "two", 0];
  expect(() => kt.sortDescending(list)).toThrow(kt.IllegalArgumentError);
  expect(list).toEqual([3, 1, "two", 0]);
});

test("typed arrays sort in place", () => {
  expect(kt.also(Int8Array.of(1, -3, 2), (list) => kt.sortBy(list, (n) => -Math.abs(n)))).toEqual(
    Int8Array.of(-3, 2, 1),
  );
});

test("a shuffle gives each order for exactly one series of draws", () => {
  const orders = kt.flatMap([0, 0.4, 0.8], (first) =>
    [0, 0.5].map((second) => kt.let([second, first], (draws) => kt.shuffled("abc", () => draws.pop()).join(""))),
  );
  expect(orders.sort()).toEqual(["abc", "acb", "bac", "bca", "cab", "cba"]);
});

test("a comparator is no thenable, and the user's function gains no methods", async () => {
  const byValue = (a, b) => a - b;
  const comparator = kt.nullsLast(byValue).thenWith(byValue).reversed();
  expect(await Promise.resolve(comparator)).toBe(comparator);
  expect(Object.keys(byValue)).toEqual([]);
});
