// What a bundler or `kfuse build` gets: the user's own text, with only the chains rewritten.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { buildSync } from "esbuild";
import ts from "typescript";
import { expect, it } from "vitest";
import { createEditor } from "@kfuse/transformer";
import { programOf } from "../../../test/support/compile.js";

function edit(source: string, { name = "main.ts", files = {} } = {}) {
  const program = programOf({ [name]: source, ...files }, { jsx: ts.JsxEmit.Preserve, module: ts.ModuleKind.ESNext });
  const editor = createEditor({ ts, program, options: {}, shakable: true, onDiagnostic: expect.unreachable });
  return editor(program.getSourceFile(program.getRootFileNames()[0]));
}

it("leaves the text around a chain byte for byte", () => {
  const before = `/*! legal */\r\n'use client'\r\nimport type { A } from './a.js'\r\nexport const v   =  <p>a &amp;  b\r\n   c</p>\r\nexport function f(xs: number[]) {\r\n\t`;
  const after = `\r\n}\r\nexport const  big = /* @__PURE__ */ f([1_000, 0xFF]) ;import(/* webpackChunkName: "a" */ './a.js')`;
  const { code } = edit(`${before}return xs.count((x) => x > 1)${after}`, { name: "main.tsx" });
  expect(code.startsWith(before)).toBe(true);
  expect(code.endsWith(after)).toBe(true);
  expect(code).toContain("for (");
  expect(code).not.toMatch(/[^\r]\n/);
});

it("gives nothing for a file with no chain", () => {
  expect(edit(`export const a = [1].map((x) => x + 1);`)).toBeUndefined();
});

it("takes an expression of 3,000 terms, with a chain in it or beside it", () => {
  const terms = Array.from({ length: 3000 }, () => "n").join(" + ");
  const { code } = edit(`function f(n: number) { return [n].sumOf((x) => x) + ${terms}; }
    function g(n: number) { return ${terms}; }`);
  expect(code).not.toContain("sumOf");
  expect(
    new Function(
      `${buildSync({ stdin: { contents: code, loader: "ts" }, write: false }).outputFiles[0].text}; return f(1) + g(1);`,
    )(),
  ).toBe(6001);
});

it("maps moved code to where it was written", () => {
  const { code, map } = edit(
    `export function f(xs: number[]) {\n  return xs\n    .asSequence()\n    .map((x) => Math.sqrt(x))\n    .sum();\n}`,
  );
  const lines = code.split("\n");
  const line = lines.findIndex((text) => text.includes("sqrt"));
  const place = originalPositionFor(new TraceMap(map), { line: line + 1, column: lines[line].indexOf("sqrt") });
  expect(place).toMatchObject({ line: 4, column: 21 });
});

it("puts the runtime's import after the directives and pragmas", () => {
  const { code } = edit(
    `#!/usr/bin/env node\n"use client";\n/** @jsx h */\n// About a.\nexport const a = [1].shuffled();`,
  );
  expect(code).toMatch(/^#!.*\n"use client";\n\/\*\* @jsx h \*\/\nimport \* as kfuse from "kfuse";\n\/\/ About a/);
});

it("lets a bundler drop a pure chain that nobody uses", () => {
  const { code } = edit(`const xs = [1, 2];\nconst unused = xs.count((x) => x > 41);\nexport const used = 1;`);
  const { outputFiles } = buildSync({
    stdin: { contents: code, loader: "ts" },
    bundle: true,
    format: "esm",
    write: false,
  });
  expect(code).toContain("41");
  expect(outputFiles[0].text).not.toContain("41");
});

it("keeps an import whose only use a loop does not need, for the effects of its module", () => {
  const files = { "a.ts": `console.log("loaded");\nexport const one = 1;` };
  const { code } = edit(
    `import { one } from "./a.js";\nexport const f = (xs: number[]) => xs.mapIndexed(() => one).count();`,
    { files },
  );
  const { outputFiles } = buildSync({ stdin: { contents: code, loader: "ts" }, format: "esm", write: false });
  expect(outputFiles[0].text).toContain("./a.js");
});

it("writes a statement once, although TypeScript lists it twice after a top-level await", () => {
  const source = `export const xs = [2, 1];\nif ((f(<p a={xs} b={(await\nxs)} />))\n> 1) { note(xs.sorted()); }\n`;
  expect(edit(source, { name: "main.tsx" }).code.match(/note\(/g)).toHaveLength(1);
});
