import fc from "fast-check";
import { expect, test } from "vitest";
import * as kt from "../src/index.js";
import { namesIn } from "./support/api.js";
import { calls, settled } from "./support/calls.js";

const { ArrayDeque } = kt;

function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

const element = fc.constantFrom(0, 1, 2, 3, undefined, null);
const index = fc.constantFrom(-1, 0, 1, 2, 5, 9, 0.5);
const elements = fc.array(element, { maxLength: 7 });
const isOdd = fc.constant((n) => n % 2);
const call = (names, ...args) => fc.tuple(fc.constantFrom(...names.split(" ")), fc.tuple(...args));
const steps = fc.oneof(
  { weight: 3, arbitrary: call("add addFirst addLast", element) },
  { weight: 2, arbitrary: call("removeFirst removeLast removeFirstOrNull removeLastOrNull") },
  call("first last lastOrNull isEmpty isNotEmpty sortDescending clear"),
  call("add", index, element),
  call("addAll addAll removeAll retainAll", elements),
  call("addAll", index, elements),
  call("removeAt getOrNull remove", index),
  call("removeIf first last lastOrNull findLast indexOfLast", isOdd),
);

test("any series of calls does what it does to an array", () => {
  fc.assert(
    fc.property(elements, fc.array(steps, { maxLength: 60, size: "max" }), (initial, series) => {
      const [deque, list] = [new ArrayDeque(initial), [...initial]];
      for (const [name, args] of series) {
        expect(outcomeOf(() => deque[name](...args))).toEqual(outcomeOf(() => kt[name](list, ...args)));
        expect([deque.size, ...deque]).toEqual([list.length, ...list]);
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("it has every method of a mutable array", () => {
  expect(namesIn("iterable list mutableList").filter((name) => !(name in new ArrayDeque()))).toEqual([]);
});

test.each(calls)("$name gives what it gives for an array", ({ name, args, elements }) => {
  const deque = new ArrayDeque(elements.slice(1));
  deque.addFirst(elements[0]);
  const result = deque[name](...args());
  expect(settled(result === deque ? elements : result)).toEqual(settled(kt[name](elements, ...args())));
});

test("get and set check their index", () => {
  const deque = new ArrayDeque("ab");
  expect([deque.set(1, "c"), deque.get(1)]).toEqual(["b", "c"]);
  for (const bad of [-1, 2, 0.5, NaN]) {
    expect(() => deque.get(bad)).toThrow(kt.IndexOutOfBoundsError);
    expect(() => deque.set(bad, "x")).toThrow(kt.IndexOutOfBoundsError);
  }
});

test("a capacity is rejected", () => {
  expect(() => new ArrayDeque(16)).toThrow("ArrayDeque: expected an iterable, got 16");
});

test("it is searched from the end", () => {
  const seen = [];
  for (const name of ["last", "lastOrNull", "findLast", "indexOfLast"])
    new ArrayDeque([1, 2, 3])[name]((n) => seen.push(n) && n === 2);
  expect(seen).toEqual([3, 2, 3, 2, 3, 2, 3, 2]);
});

test("a walk reaches what is added on the way, and addAll can take the deque itself", () => {
  const deque = new ArrayDeque([1]);
  for (const n of deque) if (n < 12) deque.addLast(n + 1);
  deque.addAll(deque);
  expect([deque.size, deque.sum()]).toEqual([24, 156]);
});

test("a test that throws leaves it as it was", () => {
  const deque = new ArrayDeque([1, 2]);
  expect(() => deque.removeIf((n) => n === 1 || kt.first([]))).toThrow(kt.NoSuchElementError);
  expect([...deque]).toEqual([1, 2]);
});

test("a million elements pass through either end", () => {
  const deque = new ArrayDeque();
  for (let n = 1; n <= 1e6; n++) deque.add(0, n);
  let sum = 0;
  while (deque.isNotEmpty()) sum += deque.last() - deque.removeLast() + deque.removeAt(0);
  expect(sum).toBe(750_000.5 * 500_000);
});
