import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as kt from "../src/index.js";
import { api } from "./support/api.js";
import { calls, settled } from "./support/calls.js";
import { watched } from "./support/watched.js";

const fail = () => {
  throw new Error("callback");
};
const CLOSED = { open: 0, lateCalls: 0 };

/** Whatever way the call ends. */
function attempt(run) {
  try {
    run();
  } catch (error) {
    expect(["callback", "source"]).toContain(error.message);
  }
}

describe.each(calls)("$name", ({ name, args, elements }) => {
  const ways = [(source, ...rest) => kt[name](source, ...rest)];
  if (api.sequence.includes(name)) ways.push((source, ...rest) => kt.asSequence(source)[name](...rest));
  const failing = () =>
    args().map((argument) => (typeof argument === "function" && argument !== Number ? fail : argument));

  test("leaves no iterator open, and calls none that has finished", () => {
    for (const call of ways) {
      for (const [options, given] of [
        [{}, args],
        [{}, failing],
        [{ failAt: 1 }, args],
      ]) {
        const source = watched(elements, options);
        attempt(() => settled(call(source, ...given())));
        expect(source).toMatchObject(CLOSED);
      }
    }
  });

  const isLazy = api.sequence.includes(name) && kt.asSequence(elements)[name](...args()) instanceof kt.Sequence;
  if (isLazy) {
    test("reads nothing until it runs, and closes its source when it is left early", () => {
      const source = watched(elements);
      const stage = kt.asSequence(source)[name](...args());
      stage.take(0).toList();
      expect(source.opened).toBe(0);
      stage.elementAtOrNull(1);
      expect(source).toMatchObject({ ...CLOSED, opened: 1 });
      attempt(() => stage.drop(1).map(fail).toList());
      expect(source).toMatchObject({ ...CLOSED, opened: 2 });
    });
  }
});

test("any chain of stages gives the eager answer, and closes all that it opens", () => {
  const count = fc.nat(4);
  const stages = fc.oneof(
    fc.tuple(fc.constantFrom("take", "drop", "minus", "plus"), count).map(([name, n]) => () => [name, n]),
    fc
      .tuple(fc.constantFrom("filter", "takeWhile", "dropWhile", "map", "distinctBy", "sortedBy"), count)
      .map(([name, n]) => () => [name, (x) => x % (n + 2)]),
    fc.tuple(fc.constantFrom("chunked", "windowed"), count).map(([name, n]) => () => [name, n + 1, kt.sum]),
    fc.array(count).map((others) => (watch) => ["zip", watch(others), (a, b) => a + b]),
    fc
      .tuple(fc.constantFrom("plus", "minus"), fc.array(count))
      .map(([name, others]) => (watch) => [name, watch(others)]),
    fc.array(count, { maxLength: 3 }).map((inner) => (watch) => ["flatMap", () => watch(inner)]),
    fc.constant(() => ["scan", 0, (a, b) => a + b]),
  );
  const property = fc.property(
    fc.array(fc.nat(9)),
    fc.array(stages, { maxLength: 6 }),
    fc.nat(12),
    (elements, chain, limit) => {
      const sources = [];
      const watch = (list) => kt.also(watched(list), (source) => sources.push(source));
      const steps = chain.map((make) => make(watch));
      const lazy = steps.reduce((sequence, [name, ...args]) => sequence[name](...args), kt.asSequence(watch(elements)));
      const eager = steps.reduce((list, [name, ...args]) => kt[name](list, ...args), elements);
      expect(lazy.take(limit).toList()).toEqual(eager.slice(0, limit));
      expect([...lazy]).toEqual(eager);
      for (const source of sources) expect(source).toMatchObject(CLOSED);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

describe("an error from closing", () => {
  test("is reported, after the other iterators are closed", () => {
    const [left, right] = [watched([1, 2], { failToClose: true }), watched([1, 2])];
    expect(() => kt.asSequence(left).zip(right).first()).toThrow("closing");
    expect([left, right]).toMatchObject([CLOSED, CLOSED]);
  });

  test("does not hide an earlier error", () => {
    const failing = () => kt.asSequence(watched([1], { failToClose: true })).map(fail);
    expect(() => failing().toList()).toThrow("callback");
    expect(() => failing().count()).toThrow("callback");
  });
});

test("an iterator of a sequence stays finished", () => {
  const source = watched([1, 2]);
  const failed = kt.asSequence(source).map(fail)[Symbol.iterator]();
  expect(() => failed.next()).toThrow("callback");
  const left = kt.asSequence(source)[Symbol.iterator]();
  left.next();
  left.return();
  expect([failed.next().done, left.next().done, left.return().done]).toEqual([true, true, true]);
  expect(source).toMatchObject(CLOSED);
});

test("two runs of a sequence can interleave", () => {
  const sequence = kt
    .sequenceOf(1, 1, 2, 3)
    .distinct()
    .scan(0, (a, b) => a + b)
    .drop(1);
  expect(sequence.zip(sequence.drop(1)).toList()).toEqual([
    [1, 3],
    [3, 6],
  ]);
});

test("a sequence sees its source as it is at each run", () => {
  const list = [1];
  const sequence = kt.asSequence(list).map((n) => n * 2);
  list.push(2);
  expect(sequence.toList()).toEqual([2, 4]);
});

test("an endless sequence is read no further than is needed", () => {
  const source = watched(kt.generateSequence(1, (n) => n + 1));
  expect(
    kt
      .asSequence(source)
      .filter((n) => n % 2 === 0)
      .windowed(2)
      .take(2)
      .toList(),
  ).toEqual([
    [2, 4],
    [4, 6],
  ]);
  expect(source).toMatchObject({ ...CLOSED, pulls: 6 });
});

test.each([
  ["asSequence", () => kt.asSequence([1].values())],
  ["constrainOnce", () => kt.sequenceOf(1).constrainOnce()],
  ["generateSequence", () => kt.generateSequence(() => null)],
  ["plus", () => kt.sequenceOf(1).plus([2].values())],
  ["minus", () => kt.sequenceOf(1).minus([2].values())],
  ["zip", () => kt.sequenceOf(1).zip([2].values())],
])("a one-shot source of %s refuses a second run", (name, make) => {
  const sequence = make().map(String);
  sequence.toList();
  expect(() => sequence.toList()).toThrow(kt.IllegalStateError);
  expect(() => sequence.count()).toThrow(`${name}: this sequence can run only once`);
});

test("a generator function starts again for each run, and its finally block runs on early exit", () => {
  let exits = 0;
  const sequence = kt.sequence(function* () {
    try {
      for (let n = 0; ; n++) yield n;
    } finally {
      exits++;
    }
  });
  expect([sequence.elementAt(3), sequence.take(2).toList(), exits]).toEqual([3, [0, 1], 2]);
});
