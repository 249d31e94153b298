import assert from "node:assert";
import { inspect, isDeepStrictEqual } from "node:util";
import { cloneDeep } from "es-toolkit";
import fc from "fast-check";
import lodash from "lodash";
import { describe, expect, test } from "vitest";
import { computed, reactive, shallowReactive } from "vue";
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

describe("its cost", () => {
  const SIZE = 200;
  const filled = (elements) => Array.from({ length: SIZE }, (_, index) => elements[index % elements.length]);

  /** How often `run` reads or writes a place of the deque's storage. */
  function touchesOfDeque(elements, run) {
    const deque = new ArrayDeque(elements);
    const [ring, count] = counted(deque.ring);
    deque.ring = ring;
    outcomeOf(() => settled(run(deque), deque));
    return count();
  }

  function touchesOfArray(elements, run) {
    const [list, count] = counted([...elements]);
    outcomeOf(() => settled(run(list), list));
    return count();
  }

  function counted(array) {
    let count = 0;
    const note = (key) => (count += Number(/^\d/.test(String(key))));
    const traps = {
      get: (target, key) => (note(key), target[key]),
      set: (target, key, value) => (note(key), Reflect.set(target, key, value)),
    };
    return [new Proxy(array, traps), () => count];
  }

  const far = [
    ..."drop dropLast elementAt elementAtOrNull getOrNull".split(" ").map((name) => [name, SIZE - 2]),
    ..."elementAtOrElse getOrElse".split(" ").map((name) => [name, SIZE - 2, String]),
    ..."any count first firstOrNull last lastOrNull none single singleOrNull".split(" ").map((name) => [name]),
    ["dropLastWhile", () => true],
    ["slice", [SIZE - 1]],
  ].map(([name, ...args]) => ({ name, args: () => args, elements: [1, 2, 3] }));

  test.each([...calls, ...far])("$name reads no more than it does of an array", ({ name, args, elements }) => {
    const all = filled(elements);
    const asFunction = (source) => kt[name](source, ...args());
    // An iterator cannot tell that the other side of a zip has ended.
    const limit = touchesOfArray(all, asFunction) + Number(name === "zip");
    expect(touchesOfDeque(all, asFunction)).toBeLessThanOrEqual(limit);
    expect(touchesOfDeque(all, (deque) => deque[name](...args()))).toBeLessThanOrEqual(limit);
  });

  test.each([
    ["remove", 0],
    ["remove", 2],
    ...[0, 2, SIZE - 3, SIZE - 1].flatMap((index) => [
      ["removeAt", index],
      ["add", index, -1],
      ["addAll", index, [-1, -2]],
    ]),
    ["addAll", SIZE / 2, []],
  ])("%s(%j) near an end moves only the elements there", (name, ...args) => {
    const all = Array.from({ length: SIZE }, (_, index) => index);
    const touches = touchesOfDeque(all, (deque) => deque[name](...args));
    expect(touches).toBeLessThan(12);
  });
});

describe("its value", () => {
  /** The same elements, wrapped round the end of a larger ring. */
  function worn(elements) {
    const deque = new ArrayDeque(kt.until(0, 20));
    for (const element of elements.toReversed()) deque.addFirst(element);
    while (deque.size > elements.length) deque.removeLast();
    return deque;
  }

  test("deques are deep-equal exactly when their elements are", () => {
    const lists = [[], [undefined], [1], [1, 2], [2, 1], [1, 2, 3], [{ n: 1 }], [{ n: 2 }]];
    for (const a of lists) {
      const [fresh, used] = [new ArrayDeque(structuredClone(a)), worn(a)];
      assert.deepStrictEqual(fresh, used);
      assert.deepEqual(fresh, used);
      expect(fresh).toStrictEqual(used);
      expect({ queue: fresh }).toEqual({ queue: used });
      expect([lodash.isEqual(fresh, used), isDeepStrictEqual(fresh, a)]).toEqual([true, false]);
      for (const other of lists.filter((b) => b !== a).map(worn)) {
        assert.notDeepStrictEqual(fresh, other);
        assert.notDeepEqual(fresh, other);
        expect(fresh).not.toEqual(other);
      }
    }
  });

  test("it prints in order", () => {
    const deque = worn(["a", 2]);
    expect([inspect(deque), JSON.stringify(deque), String(deque)]).toEqual([
      "ArrayDeque(2) [ 'a', 2 ]",
      '["a",2]',
      "[a, 2]",
    ]);
    expect(inspect([deque], { depth: 0 })).toBe("[ ArrayDeque(2) [Array] ]");
    deque.addLast(deque);
    expect(inspect(deque, { depth: null })).toBe("ArrayDeque(3) [ 'a', 2, [Circular] ]");
  });

  test("a deep copy is a deque of its own", () => {
    const deque = worn([{ n: 1 }]);
    for (const copy of [lodash.cloneDeep(deque), cloneDeep(deque), Object.assign(new ArrayDeque([5]), deque)]) {
      copy.addLast(2);
      expect([[...copy], deque.size]).toEqual([[{ n: 1 }, 2], 1]);
    }
  });

  test.each([reactive, shallowReactive])("Vue's $name sees it change", (observed) => {
    const deque = observed(new ArrayDeque([1]));
    const last = computed(() => kt.last(deque));
    expect(last.value).toBe(1);
    deque.addLast(2);
    expect(last.value).toBe(2);
    deque.addLast(3);
    deque.removeFirst();
    expect(last.value).toBe(3);
  });

  test("a subclass that iterates in its own way is read in that way", () => {
    class Stack extends ArrayDeque {
      [Symbol.iterator]() {
        return this.toJSON().reverse().values();
      }
    }
    expect(new Stack([1, 2, 3]).elementAt(0)).toBe(3);
  });
});
