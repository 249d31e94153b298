// A spread or a recursion per element would overflow the stack here, and quadratic work would not end.
import { expect, test } from "vitest";
import * as kt from "../src/index.js";
import { api } from "./support/api.js";
import { calls, settled } from "./support/calls.js";

const upTo = (size) => kt.until(0, size).toList();

/** Past the number of arguments that a call can take. */
const MANY = 150_000;
const many = upTo(MANY);

test.each(calls)("$name takes more elements than a call takes arguments", ({ name, args, elements }) => {
  const source = typeof elements[0] === "number" ? many : many.map((n) => elements[n % elements.length]);
  const size = (result) => result?.size ?? result?.length ?? result;
  const lazy = kt.asSequence(source);
  const other = api.sequence.includes(name) ? lazy[name](...args()) : kt[name](lazy, ...args());
  expect(size(settled(other))).toEqual(size(settled(kt[name](source, ...args()))));
});

test("two large collections combine without quadratic work", () => {
  const size = 500_000;
  const [list, odd] = [upTo(size), kt.until(1, size).step(2).toList()];
  expect([kt.minus(list, odd).length, kt.intersect(list, odd).size, kt.subtract(list, odd).size]).toEqual([
    size / 2,
    size / 2,
    size / 2,
  ]);
  expect([kt.distinct(kt.plus(list, odd)).length, kt.union(list, odd).size, kt.containsAll(list, odd)]).toEqual([
    size,
    size,
    true,
  ]);
  expect([
    kt.asSequence(list).minus(odd).count(),
    kt.flatten([list, odd]).length,
    kt.flatMapTo([list], [], (inner) => inner).length,
  ]).toEqual([size / 2, size * 1.5, size]);
  expect([kt.addAll(list, 1, odd), list.length, kt.removeAll(list, odd), list.length]).toEqual([
    true,
    size * 1.5,
    true,
    size / 2,
  ]);
});

test("ten million elements go through eager operations, sorts and sequences", () => {
  const size = 10_000_000;
  const list = kt.mapIndexed(new Uint8Array(size), (index) => (index * 19) % 1000);
  expect(kt.sum(list)).toBe(499.5 * size);
  expect([kt.distinct(list).length, kt.intersect(list, [1, 2]).size, kt.minus(list, upTo(999)).length]).toEqual([
    1000,
    2,
    size / 1000,
  ]);
  expect(kt.isSorted(kt.sorted(list))).toBe(true);
  expect(
    kt
      .asSequence(list)
      .flatMap(() => [])
      .plus(list)
      .dropWhile((n) => n >= 0)
      .count(),
  ).toBe(0);
});
