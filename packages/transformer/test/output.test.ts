import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import vm from "node:vm";
import { describe, expect, it } from "vitest";
import { compileCleanly } from "../../../test/support/differential.js";
import { load } from "../../../test/support/realm.js";

describe("source maps", () => {
  const source = `const rows = [{ a: 1 }, { a: 2 }, null] as { a: number }[];
export function thrown() {
  return rows
    .asSequence()
    .map((row) => {
      if (row.a > 1) throw new Error("here");
      return row.a;
    })
    .sum();
}
export function failed() {
  return rows
    .asSequence()
    .filter((row) => row !== undefined)
    .sumOf((row) => row.a);
}
export function empty() {
  const none = rows.take(2);
  return none.first((row) => row.a > 5);
}`;

  it.each([
    ["thrown", 6],
    ["failed", 15],
    ["empty", 19],
  ])("lead from the error in %s to line %i", (name, line) => {
    const { fused } = compileCleanly(source, { compilerOptions: { sourceMap: true } });
    let stack = "";
    try {
      load("fused", fused)[name]();
    } catch (error) {
      stack = error.stack;
    }
    const [, row, column] = /main\.js:(\d+):(\d+)/.exec(stack)!;
    expect(
      originalPositionFor(new TraceMap(fused["main.js.map"]), { line: Number(row), column: Number(column) - 1 }).line,
    ).toBe(line);
  });
});

it("declarations are the same as without the transformer", () => {
  const source = `export const xs = [1, 2];\nexport const pairs = xs.filter((x) => x > 1).withIndex();\nexport default xs.groupBy((x) => x > 1);\nexport class A { n = xs.sumOf((x) => x); }`;
  const { plain, fused } = compileCleanly(source, { compilerOptions: { declaration: true } });
  expect(fused["main.js"]).not.toBe(plain["main.js"]);
  expect(fused["main.d.ts"]).toBe(plain["main.d.ts"]);
});

it("a file without chains is left as it is", () => {
  const { plain, fused } = compileCleanly(
    `class Q { first() { return 1; } }\nexport const n = [new Q().first()].map((x) => x + 1);`,
  );
  expect(fused).toEqual(plain);
});

it("exports and namespaces get their values", () => {
  const source = `const xs = [1, 2];
export let a = xs.sumOf((x) => x * 2), { size } = xs.associateWith((x) => x);
const b = xs.count((x) => x > 1);
export { b };
export namespace N { export const c = xs.sumOf((x) => x + a); const d = xs.maxOf((x) => x + c); export const e = d; }
export default xs.first((x) => x > 1);`;
  const { fused } = compileCleanly(source);
  expect(load("fused", fused)).toMatchObject({ a: 6, size: 2, b: 1, N: { c: 15, e: 17 }, default: 2 });
});

it("a script gains no global variables", () => {
  const { fused } = compileCleanly(`var total = [1, 2].filter((x) => x > 1).sum();`, {
    compilerOptions: { moduleDetection: 1 },
  });
  expect(vm.runInNewContext(`${fused["main.js"]}; [total, typeof sum, typeof items].join()`)).toBe(
    "2,undefined,undefined",
  );
});
