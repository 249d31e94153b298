import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { observable } from "mobx";
import { afterEach, describe, expect, test, vi } from "vitest";
import { repository } from "../../../test/support/repository.js";
import { also, IllegalArgumentError, recordOf, to, tupleOf } from "../src/index.js";
import { Identities } from "../src/keys/identities.js";
import { ValueTable } from "../src/keys/table.js";

const nextJob = () => new Promise((resolve) => setImmediate(resolve));
const longText = "a text that is longer than those which are hashed each time";
const parts = [
  ...[0, -0, 1, -1, 0.5, 2 ** 32, 2 ** 53, NaN, Infinity, 0n, 1n, 2n ** 70n, true, false, null, undefined],
  ...["", "0", "1", "a", "ab", longText, `${longText}!`, Symbol("a"), Symbol("a"), Symbol.for("a"), {}, {}, [], String],
  ...[to(0, 1), recordOf({})],
];
const lists = fc.array(fc.constantFrom(...parts), { maxLength: 3 });
const isSame = (a, b) => [a].includes(b);

test("two tuples are the same exactly when their parts are", () => {
  const made = [[], ...parts.flatMap((a) => [[a], ...parts.map((b) => [a, b])])].map((list) => tupleOf(...list));
  const distinct = new Set(parts).size;
  expect(new Set(made).size).toBe(1 + distinct + distinct ** 2);
  fc.assert(
    fc.property(lists, (list) => {
      const tuple = tupleOf(...list);
      expect(tuple).toBe(list.length === 2 ? to(list[0], list[1]) : tupleOf(...list));
      expect(tuple.length === list.length && tuple.every((part, i) => isSame(part, list[i]))).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("two records are the same exactly when their fields are", () => {
  const names = fc.constantFrom("x", "y", "0", "length", "toString", "__proto__");
  const objects = fc
    .array(fc.tuple(names, fc.constantFrom(0, NaN, undefined)), { maxLength: 3 })
    .map(Object.fromEntries);
  const textOf = (object) =>
    String(
      Object.entries(object)
        .map(([name, value]) => `${name}=${value}`)
        .sort(),
    );
  fc.assert(
    fc.property(objects, objects, (a, b) => {
      expect(recordOf(a) === recordOf(b)).toBe(textOf(a) === textOf(b));
      expect(recordOf(Object.fromEntries(Object.entries(a).reverse()))).toBe(recordOf(a));
      expect(textOf(recordOf(a))).toBe(textOf(a));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a value does not depend on which of its equals came first", () => {
  expect([to(-0, "first"), tupleOf(-0), recordOf({ first: -0 })]).toEqual([[0, "first"], [0], { first: 0 }]);
  expect(Object.keys(recordOf({ second: 1, first: 2 }))).toEqual(["first", "second"]);
});

test("values are frozen, and their sources and parts are not", () => {
  const source = { part: [1] };
  const values = [to(source, 1), tupleOf(source), recordOf(source)];
  expect(values.map(Object.isFrozen)).toEqual([true, true, true]);
  expect([source, source.part].map(Object.isFrozen)).toEqual([false, false]);
});

test("a record is no tuple, and reads each getter once", () => {
  let reads = 0;
  const counted = {
    get x() {
      return to(++reads, 0);
    },
  };
  expect([recordOf(counted).x, reads]).toEqual([[1, 0], 1]);
  expect(recordOf({})).not.toBe(tupleOf());
});

test("recordOf takes plain objects only, of any realm", () => {
  expect(recordOf(runInNewContext("({ x: 1 })"))).toBe(recordOf({ x: 1 }));
  expect(recordOf(Object.assign(Object.create(null), { x: 1 }))).toBe(recordOf({ x: 1 }));
  for (const other of [[1], new Map(), new Date(0), new (class Point {})(), null, undefined, "text", String])
    expect(() => recordOf(other)).toThrow(IllegalArgumentError);
});

test("values stay the same from job to job, while the table grows", async () => {
  const kept = [];
  for (let round = 0; round < 6; round++) {
    expect(kept.filter((value, n) => n % 3 === round % 3 && value !== to(n, longText))).toEqual([]);
    for (let n = kept.length; n < 500 * 2 ** round; n++) kept.push(to(n, longText));
    await nextJob();
  }
  expect(kept.filter((value, n) => value !== to(n, longText))).toEqual([]);
});

test("a deep MobX Set copies a key, and a shallow one keeps it", () => {
  expect(observable.set([to(1, 2)]).has(to(1, 2))).toBe(false);
  expect(observable.set([to(1, 2)], { deep: false }).has(to(1, 2))).toBe(true);
});

describe("at the engine's limits, scaled down", () => {
  afterEach(() => vi.unstubAllGlobals());

  /** Stands in for the garbage collector. */
  function fakeCollector() {
    const references = new Set();
    const watched = new Map();
    vi.stubGlobal(
      "WeakRef",
      class {
        constructor(public target) {
          references.add(this);
        }
        deref() {
          return this.target;
        }
      },
    );
    vi.stubGlobal(
      "FinalizationRegistry",
      class {
        constructor(public report) {}
        register(target, held) {
          watched.set(target, () => this.report(held));
        }
      },
    );
    function collect(dead) {
      for (const reference of references) {
        if (!dead.includes(reference.target)) continue;
        reference.target = undefined;
        references.delete(reference);
      }
      for (const target of dead) {
        watched.get(target)?.();
        watched.delete(target);
      }
    }
    /** Collects what the table registers only to hear of a collection. */
    const collectLitter = () => collect([...watched.keys()].filter((target) => !Object.isFrozen(target)));
    return { references, collect, collectLitter };
  }

  test("a huge job's values get references in batches, up to the limit, and the rest once there is room", async () => {
    const { references, collect, collectLitter } = fakeCollector();
    const table = new ValueTable(1000);
    const values = Array.from({ length: 1200 }, (_, n) => table.add(n, [n]));
    const isFound = (value) => table.find(value[0], (other) => other === value, 0, 0) === value;
    await nextJob();
    const sizes = [references.size];
    for (let n = 0; n < 4; n++) {
      collectLitter();
      sizes.push(references.size);
    }
    expect([sizes, values.every(isFound)]).toEqual([[250, 500, 750, 1000, 1000], true]);
    await nextJob();
    collect(values.splice(0, 400));
    expect(new Set([...references].map(({ target }) => target))).toEqual(new Set(values));
    expect(values.every(isFound)).toBe(true);
  });

  test("one huge job after another leaves no more waiting than the first did", async () => {
    const { references } = fakeCollector();
    const table = new ValueTable(1000);
    for (let job = 1; job <= 3; job++) {
      for (let n = 0; n < 300; n++) table.add(300 * job + n, [n]);
      await nextJob();
      expect(300 * job - references.size).toBe(50);
    }
  });

  test("objects are spread over WeakMaps, and one whose objects were collected is used again", () => {
    const { collect } = fakeCollector();
    const identities = new Identities(2000);
    const enter = () => Array.from({ length: 7000 }, (_, n) => also({}, (object) => identities.add(object, n)));
    const first = enter();
    expect([first.every((object, n) => identities.get(object) === n), identities.get({})]).toEqual([true, undefined]);
    expect(identities.shards.length).toBe(4);
    collect(first);
    expect(enter().every((object, n) => identities.get(object) === n)).toBe(true);
    expect(identities.shards.length).toBe(4);
  });
});

describe("in a process of its own", () => {
  const stdin = { contents: 'export * from "./value-keys.js";', resolveDir: join(repository, "packages/runtime/src") };
  const copy = (globalName) => buildSync({ stdin, bundle: true, write: false, globalName }).outputFiles[0].text;
  function run(body, ...flags) {
    const input = `${copy("kt")}
      const nextJob = () => new Promise((resolve) => setImmediate(resolve));
      const collect = async () => { for (let n = 0; n < 3; n++) { await nextJob(); gc(); } await nextJob(); };
      (async () => { ${body} })().then((result) => console.log(JSON.stringify(result)));`;
    return JSON.parse(execFileSync(process.execPath, ["--expose-gc", ...flags, "-"], { input, encoding: "utf8" }));
  }

  test("ten million distinct keys fit in 96 MB, and those that are kept stay the same", () => {
    const body = `const kept = [];
      for (let batch = 0; batch < 500; batch++) {
        for (let n = 0; n < 20000; n++) n % 10 ? kt.to(batch, n) : kt.recordOf({ batch, n });
        kept.push(kt.to(batch, 1));
        await nextJob();
      }
      return kept.filter((pair, batch) => pair === kt.to(batch, 1)).length;`;
    expect(run(body, "--max-old-space-size=96")).toBe(500);
  });

  test("a value that nobody keeps is collected with its parts, beside one that is kept", () => {
    const body = `const kept = kt.to(1, 2);
      const references = (() => { const part = {}; return [part, kt.to(part, 2), kt.recordOf({ kept })].map((value) => new WeakRef(value)); })();
      await collect();
      return [references.map((reference) => reference.deref() === undefined), kept === kt.to(1, 2), kt.recordOf({ kept })];`;
    expect(run(body)).toEqual([[true, true, true], true, { kept: [1, 2] }]);
  });

  test("a key that only a WeakMap has does not keep its entry", () => {
    const body = `const kept = kt.to(3, 4);
      const notes = new WeakMap([[kt.to(1, 2), "lost"], [kept, "kept"]]);
      await collect();
      return [notes.has(kt.to(1, 2)), notes.has(kt.to(3, 4)), kept];`;
    expect(run(body)).toEqual([false, true, [3, 4]]);
  });

  test("the table gives its memory back without being used again", () => {
    const body = `const used = () => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
      await collect();
      const before = used();
      for (let n = 0; n < 300000; n++) kt.to(n, 0);
      await collect();
      await collect();
      return used() - before;`;
    expect(run(body)).toBeLessThan(2e6);
  });

  test("it works on an engine with no FinalizationRegistry", () => {
    const body = `delete globalThis.FinalizationRegistry;
      const kept = [];
      for (let batch = 0; batch < 20; batch++) {
        for (let n = 0; n < 1000; n++) kt.to(batch, n);
        kept.push(kt.to(batch, 1));
        await collect();
        kept.forEach((_, earlier) => kt.to(earlier, 1));
      }
      return kept.filter((pair, batch) => pair === kt.to(batch, 1)).length;`;
    expect(run(body)).toBe(20);
  });

  test("two copies of the runtime give the same values", () => {
    const body = `${copy("other")}; return [kt.to !== other.to, kt.to("a", kt) === other.to("a", kt), kt.recordOf({ x: 1 }) === other.recordOf({ x: 1 })];`;
    expect(run(body)).toEqual([true, true, true]);
  });
});
