import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { scratchProject, tsconfig, utf16 } from "../../../test/support/scratch-project.js";
import { bundlers } from "./support/bundlers.js";
import { chain, exportsChain, unfusedFilter } from "./support/programs.js";

describe("JavaScript", () => {
  const { build } = bundlers.find(({ name }) => name === "esbuild")!;
  const plain = "[1, 20, 30].filter((delay) => delay > 15).map((delay) => -delay)";
  const entry = (file: string) => ({ "src/main.ts": `export { result } from "./${file}";` });

  test("is left to the bundler where TypeScript cannot read it", async () => {
    const source = String.raw`exports.result = ${plain}.join("\033");`;
    const files = {
      "tsconfig.json": tsconfig({ allowJs: true, strict: false }),
      ...entry("old.cjs"),
      "src/old.cjs": source,
    };
    const { run, warnings } = await build(scratchProject(files));
    expect(run().result).toBe("-20\u001b-30");
    expect(warnings).toEqual([expect.stringMatching(/old\.cjs:1:\d+: Octal .* left as it is/)]);
  });

  test.each(bundlers.filter(({ name }) => /^(rollup|webpack)$/i.test(name)))(
    "is fused for $name, and not compiled by the tsconfig's options",
    async (bundler) => {
      const source = `class Base { set size(n) { throw new Error("assigned"); } }
class Box extends Base { size = ${chain}; }
export const result = new Box().size;`;
      const config = tsconfig({ allowJs: true, checkJs: true, target: "es2020" });
      const { run } = await bundler.build(
        scratchProject({ "tsconfig.json": config, ...entry("a.js"), "src/a.js": source }),
      );
      expect(run().result).toBe(2);
    },
  );

  const withJsconfig = (jsconfig: object | string, value: string) => {
    const source = `export const result = ${value};`;
    const files = { "jsconfig.json": jsconfig, ...entry("a.js"), "src/a.js": `import "./b.js";\n${source}` };
    return build(scratchProject({ ...files, "src/b.js": source }));
  };

  test("uses a jsconfig.json where there is no tsconfig", async () => {
    const { run, code, warnings } = await withJsconfig(tsconfig({ checkJs: true }), chain);
    expect([run().result, warnings]).toEqual([2, []]);
    expect(code).not.toMatch(unfusedFilter);
  });

  test("builds with one warning where the jsconfig.json is faulty", async () => {
    const { run, warnings } = await withJsconfig(tsconfig({ checkJs: "yes" }), plain);
    expect(run().result).toEqual([-20, -30]);
    expect(warnings).toEqual([expect.stringMatching(/jsconfig\.json.*checkJs[^]*left as it is/)]);
  });
});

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
