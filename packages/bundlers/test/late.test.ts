// Calls that are settled at run time must do what the installed methods do, and leave all others as they are.
import { parseAst } from "vite";
import { expect, test } from "vitest";
import * as support from "../../runtime/src/support.js";
import { rewrite } from "../src/late/rewrite.js";
import { everyMethod } from "../src/late/work.js";

const prelude = `const xs = [3, 1, 2], none = undefined, box = { xs, none, get: () => xs, self() { return this.xs; } };
const own = { mark: "own", sum() { return this.mark; }, count: undefined };
const log = [];
const noted = (value) => (log.push(value), value);
`;

function run(expression: string, onStrings: string[] = []): unknown {
  const code = `${prelude}return ${expression};`;
  const wrapped = `export default function () {\n${code}\n}`;
  const rewritten = rewrite("/main.js", wrapped, parseAst(wrapped), everyMethod({ onStrings }))?.code ?? wrapped;
  const script = rewritten.replace(/import .*?;/, "").replace("export default", "return");
  return new Function("_kfuse", script)(support)();
}

test.each([
  ["xs.sum()", 6],
  ["xs['sum']()", 6],
  ["(none ?? xs) /* ) . */ . sumOf ((x) => [x, x].sum())", 12],
  ["xs.drop(1).sorted().first()", 1],
  ["new Set(xs).map((x) => x + 1)", [4, 2, 3]],
  ["xs.map((x, i) => x + i)", [3, 2, 4]],
  ["own.sum()", "own"],
  ["xs?.drop(1).sum().toFixed(1)", "3.0"],
  ["[none?.drop(noted(1)).sum().toFixed(1), log]", [undefined, []]],
  ["xs?.drop(1)?.take(1).sum()", 1],
  ["box?.xs.sum()", 6],
  ["box?.['xs'].plus(box?.xs.drop(2)).sum()", 8],
  ["box.none?.xs.sum()", undefined],
  ["box.self?.().sum()", 6],
  ["(0, box.get)?.().sum()", 6],
  ["none?.().sum()", undefined],
  ["xs?.drop?.(1).sum()", 3],
  ["[own.count?.(noted(1)), own.first?.(), own.sum?.(), log]", [undefined, undefined, "own", []]],
  ["new (class extends Array { sum() { return super.sum() + 1; } })(1, 2).sum()", 4],
  [
    "[noted(xs).take(noted(1)).plus(noted(5)), log]",
    [
      [3, 5],
      [[3, 1, 2], 1, 5],
    ],
  ],
])("%s", (expression, expected) => {
  expect(run(expression)).toEqual(expected);
});

test.each(["none.sum()", "box?.none.sum()", "(none?.xs).sum()"])("%s still throws", (expression) => {
  expect(() => run(expression)).toThrow(TypeError);
});

test.each([
  ["['abc'.take(2), xs.take(1), ' 12'.drop(1).toInt()]", ["ab", [3], 12]],
  ["['abc'.take?.(2), xs.take?.(1), own.take?.(1), none?.take(1)]", ["ab", [3], undefined, undefined]],
  ["['7'.toInt?.(), xs.toInt?.(), ({ toInt: () => 'own' }).toInt?.()]", [7, undefined, "own"]],
  ["({ toInt: () => 'own' }).toInt()", "own"],
])("where strings have methods, %s", (expression, expected) => {
  expect(run(expression, ["take", "drop", "toInt"])).toEqual(expected);
});

test("where strings have no methods, a test for one fails", () => {
  expect(run("['abc'.take?.(2), '7'.toInt?.()]")).toEqual([undefined, undefined]);
});
