import { describe, expect, test } from "vitest";
import * as kt from "../src/index.js";

describe.each([
  ["an array", (...elements) => elements],
  ["a Set", kt.mutableSetOf],
])("%s", (_label, make) => {
  test.each([
    ["removeAll", [2, 9], true, [1, 3]],
    ["removeAll", [9], false, [1, 2, 3]],
    ["retainAll", [2, 9], true, [2]],
    ["retainAll", (n) => n > 0, false, [1, 2, 3]],
    ["removeIf", (n) => n < 3, true, [3]],
    ["remove", 2, true, [1, 3]],
    ["remove", 9, false, [1, 2, 3]],
    ["addAll", [], false, [1, 2, 3]],
    ["addAll", kt.rangeTo(4, 5), true, [1, 2, 3, 4, 5]],
  ])("tells whether %s changed it (%#)", (name, argument, changed, left) => {
    const target = make(1, 2, 3);
    expect([kt[name](target, argument), [...target]]).toEqual([changed, left]);
  });

  test("can be given a view of itself", () => {
    const target = make(1, 2);
    kt.addAll(
      target,
      kt.asSequence(target).map((n) => n + 2),
    );
    kt.removeAll(target, kt.asSequence(target).take(1));
    expect([...target]).toEqual([2, 3, 4]);
  });

  test("is left as it was by a predicate that throws", () => {
    const target = make("1", "{");
    expect(() => kt.removeIf(target, (text) => JSON.parse(text))).toThrow(SyntaxError);
    expect([...target]).toEqual(["1", "{"]);
  });
});

describe("withDefault", () => {
  test("reads and writes the Map that it wraps", () => {
    const map = kt.mutableMapOf(["a", 1]);
    const view = kt.withDefault(map, (key) => key.length);
    map.set("b", 2);
    expect(view.set("c", 3)).toBe(view);
    view.delete("a");
    expect([
      view.size,
      [...view],
      kt.toMap(view),
      kt.buildList((keys) => view.forEach((_value, key) => keys.push(key))),
    ]).toEqual([
      2,
      [...map],
      new Map([
        ["b", 2],
        ["c", 3],
      ]),
      ["b", "c"],
    ]);
  });

  test("serves only getValue, and stores nothing", () => {
    const view = kt.withDefault(new Map([["none", undefined]]), (key) => key.length);
    expect([kt.getValue(view, "four"), view.get("four"), view.has("four"), kt.getValue(view, "none")]).toEqual([
      4,
      undefined,
      false,
      undefined,
    ]);
    expect(
      kt.getValue(
        kt.withDefault(view, () => 0),
        "four",
      ),
    ).toBe(0);
  });
});

test("a stored null counts as missing for getOrElse and getOrPut, and not for getOrDefault and getValue", () => {
  const map = new Map([["a", null]]);
  expect([
    kt.getOrDefault(map, "a", 1),
    kt.getValue(map, "a"),
    kt.getOrElse(map, "a", () => 1),
    kt.getOrPut(map, "a", () => 2),
    map.get("a"),
  ]).toEqual([null, null, 1, 2, 2]);
});

test("plus and minus leave their receiver as it was", () => {
  const [map, set] = [kt.mapOf(["a", 1]), kt.setOf(1)];
  expect([
    kt.plus(map, kt.mapOf(["b", 2])).size,
    kt.minus(map, ["a"]).size,
    kt.plus(set, 2).size,
    kt.minus(set, set).size,
  ]).toEqual([2, 0, 2, 0]);
  expect([map, set]).toEqual([new Map([["a", 1]]), new Set([1])]);
});

test("every window is the caller's to change", () => {
  expect(kt.windowed([1, 2, 3, 4], 3, (window) => window.reverse())).toEqual([
    [3, 2, 1],
    [4, 3, 2],
  ]);
});
