import vm from "node:vm";
import { transformSync } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import * as support from "../../runtime/src/support.js";
import { compile, messageOf } from "../../../test/support/compile.js";
import { catalogue } from "../src/emit/inline/catalogue.js";
import { helpersFunction } from "../src/emit/inline/helpers.js";

const options = { helpers: "inline" } as const;

/** Runs main.js in a realm that has no kfuse. */
function run(files: Record<string, string>, realm = vm.createContext()): unknown {
  const modules = new Map<string, Record<string, unknown>>();
  function require(specifier: string): Record<string, unknown> {
    const name = specifier.replace("./", "");
    if (!files[name]) throw new Error(`there is no ${specifier}`);
    if (!modules.has(name)) {
      modules.set(name, {});
      vm.compileFunction(files[name], ["exports", "require"], { parsingContext: realm })(modules.get(name), require);
    }
    return modules.get(name)!;
  }
  return JSON.parse(JSON.stringify(require("./main.js")["result"]));
}

function built(sources: string | Record<string, string>, compilerOptions?: ts.CompilerOptions) {
  const compiled = compile(sources, { options, compilerOptions });
  expect(compiled.typeErrors).toEqual([]);
  expect(compiled.diagnostics.filter(({ category }) => category === ts.DiagnosticCategory.Error)).toEqual([]);
  return [compiled.fused, compiled.edited];
}

describe("the output needs no kfuse", () => {
  test.each<[string, string | Record<string, string>, unknown]>([
    [
      "for loops and for calls",
      `const xs = [3, 1, 2];
      export const result = [xs.sortedBy((x) => -x).take(2), xs.sortedWith((a, b) => a - b), [...xs.groupingBy((x) => x % 2).eachCount()]];`,
      [
        [3, 2],
        [1, 2, 3],
        [
          [1, 2],
          [0, 1],
        ],
      ],
    ],
    [
      "for the user's imports, wherever they are used",
      `export const early = pick([4, 5]);
      // A comment on the import.
      import { first as pick, Sequence, sumOf, NoSuchElementError, type Comparable } from "kfuse";
      import * as kt from "kfuse";
      import "kfuse/types";
      class Missing extends NoSuchElementError {}
      const held: { sumOf: typeof sumOf; order?: Comparable } = { sumOf };
      const lazy: Sequence<number> = new Sequence(() => [1, 2].values());
      const hidden = ((sumOf: number) => sumOf)(7);
      export const result = [early, held.sumOf([1, 2], (x) => x), lazy.toList(), hidden, new Missing().name,
        new kt.Sequence(() => [8].values()).toList(), kt.let(2, (x) => x + 1), [[1], [2]].map((xs) => kt["last"](xs)).sum()];`,
      [4, 3, [1, 2], 7, "NoSuchElementError", [8], 3, 3],
    ],
    [
      "for import with require",
      `import kt = require("kfuse");\nexport const result = kt.chunked([1, 2, 3], 2);`,
      [[1, 2], [3]],
    ],
    [
      "in a file that hides the globals and the name kfuse",
      `class Map {}\nconst Array = 1, Symbol = 2, Error = 3, kfuse = 4;
      export const result = [[...[1, 2, 3].groupBy((x) => x % 2).entries()].sortedWith((a, b) => a[0] - b[0]), kfuse];`,
      [
        [
          [0, [2]],
          [1, [1, 3]],
        ],
        4,
      ],
    ],
    [
      "and classes and values are the same in every file",
      {
        "other.ts": `import { sequenceOf, to } from "kfuse";
          export const fail = (xs: number[]) => xs.filter((x) => x > 9).first();
          export const lazy = sequenceOf(1);
          export const pair = to(1, "a");
          export const counts = new Map<string, number>().withDefault(() => 5);`,
        "main.ts": `import { NoSuchElementError, Sequence, to } from "kfuse";
          import { counts, fail, lazy, pair } from "./other.js";
          function caught() { try { fail([]); } catch (error) { return error instanceof NoSuchElementError; } }
          export const result = [caught(), lazy instanceof Sequence, pair === to(1, "a"), counts.getValue("x")];`,
      },
      [true, true, true, 5],
    ],
    [
      "in a function that is called before its file has run",
      {
        "main.ts": `import { early } from "./other.js";
          export function sort(xs: number[]) { return xs.sortedWith((a, b) => a - b); }
          export const result = early;`,
        "other.ts": `import { sort } from "./main.js";\nexport const early = sort([2, 1]);`,
      },
      [1, 2],
    ],
  ])("%s", (_name, sources, result) => {
    for (const files of built(sources)) expect(run(files)).toEqual(result);
  });
});

test("a file gets only what it needs", () => {
  const sources = {
    "main.ts": "export const result = [1, 2].filter((x) => x > 1).sumOf((x) => x);",
    "other.ts": "export const pick = (xs: number[]) => xs.filter((x) => x > 1).first();",
  };
  for (const files of built(sources)) {
    expect(files["main.js"]).not.toContain("kfuse");
    expect(files["other.js"]!.match(/\bclass \w+/g)).toEqual(["class NoSuchElementError"]);
  }
});

test("a bundler drops the helpers of code that nothing uses", () => {
  const source = "function unused(xs: number[]) { return xs.sortedWith((a, b) => a - b); }\nexport const kept = 1;";
  for (const files of built(source, { module: ts.ModuleKind.ES2022 })) {
    expect(files["main.js"]).toContain("function kfuse");
    expect(transformSync(files["main.js"]!, { treeShaking: true }).code.trim()).toBe("export const kept = 1;");
  }
});

test("the helpers are lowered to the target", () => {
  const source = `import { sequenceOf } from "kfuse";\nconst lazy = [sequenceOf(2, 1)];\nexport const result = lazy[0].sorted().toList();`;
  for (const files of built(source, { target: ts.ScriptTarget.ES2015 })) {
    expect(files["main.js"]).not.toMatch(/\?\.|\?\?/);
    expect(run(files)).toEqual([1, 2]);
  }
});

test("scripts that share a scope keep their own helpers", () => {
  const sources = {
    "a.ts": "function up() { return [2, 1].sortedWith((a, b) => a - b); }",
    "b.ts": "function mixed() { return [1].shuffled(); }",
  };
  for (const files of built(sources, { module: ts.ModuleKind.ES2022 }))
    expect(vm.runInNewContext(`${files["a.js"]}\n${files["b.js"]}\n[up(), mixed()].join()`)).toBe("1,2,1");
});

test("a file that only its import of kfuse made a module stays one", () => {
  const source = `import { last } from "kfuse";\nconst own = last([1]);`;
  for (const files of built(source, { module: ts.ModuleKind.ES2022, verbatimModuleSyntax: true })) {
    expect(files["main.js"]).toContain("export {}");
    expect(files["main.js"]).not.toContain("import ");
  }
});

test("every export can be copied alone, and names nothing that is left behind", () => {
  const names = Object.keys(support);
  expect(Object.keys(catalogue().exports).sort()).toEqual(names.toSorted());
  for (const name of names) {
    const value = vm.runInThisContext(`(${helpersFunction("kfuse", new Set([name]), () => false)})().${name}`);
    expect(typeof value, name).toBe(typeof support[name as keyof typeof support]);
  }
  const globals = new Set(catalogue().pieces.flatMap((piece) => piece.globals));
  // `mapConcurrent` alone needs more than ECMAScript has.
  const realm = vm.createContext({ AbortController });
  expect([...globals].filter((name) => !vm.runInContext(`"${name}" in globalThis`, realm))).toEqual([]);
});

test("the helpers mean the same when they are read as TypeScript", () => {
  const all = helpersFunction("kfuse", new Set(Object.keys(support)), () => false);
  expect(transformSync(all, { loader: "tsx" }).code).toBe(transformSync(all, { loader: "js" }).code);
});

test.each<[string, RegExp, ts.CompilerOptions?]>([
  ['export * from "kfuse";', /all of kfuse cannot be exported/],
  ['export { sumOf } from "kfuse";', /export const sumOf = kt.sumOf/],
  ['import { sumOf } from "kfuse"; export { sumOf };', /export const sumOf = kt.sumOf/],
  ['import * as kt from "kfuse"; export const all = kt;', /kt stands for all of kfuse/],
  ['export const later = import("kfuse");', /kfuse is loaded at run time/],
  ['import { useLines } from "kfuse/node"; useLines("a", () => 1);', /kfuse\/node cannot be copied/],
  ['import "kfuse/extensions";', /kfuse\/extensions cannot be copied/],
  ["const globalThis = 1; export const xs = [1].shuffled();", /needs globalThis/],
  ["export const xs = [1].shuffled();", /needs ES2015/, { target: ts.ScriptTarget.ES5 }],
  [
    'import { Sequence } from "kfuse"; declare const mark: any; export class A { @mark items?: Sequence<number> }',
    /metadata would import Sequence/,
    { experimentalDecorators: true, emitDecoratorMetadata: true },
  ],
])("%s is refused", (source, message, compilerOptions) => {
  const { diagnostics } = compile(source, { options, compilerOptions });
  expect(diagnostics.map(messageOf)).toEqual([expect.stringMatching(new RegExp(`^main.ts:1: .*${message.source}`))]);
});
