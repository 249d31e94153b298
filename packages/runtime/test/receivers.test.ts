import { runInNewContext } from "node:vm";
import { observable } from "mobx";
import { describe, expect, test } from "vitest";
import * as kt from "../src/index.js";
import { api } from "./support/api.js";
import { calls, settled } from "./support/calls.js";
import { watched } from "./support/watched.js";

const keepsSets = ["plus", "plusElement", "minus", "minusElement"];

describe.each(calls)("$name", ({ name, args, elements }) => {
  const on = (source) => settled(kt[name](source, ...args()), source);
  const holdsNumbers = typeof elements[0] === "number";

  test("gives every kind of source the answer that an array gets, and leaves it as it was", () => {
    const expected = on(Object.freeze([...elements]));
    const sources = [
      elements.values(),
      kt.asSequence(elements),
      watched(elements),
      runInNewContext("(elements) => [...elements]")(elements),
    ];
    if (holdsNumbers) sources.push(Float64Array.from(elements), kt.rangeTo(1, 5));
    for (const source of sources) expect(on(source)).toEqual(expected);
    expect(on(new Set(elements))).toEqual(keepsSets.includes(name) ? new Set(expected) : expected);
  });

  if (api.sequence.includes(name)) {
    test("gives that answer as a method of a sequence, run after run", () => {
      for (const sequence of [kt.asSequence(elements), kt.asSequence(watched(elements))]) {
        const result = sequence[name](...args());
        expect([settled(result), settled(result)]).toEqual([on(elements), on(elements)]);
      }
    });
  }

  if (holdsNumbers && api.iterable.includes(name)) {
    test("gives that answer as a method of a range", () => {
      const range = kt.rangeTo(1, 5);
      const result = range[name](...args());
      expect(result instanceof kt.Range ? [...result] : settled(result)).toEqual(on(elements));
    });
  }
});

describe("an array", () => {
  test("has undefined in its holes", () => {
    const sparse = Object.assign(new Array(3), { 1: 7 });
    expect(kt.toList(sparse)).toStrictEqual([undefined, 7, undefined]);
    expect(kt.map(sparse, String)).toEqual(["undefined", "7", "undefined"]);
    expect(kt.sorted(sparse)).toStrictEqual([undefined, undefined, 7]);
    expect([kt.indexOf(sparse, undefined), kt.count(sparse, () => true), kt.filterNotNull(sparse)]).toEqual([
      0,
      3,
      [7],
    ]);
  });

  test.each([
    "forEach",
    "map",
    "filter",
    "count",
    "sumOf",
    "groupBy",
    "partition",
    "maxBy",
    "sortedBy",
    "all",
    "takeWhile",
  ])("has its length read once by %s", (name) => {
    const list = [1, 2];
    kt[name](list, (n) => list.push(n));
    expect(list).toEqual([1, 2, 1, 2]);
  });
});

test("null and undefined are elements", () => {
  expect([kt.first([undefined]), kt.firstOrNull([undefined]), kt.single([null]), kt.getOrNull([undefined], 0)]).toEqual(
    [undefined, undefined, null, undefined],
  );
  expect(kt.sequenceOf(undefined, null).zipWithNext().toList()).toEqual([[undefined, null]]);
  expect(kt.distinct([null, undefined, null])).toEqual([null, undefined]);
  expect(
    kt.groupingBy([1, 2], () => 0).aggregate((_key, accumulator, _n, isFirst) => (isFirst ? undefined : [accumulator])),
  ).toEqual(new Map([[0, [undefined]]]));
});

test("symbols are elements", () => {
  const symbols = [Symbol(), Symbol()];
  expect(
    kt
      .asSequence(symbols)
      .filter(Boolean)
      .map((symbol) => symbol)
      .take(2)
      .toList(),
  ).toEqual(symbols);
});

test("equality is that of Set and Map", () => {
  const point = { x: 1 };
  expect(kt.distinct([NaN, NaN, 0, -0, point, point, { x: 1 }])).toEqual([NaN, 0, point, { x: 1 }]);
  expect([
    kt.minus([NaN, 1], NaN),
    kt.lastIndexOf([0], -0),
    kt.contains([[1]], [1]),
    kt.contentEquals([[1]], [[1]]),
  ]).toEqual([[1], 0, false, false]);
});

test("a string is a source of code points, and one element for plus and minus", () => {
  expect(kt.reversed("a😀b")).toEqual(["b", "😀", "a"]);
  expect([kt.plus(["a"], "bc"), kt.minus(["a", "ab"], "ab"), kt.sequenceOf("a").plus("bc").toList()]).toEqual([
    ["a", "bc"],
    ["a"],
    ["a", "bc"],
  ]);
});

test("Sets and Maps of other realms, and observable ones, keep their kind", () => {
  for (const map of [
    runInNewContext("new Map([[1, 2], [3, 4]])"),
    observable.map([
      [1, 2],
      [3, 4],
    ]),
  ]) {
    expect(kt.filter(map, ([key]) => key > 1)).toEqual(new Map([[3, 4]]));
  }
  for (const set of [runInNewContext("new Set([1, 2])"), observable.set([1, 2])])
    expect(kt.minus(set, 1)).toEqual(new Set([2]));
});

test("callbacks get Kotlin's arguments and no others", () => {
  const received = (run) => kt.buildList((all) => run((...args) => all.push(args)));
  expect(received((callback) => kt.map(["a"], callback))).toEqual([["a"]]);
  expect(received((callback) => kt.onEach(["a"], callback))).toEqual([["a"]]);
  expect(
    received((callback) =>
      kt
        .sequenceOf("a")
        .flatMap((...args) => [callback(...args)])
        .toList(),
    ),
  ).toEqual([["a"]]);
  expect(received((callback) => kt.foldRightIndexed(["a"], "z", callback))).toEqual([[0, "a", "z"]]);
  expect(received((callback) => kt.mapValues(kt.mapOf(["a", 1]), callback))).toEqual([[["a", 1]]]);
});
