// JavaScript is rewritten where its types are checked.
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { compile, type Compiled } from "../../../test/support/compile.js";
import { load, show } from "../../../test/support/realm.js";
import { repository } from "../../../test/support/repository.js";

const compilerOptions = { allowJs: true, outDir: join(repository, "test/virtual/out"), noImplicitAny: false };
const chain = "[1, 2, 3].slice().filter((n) => n > 1).map((n) => n * 2).reduce((a, b) => a + b, 0)";

/** Compiles checked files, sees that `main.js` exports the same `result` in each build, and gives its code. */
function agreed(sources: Record<string, string>): string {
  const compiled = compile(sources, { compilerOptions: { ...compilerOptions, checkJs: true } });
  expect(compiled.typeErrors).toEqual([]);
  const main = "out/main.js";
  const resultOf = (build: "plain" | "fused" | "edited") =>
    show(load(build === "plain" ? "plain" : "fused", compiled[build], main).result);
  expect([resultOf("fused"), resultOf("edited")]).toEqual([resultOf("plain"), resultOf("plain")]);
  return compiled.fused[main] ?? "";
}

describe.each([
  [true, { "": true, "// @ts-nocheck": false, "// @ts-nocheck\n// @ts-check": true }],
  [
    false,
    {
      "": false,
      "#!/usr/bin/env node\n/* a */ // @ts-check": true,
      "/* @ts-check */": false,
      "0; // @ts-check": false,
    },
  ],
])("with checkJs %s", (checkJs, heads) => {
  it("fuses the files that TypeScript checks", () => {
    const sources = Object.keys(heads).map((head, n) => [`a${n}.js`, `${head}\nexport const n = ${chain};`]);
    const { chains } = compile(Object.fromEntries(sources), { compilerOptions: { ...compilerOptions, checkJs } });
    expect(chains.map(({ reasons }) => reasons[0]?.code !== "javascript")).toEqual(Object.values(heads));
  });
});

it("goes by JSDoc, and makes the other rewrites too", () => {
  const code = agreed({
    "main.js": `/** @param {{ id: number }[]} rows @param {number[]} ids */
      function found(rows, ids) { return ids.map((id) => rows.find((row) => row.id === id)); }
      function flat(pages) { var all = []; for (var i = 0; i < pages.length; i++) all = all.concat(pages[i]); return all; }
      function grouped(words) { const groups = {}; words.forEach((word) => { groups[word] = (groups[word] || []).concat(word); }); return groups; }
      const total = ${chain};
      exports.result = [total, found([{ id: 1 }], [1, 2]), flat([[1], 2]), grouped(["a", "a"])];`,
  });
  for (const sign of [/new Map/, /all\.push/, /entry\.push/]) expect(code).toMatch(sign);
  expect(code).not.toContain(".reduce(");
});

it.each([
  ["a member of exports", "exports.f = same; exports.f = counted;", "exports.f"],
  ["a member of a required module", 'const other = require("./other.js"); other.same = counted;', "other.same"],
  ["an export that is assigned twice", 'const { twice } = require("./twice.js");', "twice"],
  ["a required variable", 'let { same: f } = require("./other.js");\n// @ts-ignore\nf = counted;', "f"],
  ["a member that an object is given", "const tools = {}; tools.f = same; tools.f = counted;", "tools.f"],
])("does not trust %s", (_, setup, callee) => {
  const functions = "function same(n) { return n; }\nfunction counted(n) { return n + calls++; }\nlet calls = 0;";
  agreed({
    "other.js": `${functions}\nexports.same = same;`,
    "twice.js": `${functions}\nexports.twice = same;\nif (calls === 0) exports.twice = counted;`,
    "main.js": `${functions}\n${setup}\nconst xs = [1, 2, 3];
      // @ts-ignore
      exports.result = [xs.map((n) => Number(${callee}(n))).find((n) => n > 0), ${callee}(0)];`,
  });
});

describe("CommonJS that TypeScript counts as a module", () => {
  const upTo = "const ns = Array.from({ length: 1500 }, (_, i) => `n${i % 900}`), out = [];";
  const bodies = {
    "a method of kfuse": "out.push(ns.distinct().length);",
    "a function that is called outside its block": `const xs = [...ns]; if (ns) { function spoil() { xs.fill(""); } }
      for (const n of ns) if (out.push(xs.includes(n)) === 1400) spoil();`,
    "a function that one in a block replaces": `function test(n) { return true; } if (ns) { function test(n) { return out.push(n); } }
      ns.filter((n) => test(n)).find((n) => n);`,
    "a use inside with": "let all = []; for (const n of [1, 2]) { all = [...all, n]; with ({}) out.push(all); }",
    "a parameter that is read through its function": `function grow(all) { for (const n of [1, 2, 3]) { all = [...all, n]; if (n > 1) out.push(grow.arguments[0]); } }
      grow([]);`,
    "a repeated parameter": "out.push([5, 6].filter((n) => n).map(function (a, a) { return a; }));",
    "a parameter that changes through arguments": `(function (f) { arguments[0] = (n) => out.push(n); ns.filter((n) => f(n)).find((n) => n); })((n) => true);`,
  };
  const files = Object.entries(bodies).flatMap(([title, body], n) =>
    ["js", "cjs"].map((extension) => ({
      title,
      name: `file${n}${extension}.${extension}`,
      text: `function main() { ${upTo} ${body} return out; } exports.result = main();`,
    })),
  );
  let compiled: Compiled | undefined;

  // The texts are run as they are, since TypeScript would make them strict and translate an `import`.
  it.each(files)("keeps its meaning with $title, in $name", ({ name, text }) => {
    compiled ??= compile(Object.fromEntries(files.map((file) => [file.name, file.text])), {
      compilerOptions: { ...compilerOptions, checkJs: true, moduleDetection: ts.ModuleDetectionKind.Force },
    });
    const resultOf = (build: "plain" | "fused", code = "") => show(load(build, { "main.js": code }, "main.js").result);
    expect(resultOf("fused", compiled.texts[name])).toBe(resultOf("plain", text));
  });
});
