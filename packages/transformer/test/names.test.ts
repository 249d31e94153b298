import ts from "typescript";
import { expect, it } from "vitest";
import { compile } from "../../../test/support/compile.js";
import { behavesAlike } from "../../../test/support/differential.js";

const generated = ["sum", "count", "result", "i", "items", "outer", "kfuse", "_a", "x_1"];

for (const target of ["ES2015", "ES2022"]) {
  behavesAlike(
    `a generated name hides nothing, for ${target}`,
    {
      ...Object.fromEntries(
        generated.map((name) => [
          `an enum called ${name}`,
          [
            `enum ${name} { A = list(1, 2).sumOf((x) => x) }\nreturn list(1).count((x) => x > 0) + ${name}.A;`,
            { verdict: "one pass", gives: 4 },
          ],
        ]),
      ),
      "a variable that TypeScript adds for a computed field": [
        `const keys = { k: "k" } as const; class A { [keys.k] = 1; static s = this.name; }
         const n = list(1, 2).asSequence().map((_a) => _a + Object.keys(new A()).length).sum();
         return [n, A.s];`,
        { verdict: "one pass", gives: [5, "A"] },
      ],
      "a variable that TypeScript adds for an optional chain": [
        `const o = list<{ a?: { b: number } }>({ a: { b: 2 } }, {}); return o.asSequence().map((_a) => (_a.a?.b ?? 0) + Object.keys(_a).length).toList();`,
        { verdict: "one pass", gives: [3, 0] },
      ],
      "a global that TypeScript uses for a spread": [
        `const o = { Object: list({ a: 1 }) }; return o.Object.asSequence().map((x) => ({ ...x, b: 2 })).toList();`,
        { verdict: "one pass" },
      ],
      "a global that the loop needs, when the user has one of that name": [
        `const Set = 1, globalThis = 2; return [list(1, 1).asSequence().map((x) => x + Set + globalThis).toSet().size];`,
        { verdict: "one pass", gives: [1] },
      ],
      "a shorthand property whose variable is renamed": [
        `const __proto__ = 0; return list({ a: 1 }).asSequence().map((__proto__) => Object.keys({ __proto__ })).plus([[String(__proto__)]]).toList();`,
        { verdict: "one pass", gives: [["__proto__"], ["0"]] },
      ],
      "the `this` that TypeScript adds for an async arrow, before `super()`": [
        `class Base { constructor(readonly sums: Promise<number>[]) {} }
         class Derived extends Base { constructor() { super(list(1, 2).asSequence().map(function (x) { return (async () => x)(); }).toList()); } }
         return Promise.all(new Derived().sums);`,
        { verdict: "one pass", gives: [1, 2] },
      ],
      "eval in a callback": [
        `const sum = 7; return list(1, 2).asSequence().map(() => eval("sum") as number).sum();`,
        { verdict: "runtime: eval", gives: 14 },
      ],
      "eval after a chain": [
        `const n = list(1, 2).sumOf((x) => x) + 1; return [n, eval("typeof sum + typeof items")];`,
        { verdict: "one pass", gives: [4, "undefinedundefined"] },
      ],
      "a closure that keeps a result which the user's variable then leaves": [
        `const kept: (() => number[])[] = [];
         let r = list(1).also((it) => { kept.push(() => it); });
         r = [2];
         return [r, kept[0]!()];`,
        { verdict: "no chain: rewritten", gives: [[2], [1]] },
      ],
    },
    { compilerOptions: { target: ts.ScriptTarget[target] } },
  );
}

behavesAlike(
  "a callback's variable is not taken for an export of its name",
  {
    "in an inner block": [`return [other.renamed, other.total];`, { verdict: "one pass", gives: [1, 10] }],
    "in a pattern, in a body that keeps its block": [
      `return [other.kept, other.named];`,
      { verdict: "one pass", gives: [2, 3] },
    ],
  },
  {
    imports: `import * as other from "./other.js";`,
    files: {
      "other.ts": `const j = 1, kept = 2;
        export const total = [2, 3].sumOf((x) => { if (x > 0) { const j = x * 2; return j; } return 0; });
        export const named = [{ kept: 3 }].sumOf((row) => { const read = () => kept; const { kept } = row; return read(); });
        export { j as renamed, kept };`,
    },
  },
);

it("gives the runtime's import a name that Jest allows only where the code uses Jest", () => {
  const isPrefixed = (call: string) =>
    compile(`declare const server: any;\n${call}\nexport const xs = [1].shuffled();`).fused["main.js"].includes(
      "mock_",
    );
  expect(isPrefixed(`jest.mock("./a", () => ({}));`)).toBe(true);
  expect(isPrefixed(`server.mock("/a", () => ({})); // as jest does`)).toBe(false);
});
