import ts from "typescript";
import { describe, expect, it } from "vitest";
import * as runtime from "@kfuse/runtime";
import { createEditor } from "@kfuse/transformer";
import { compile, messageOf } from "../../../test/support/compile.js";
import { load } from "../../../test/support/realm.js";
import { scratchProject } from "../../../test/support/scratch-project.js";
import { compileWith7 } from "../../../test/support/typescript7.js";
import { addedMethods } from "../src/recognize/missing-types.js";

const untyped = { compilerOptions: { types: [] }, options: { warnings: true } };
const typed = { options: { warnings: true } };

/** Modules that exist at run time, and that TypeScript cannot find. */
const packages = {
  data: `exports.rows = [{ n: 1, parts: [1, 2] }, { n: 2, parts: [3] }];
    exports.tags = new Set(["a", "b"]);
    exports.load = async () => [4, 5];
    exports.nothing = undefined;`,
  library: `exports.default = Object.assign(() => {}, { groupBy: (xs, key) => "own " + key, sumBy: () => "own sum" });
    exports.__esModule = true;
    exports.first = () => "own first";
    exports.table = (name) => ({ name, first() { return "row of " + this.name; } });`,
};

function run(source: string | Record<string, string>, settings: object) {
  const compiled = compile(source, settings);
  const [result, ofText] = [compiled.fused, compiled.edited].map(
    (files) => load("fused", { ...packages, ...files }).result,
  );
  expect(ofText).toEqual(result);
  return { result, messages: compiled.diagnostics.map(messageOf), code: compiled.fused["main.js"] };
}

it("every name that is dispatched has a plain function", () => {
  expect([...addedMethods].filter((name) => typeof runtime[name] !== "function")).toEqual([]);
});

const withoutTypes = `const xs = [1, 2, 3, 4];
class Stack extends Array<number> {}
const byParity = xs.groupBy((x) => x % 2);
const wrap = () => xs.toSet();
export const result = [
  xs.filter((x) => x > 1).map((x) => x * 2).sum(),
  new Set(xs).map((x) => x + 1).last(),
  new Map([["a", 1]]).values().sumOf((n) => n),
  Uint8Array.of(7).first(),
  new Stack(5, 6).max(),
  byParity.filter(([key]) => key > 0).map(([, group]) => group.sum()).first(),
  wrap().filter((x) => x > 3).single(),
  (xs as number[] | undefined)?.count(),
  xs.length.let((n) => n + 1),
];`;
const answers = [18, 5, 1, 7, 6, 4, 4, 4, 5];

describe("in a project without kfuse's types", () => {
  it("the methods work, with one warning for each missing entry", () => {
    const { result, messages } = run(withoutTypes, untyped);
    expect(result).toEqual(answers);
    expect(messages).toEqual([
      expect.stringMatching(/^main.ts:3: .*`groupBy`.*Add "kfuse\/types" to "types".*\[undeclared-method\]$/),
      expect.stringMatching(/^main.ts:14: .*`let`.*Add "kfuse\/scope"/),
    ]);
  });

  it("they work on a value that another file made with one", () => {
    const sources = {
      "groups.ts": "export const groups = [1, 2].groupBy((x) => x);",
      "main.ts": 'import { groups } from "./groups.js";\nexport const result = groups.map(([key]) => key);',
    };
    expect(run(sources, untyped).result).toEqual([1, 2]);
  });

  it("a method that the value has at run time wins", () => {
    const source = `const xs: number[] = Object.assign([1], { last: () => "own" });\nexport const result = xs.last();`;
    expect(run(source, untyped).result).toBe("own");
  });

  it("a Kotlin name works on an import that did not resolve", () => {
    expect(run('import { rows } from "data";\nexport const result = rows.sumOf((r) => r.n);', untyped).result).toBe(3);
  });

  it.each([
    ["an augmentation", "declare global { interface Array<T> { last(): T } }\nexport const f = () => [1].last();"],
    ["a method of a newer ECMAScript", "export const f = () => new Set([1]).union(new Set([2]));"],
    ["a probe", "export const f = () => [1].first?.();"],
    ["a common name on an untyped import", 'import { table } from "library";\ntable("a").first().add(1).map(String);'],
    ["an import of kfuse/extensions", 'import "kfuse/extensions";\nimport { rows } from "data";\nrows.sumOf(Number);'],
  ])("%s is left as it is", (_, source) => {
    const { fused, plain, diagnostics } = compile(source, untyped);
    expect(fused).toEqual(plain);
    expect(diagnostics).toEqual([]);
  });
});

it("where kfuse is not installed, a call stays as it is, with a warning", () => {
  const source = "Object.assign(Array.prototype, { last: () => 1 });\nexport const result = [1, 2].last();";
  const { path } = scratchProject({ "main.ts": source }, []);
  const program = ts.createProgram([path("main.ts")], { types: [], lib: ["lib.es2020.d.ts"] });
  const diagnostics: ts.Diagnostic[] = [];
  const edit = createEditor({ ts, program, options: {}, onDiagnostic: (diagnostic) => diagnostics.push(diagnostic) });
  expect(edit(program.getSourceFile(path("main.ts"))!)).toBeUndefined();
  expect(diagnostics).toMatchObject([{ category: ts.DiagnosticCategory.Warning, code: 990008 }]);
});

it("with the types for arrays alone, the methods of a Set work too", () => {
  const settings = { ...untyped, compilerOptions: { types: ["kfuse/types/arrays"] } };
  const { result, messages } = run("export const result = [1, 1, 2].toSet().map((x) => x * 2).sum();", settings);
  expect(result).toBe(6);
  expect(messages).toEqual([expect.stringMatching(/`map` has no type here.*Add "kfuse\/types"/)]);
});

const unresolved = `import { rows, tags, nothing, type Rows } from "data";
import _, { table } from "library";
const total = (all: Rows) => all.sumOf((r) => r.n);
const [{ parts }] = rows;
export const result = [
  total(rows),
  rows.map((r) => r.parts.sum()).last(),
  tags.filter((tag) => tag > "a").first(),
  parts.max(),
  nothing?.first().count(),
  _.groupBy(rows, "n"),
  _.sumBy(rows, "n"),
  table("users").first(),
];`;
const resolvedAnswers = [3, 3, "b", 2, undefined, "own n", "own sum", "row of users"];

describe("on an import that did not resolve", () => {
  it("kfuse's methods work, and so do the value's own", () => {
    expect(run(unresolved, typed)).toMatchObject({ result: resolvedAnswers, messages: [] });
  });

  it("they work after an await, and in a callback", async () => {
    const source = `import { load } from "data";
      export const result = (async () => [(await load()).sum(), await load().then((xs) => xs.sumOf((x) => x))])();`;
    expect(await run(source, typed).result).toEqual([9, 9]);
  });

  it.each([
    ["a declared any", "export const f = (x: any) => x.first();"],
    ["a namespace", 'import * as library from "library";\nlibrary.first();'],
    [
      "code for another realm",
      'import { page } from "browser";\npage.evaluate((el) => el.remove() || $("a").first());',
    ],
    ["a script", "rows.sumOf(Number);"],
  ])("%s is left as it is", (_, source) => {
    const { fused, plain } = compile(source, typed);
    expect(fused).toEqual(plain);
  });
});

it.each([
  ["no types", withoutTypes, { types: [] }, answers],
  ["an unresolved import", unresolved, {}, resolvedAnswers],
])("TypeScript 7 does the same with %s", (_, source, compilerOptions, expected) => {
  const declared = "export const f = (x: any) => x.first();";
  const { fused, texts } = compileWith7({ "main.ts": source, "declared.ts": declared }, compilerOptions);
  expect(load("fused", { ...packages, ...fused }).result).toEqual(expected);
  expect(texts.get("declared.ts")).toBeUndefined();
});

it("the methods work on the elements of a builder that was passed as a value", () => {
  const source = `import { listOf } from "kfuse";
    const rows = [[1, 2], [3]].mapNotNull(listOf);
    export const result = [rows[0][0].sum(), rows.flatten().map((row) => row.last())];`;
  expect(run(source, typed)).toMatchObject({ result: [3, [2, 3]], messages: [] });
  expect(load("fused", compileWith7({ "main.ts": source }).fused).result).toEqual([3, [2, 3]]);
});

describe("`in` with the name of a method", () => {
  const messagesOf = (parameter: string, test: string, imports = "") =>
    compile(`${imports}export const f = (v: ${parameter}) => ${test};`, typed).diagnostics.map(messageOf);

  it.each([
    ["string[] | { text: string }", '"joinToString" in v'],
    ["Set<number> | Date", '!("sum" in v)'],
    ["number[]", "`first` in v"],
    ["string[] | Record<string, string>", '"joinToString" in v'],
    ["number[] | { sum(): number } | Date", '"sum" in v'],
  ])("gets a warning for %s", (parameter, test) => {
    expect(messagesOf(parameter, test)).toEqual([
      expect.stringMatching(/is false for a collection.*Array\.isArray.*\[absent-method\]$/),
    ]);
  });

  it.each([
    ["number[] | { count: number }", '"count" in v'],
    ["number[] | Set<number>", '"add" in v'],
    ["number[] | Date", '"map" in v'],
    ["unknown[] | Record<string, unknown>", '"first" in v'],
    ["object", '"sum" in v'],
    ["{ run(): void } | Date", '"run" in v'],
    ['import("kfuse").Sequence<number> | Date', '"sum" in v'],
    ["never", '"first" in Array.prototype'],
  ])("gets none for %s and %s", (parameter, test) => expect(messagesOf(parameter, test)).toEqual([]));

  it("gets none where the methods are installed", () => {
    expect(messagesOf("number[] | Date", '"sum" in v', 'import "kfuse/extensions";')).toEqual([]);
  });
});
