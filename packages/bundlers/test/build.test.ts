import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { scratchProject, tsconfig, utf16 } from "../../../test/support/scratch-project.js";
import { bundlers } from "./support/bundlers.js";
import { chain, exportsChain, unfusedFilter } from "./support/programs.js";

describe.each(bundlers)("$name", ({ build }) => {
  test("fuses a chain, and maps the loop back to it", async () => {
    const source = `type Unused = 1;\n\n${exportsChain}export const text = "after the loop";\n`;
    const { run, code, map, warnings } = await build(
      scratchProject({ "tsconfig.json": tsconfig(), "src/main.ts": source }),
    );
    expect(run().result).toBe(2);
    expect(code).not.toMatch(unfusedFilter);
    expect(warnings).toEqual([]);

    const lines = code.split("\n");
    const origin = (text: string): object => {
      const index = lines.findIndex((line) => line.includes(text));
      return originalPositionFor(new TraceMap(map), { line: index + 1, column: lines[index]!.indexOf(text) });
    };
    expect(origin("15")).toMatchObject({
      source: expect.stringMatching(/src\/main\.ts$/),
      line: 3,
      column: exportsChain.indexOf("15"),
    });
    expect(origin('"after the loop"')).toMatchObject({ line: 4, column: 20 });
    expect(JSON.parse(map).sourcesContent).toContain(source);
  });

  test("handles .tsx, .mts, .cts and listed JavaScript, and calls the runtime where it cannot fuse", async () => {
    const project = scratchProject({
      "tsconfig.json": tsconfig({ jsx: "react", jsxFactory: "h", allowJs: true }),
      "src/main.ts": `export { result as tsx } from "./view.js";
export { result as mts } from "./module.mjs";
export { result as js } from "./plain.js";
import * as common from "./common.cjs";
export const cts = common.result;
// kfuse-ignore
export const dispatched = ${chain};`,
      "src/view.tsx": `const h = (_tag: string, _props: null, child: number) => child;\nexport const result = <b>{${chain}}</b>;`,
      "src/module.mts": exportsChain,
      "src/common.cts": exportsChain,
      "src/plain.js": `export const result = ${chain};`,
    });
    expect({ ...(await build(project)).run() }).toEqual({ tsx: 2, mts: 2, cts: 2, js: 2, dispatched: 2 });
  });

  test("keeps an inlined type assertion apart from the operator after it", async () => {
    const source = `type Id = number;
export const below = [1, 2].let((ids) => ids.length as Id) < 4;
export const flags = [1, 2].let((ids) => ids.length satisfies Id) | 4;`;
    const project = scratchProject({
      "tsconfig.json": tsconfig({ types: ["kfuse/types", "kfuse/scope"] }),
      "src/main.ts": source,
    });
    expect({ ...(await build(project)).run() }).toEqual({ below: true, flags: 6 });
  });

  test("keeps a JSX pragma above a new import and above a loop", async () => {
    const view = (statement: string) =>
      `/** @jsx h */\n${statement}\nfunction h(_tag: string, _props: null, child: number) { return child; }\nexport const result = <b>{late}</b>;`;
    const project = scratchProject({
      "tsconfig.json": tsconfig({ jsx: "react" }),
      "src/main.ts": 'export { result as imports } from "./imports.js";\nexport { result as loops } from "./loops.js";',
      "src/imports.tsx": view(`const none = 0;\n// kfuse-ignore\nconst late = none + ${chain};`),
      "src/loops.tsx": view(`const late = ${chain};`),
    });
    expect({ ...(await build(project)).run() }).toEqual({ imports: 2, loops: 2 });
  });

  test("follows references, extends and paths, as in Vite's starter", async () => {
    const project = scratchProject({
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
        compilerOptions: { paths: { "@/*": ["./src/*"] } },
      },
      "tsconfig.node.json": { include: ["vite.config.ts"] },
      "tsconfig.app.json": { extends: "./base.json" },
      "base.json": tsconfig({ noEmit: true, paths: { "@/*": ["./src/*"] } }),
      "src/main.ts":
        'import { delays } from "@/data";\nexport const result = delays.filter((delay) => delay > 15).count();',
      "src/data.ts": "export const delays = [1, 20, 30];",
    });
    expect((await build(project)).run().result).toBe(2);
  });

  test.each(["module", "commonjs"])("takes imports without extensions in a package of type %s", async (type) => {
    const project = scratchProject({
      "package.json": { type },
      "tsconfig.json": tsconfig(),
      "src/main.ts": 'export { result } from "./late";',
      "src/late.ts": exportsChain,
    });
    expect((await build(project)).run().result).toBe(2);
  });

  test("reads sources as people save them", async () => {
    const source = `export const result = ["é", "b"]\r\n  .filter((s) => s === "\\u00e9")\r\n  .count();\r\n`;
    const project = scratchProject({
      "tsconfig.json": `\uFEFF// note\r\n${JSON.stringify(tsconfig()).replace(/}$/, ",}")}`,
      "src/main.ts": ["mark", "little", "big", "größe", "plain"]
        .map((name) => `export { result as ${name} } from "./a b/${name}.js";`)
        .join("\n"),
      "src/a b/mark.ts": `\uFEFF${source}`,
      "src/a b/little.ts": utf16(source, "le"),
      "src/a b/big.ts": utf16(source, "be"),
      "src/a b/größe.ts": source,
      "src/a b/plain.ts": utf16("export const result: number = 1;", "le"),
    });
    expect({ ...(await build(project)).run() }).toEqual({ mark: 1, little: 1, big: 1, größe: 1, plain: 1 });
  });

  test("fuses in linked packages, with a tsconfig of their own or without", async () => {
    const project = scratchProject({
      "tsconfig.json": tsconfig(),
      "src/main.ts": 'export { result as own } from "own";\nexport { result as bare } from "bare";',
      "packages/own/package.json": { type: "module", exports: "./src/index.ts" },
      "packages/own/tsconfig.json": tsconfig(),
      "packages/own/src/index.ts": exportsChain,
      "packages/bare/package.json": { type: "module", exports: "./index.ts" },
      "packages/bare/index.ts": exportsChain,
    });
    for (const name of ["own", "bare"]) project.link(`node_modules/${name}`, project.path(`packages/${name}`));
    expect({ ...(await build(project)).run() }).toEqual({ own: 2, bare: 2 });
  });

  test("puts the plugin's options on top of the tsconfig's", async () => {
    const project = scratchProject({
      "tsconfig.json": tsconfig({ plugins: [{ transform: "kfuse/transformer", native: false }] }),
      "other.json": tsconfig(),
      "src/main.ts": "export const late = (delays: number[]) => delays.filter((delay) => delay > 15).length;",
    });
    expect((await build(project, { options: { native: undefined } })).code).toMatch(unfusedFilter);
    for (const options of [{ native: true }, { tsconfig: "other.json" }]) {
      expect((await build(project, { options })).code).toMatch(/for \(/);
    }
  });
});
