import fc from "fast-check";
import { expect, test } from "vitest";
import * as kt from "../src/index.js";

const TIMES = 20_000;
const naturals = kt.generateSequence(0, (n) => n + 1);
const repeated = (start, step) => kt.until(0, TIMES).fold(start, step);

test.each([
  ["drop", () => repeated(naturals, (s) => s.drop(1)).first(), TIMES],
  ["take", () => repeated(naturals, (s, n) => s.take(1e6 - n)).count(), 1e6 - TIMES + 1],
  ["plus", () => repeated(kt.sequenceOf(0), (s) => s.plus(kt.sequenceOf(1))).sum(), TIMES],
  ["plus on the left", () => repeated(naturals.take(1e6), (s) => kt.sequenceOf(1).plus(s)).count(), 1e6 + TIMES],
  ["plusElement", () => repeated(kt.emptySequence(), (s, n) => s.plusElement(n)).last(), TIMES - 1],
  ["a queue", () => repeated(naturals.take(1e6), (s, n) => s.drop(1).plus(n).take(1e6)).count(), 1e6],
])("%s, 20,000 times over", (_name, run, expected) => {
  expect(run()).toBe(expected);
});

const count = fc.constantFrom(0, 1, 2, 3, 5, Infinity);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 6 },
    fc.record({ size: fc.nat(4) }),
    fc.record({ source: tie("tree"), take: count }),
    fc.record({ source: tie("tree"), drop: count }),
    fc.record({ source: tie("tree"), rest: tie("tree") }),
    fc.record({ source: tie("tree"), rest: tie("tree") }),
  ),
}));

function* leaf(path, size, log) {
  try {
    for (let n = 0; n < size; n++) yield (log.push(`${path} gives ${n}`), `${path}${n}`);
  } finally {
    log.push(`${path} ends`);
  }
}

function* plainly(node, path, log) {
  if (!node.source) return yield* leaf(path, node.size, log);
  if (node.take === 0) return;
  let seen = 0;
  for (const element of plainly(node.source, `${path}s`, log)) {
    if (++seen > (node.drop ?? 0)) yield element;
    if (seen === node.take) return;
  }
  if (node.rest) yield* plainly(node.rest, `${path}r`, log);
}

function spliced(node, path, log) {
  if (!node.source) return kt.sequence(() => leaf(path, node.size, log));
  const source = spliced(node.source, `${path}s`, log);
  if (node.rest) return source.plus(spliced(node.rest, `${path}r`, log));
  return node.take === undefined ? source.drop(node.drop) : source.take(node.take);
}

test("any mix reads and closes its sources when generators would", () => {
  function observe(build, node, wanted) {
    const log = [];
    let seen = 0;
    for (const element of build(node, "", log)) {
      log.push(element);
      if (++seen === wanted) break;
    }
    return log;
  }
  fc.assert(
    fc.property(tree, count, (node, wanted) => {
      expect(observe(spliced, node, wanted)).toEqual(observe(plainly, node, wanted));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
