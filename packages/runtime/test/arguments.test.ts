import { describe, expect, test } from "vitest";
import * as kt from "../src/index.js";
import { api, namesIn } from "./support/api.js";
import { calls } from "./support/calls.js";

function expectRefusal(call, name, value, type = kt.IllegalArgumentError) {
  expect(call).toThrow(type);
  expect(call).toThrow(expect.objectContaining({ name: type.name, message: expect.stringMatching(`^${name}: `) }));
  expect(call).toThrow(value);
}

describe.each(calls)("$name", ({ name, args, elements }) => {
  test("refuses a source that is not iterable", () => {
    for (const source of [null, undefined, 42]) expectRefusal(() => kt[name](source, ...args()), name, `got ${source}`);
  });

  const positions = args().flatMap((argument, position) => (typeof argument === "function" ? [position] : []));
  if (positions.length > 0) {
    test("refuses a callback that is no function, before any element is read", () => {
      for (const position of positions) {
        const wrong = () => args().with(position, null);
        for (const source of [[], elements]) expectRefusal(() => kt[name](source, ...wrong()), name, "got null");
        if (api.sequence.includes(name)) expectRefusal(() => kt.emptySequence()[name](...wrong()), name, "got null");
      }
    });
  }

  if (/To$|^toCollection$/.test(name)) {
    test("refuses a destination that takes nothing", () => {
      expectRefusal(() => kt[name](elements, ...args().with(0, "text")), name, 'got "text"');
    });
  }
});

const ofMapsOnly = namesIn("map mutableMap").filter((name) => !namesIn("iterable list").includes(name));

test.each([...ofMapsOnly, ...api.mutableList.filter((name) => name !== "remove")])(
  "%s refuses a null receiver",
  (name) => {
    const argument = /All$/.test(name) ? [] : String;
    expectRefusal(() => kt[name](null, argument, argument), name, "got null");
  },
);

test.each([
  "map",
  "filter",
  "all",
  "fold",
  "sumOf",
  "maxOf",
  "groupBy",
  "sortedBy",
  "forEach",
  "let",
  "takeIf",
  "with",
  "removeIf",
])("%s refuses a missing callback", (name) => {
  expectRefusal(() => kt[name]([1]), name, name === "fold" ? "a function" : "got undefined");
});

describe.each([-1, 1.5, NaN, "2", undefined])("%j", (count) => {
  const shown = `got ${typeof count === "string" ? `"${count}"` : count}`;

  test.each(["take", "drop", "takeLast", "dropLast", "chunked", "windowed"])("is no count for %s", (name) => {
    for (const source of [[], [1], new Set([1])]) expectRefusal(() => kt[name](source, count), name, shown);
    if (api.sequence.includes(name)) expectRefusal(() => kt.sequenceOf(1)[name](count), name, shown);
  });

  test("is no step", () => expectRefusal(() => kt.rangeTo(1, 3).step(count), "step", shown));
});

test("Infinity is a count", () => {
  expect(["take", "drop", "takeLast", "dropLast"].map((name) => kt[name]([1], Infinity))).toEqual([[1], [], [1], []]);
});

test.each([
  ["chunked", "got 0", () => kt.chunked([1], 0)],
  ["windowed", "got 0", () => kt.windowed([1], 1, 0)],
  ["windowed", "got -2", () => kt.sequenceOf(1).windowed(1, { step: -2 })],
  ["step", "got 0", () => kt.rangeTo(1, 3).step(0)],
  ["rangeTo", 'got "ab"', () => kt.rangeTo("ab", "c")],
  ["until", "got 3n", () => kt.until(1, 3n)],
  ["downTo", "got null", () => kt.downTo(null, 1)],
  ["zip", "got 7", () => kt.zip([1], 7)],
  ["flatMap", "got 1", () => kt.flatMap([1], (n) => n)],
  ["flatten", "got null", () => kt.sequenceOf(null).flatten().toList()],
  ["associate", "got 1", () => kt.associate([1], (n) => n)],
  ["mapOf", 'got "a"', () => kt.mapOf("a", 1)],
  ["plus", 'got "b"', () => kt.plus(kt.mapOf(["a", 1]), ["b", 2])],
  ["joinToString", "got 0.5", () => kt.joinToString([], { limit: 0.5 })],
  ["coerceIn", "got 1", () => kt.coerceIn(0, 2, 1)],
  ["coerceIn", "not empty", () => kt.coerceIn(0, kt.until(1, 1))],
  ["inverse", "value 1", () => kt.inverse(kt.mapOf(["a", 1], ["b", 1]))],
  ["compareBy", "got undefined", () => kt.compareBy()],
  ["thenBy", 'got "name"', () => kt.naturalOrder().thenBy("name")],
  ["sequence", "Generator", () => kt.sequence((function* () {})())],
  ["generateSequence", "got undefined", () => kt.generateSequence(1)],
  ["lineSequence", "got null", () => kt.lineSequence(null)],
  ["binarySearch", "got 2", () => kt.binarySearch([1, 2, 3], 1, 2, 1)],
])("%s says %s", (name, value, call) => expectRefusal(call, name, value));

test.each([
  ["elementAt", () => kt.elementAt([1], 7)],
  ["slice", () => kt.slice([1], [7])],
  ["removeAt", () => kt.removeAt([1], 7)],
  ["add", () => kt.add([1], 7, 0)],
  ["addAll", () => kt.addAll([1], 7, [0])],
  ["binarySearch", () => kt.binarySearch([1], 1, 0, 7)],
])("%s names an index that is out of bounds", (name, call) =>
  expectRefusal(call, name, "index 7", kt.IndexOutOfBoundsError),
);

test.each(["sorted", "sortedDescending", "sortedBy", "isSorted", "min", "maxOrNull", "maxBy", "minOf", "sortBy"])(
  "%s names values that have no order",
  (name) => {
    expectRefusal(
      () => kt[name]([1, "two"], (value) => value),
      name,
      /(1 and "two"|"two" and 1) have no natural order/,
    );
    expectRefusal(() => kt[name]([{}, {}], (value) => value), name, "[object Object]");
  },
);

test("a message runs none of the value's code", () => {
  const value = { toString: () => expect.unreachable() };
  expectRefusal(() => kt.take([], value), "take", "got [object Object]");
  expectRefusal(() => kt.take([], Object.create(null)), "take", "got [object Object]");
});
