// The edits for each tool, on the text alone. init.test.ts runs the command and what it has set up.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { oldestReleases } from "@kfuse/project";
import { repository, type Files } from "../../../test/support/scratch-project.js";
import { planned } from "./planned.js";

/** What `init` is to add stands between « and ». */
const before = (marked: string): string => marked.replace(/«[^»]*»/g, "");
const after = (marked: string): string => marked.replace(/[«»]/g, "");
const vite = '«import kfuse from "kfuse/vite";\n\n»';

describe.each([
  ["as written", (text: string) => text],
  ["with CRLF and tabs", (text: string) => text.replaceAll("\n", "\r\n").replaceAll("  ", "\t")],
])("a config %s", (_layout, saved) => {
  test.each([
    [
      "vite.config.ts",
      `import react from '@vitejs/plugin-react' // first«\nimport kfuse from 'kfuse/vite'»\n\n// docs\nexport default defineConfig({\n  plugins: [react()«, kfuse()»],\n})\n`,
    ],
    ["vite.config.ts", `${vite}export default {\n  plugins: [\n    a()«,» // é 😀«\n    kfuse()»\n  ],\n};\n`],
    ["vite.config.ts", `${vite}export default {\n  base: "/", /* root */«\n  plugins: [kfuse()],»\n} satisfies C;\n`],
    ["vite.config.ts", `${vite}export default {\n  plugins: [(a && b())«, kfuse()»].filter(Boolean),\n};\n`],
    ["vite.config.ts", `${vite}export default defineConfig(async () => ({« plugins: [kfuse()] »}));\n`],
    [
      "vite.config.ts",
      `${vite}const plugins = [«kfuse()»];\nconst base = { plugins };\nexport default function config({ mode }) {\n  if (mode) return { ...base, a: 1 };\n  return base;\n};\n`,
    ],
    [
      "vite.config.js",
      `/// <reference types="vitest" />«\nimport kfuse2 from "kfuse/vite";»\n// import "kfuse/vite"\nconst kfuse = 1;\nexport default { plugins: [«kfuse2()»] };\n`,
    ],
    [
      "webpack.config.js",
      `"use strict";\nconst path = require("path");«\nconst kfuse = require("kfuse/webpack");»\nmodule.exports = [{ a: 1«, plugins: [kfuse()]» }, () => ({ plugins: [new A(),« kfuse(),»] })];\n`,
    ],
    ["rspack.config.mjs", `«import kfuse from "kfuse/rspack";\n\n»export default { a: 1«, plugins: [kfuse()]» };\n`],
    ["rollup.config.mjs", `«import kfuse from "kfuse/rollup";\n\n»export default [{ plugins: [«kfuse()»] }];\n`],
    [
      "tsup.config.ts",
      `«import kfuse from "kfuse/esbuild";\n\n»export default { a: 1«, esbuildPlugins: [kfuse()]» };\n`,
    ],
    [
      "build.mjs",
      `import * as esbuild from "esbuild";«\nimport kfuse from "kfuse/esbuild";»\nconst options = { bundle: true«, plugins: [kfuse()]» };\nawait (watch ? esbuild.context(options) : esbuild.build(options));\n`,
    ],
    ["build.ts", `«import kfuse from "kfuse/bun";\n\n»await Bun.build({ a: 1«, plugins: [kfuse()]» });\n`],
    [
      "next.config.ts",
      `import type { NextConfig } from "next";«\nimport withKfuse from "kfuse/next";»\n\nconst config: NextConfig = {\n  /* here */\n};\n\nexport default «withKfuse(»other(config)«)»;\n`,
    ],
    ["next.config.js", `«const withKfuse = require("kfuse/next");\n\n»module.exports = «withKfuse(»() => ({})«)»;\n`],
    [
      "next.config.js",
      `«const withKfuse = require("kfuse/next");\n\n»module.exports = {};\nmodule.exports.webpack = (c) => c;«\n\nmodule.exports = withKfuse(module.exports);»\n`,
    ],
    ["vite.config.ts", `import fuse from "kfuse/vite";\nexport default { plugins: [«fuse()»] };\n`],
    [
      "rollup.config.mjs",
      `import dts from "rollup-plugin-dts";«\nimport kfuse from "kfuse/rollup";»\nexport default [{ plugins: [«kfuse()»] }, { plugins: [dts()] }];\n`,
    ],
    [
      "vitest.config.ts",
      `${vite}export default { test: { projects: [{ extends: true }, { test: {}«, plugins: [kfuse()]» }] }«, plugins: [kfuse()]» };\n`,
    ],
    [
      "jest.config.js",
      `«const { withKfuse } = require("kfuse/jest");\n\n»module.exports = «withKfuse(»{ transform: { x: ["ts-jest", {}] } }«)»;\n`,
    ],
    [
      "jest.config.ts",
      `import nextJest from "next/jest.js";«\nimport { withKfuse } from "kfuse/jest";»\nexport default «withKfuse(»nextJest()({})«)»;\n`,
    ],
    [
      "jest.config.mjs",
      `export default {\n  // preset: "other",\n  bail: 1,«\n  transform: { "\\\\.(?:[cm]?ts|tsx)$": "kfuse/jest", "\\\\.[jt]sx?$": "babel-jest" },»\n};\n`,
    ],
    [
      "jest.config.json",
      `{\n  "preset": "ts-jest"«,\n  "transform": { "\\\\.(?:[cm]?ts|tsx)$": ["kfuse/jest", { "compile": false }] }»\n}\n`,
    ],
    ["nest-cli.json", `{\n  "compilerOptions": {\n    "plugins": ["@nestjs/swagger"«, "kfuse/transformer"»]\n  }\n}\n`],
  ])("gains only what it needs: %s, case %#", (name, marked) => {
    expect(planned({ [name]: saved(before(marked)) })).toEqual({
      changed: { [name]: saved(after(marked)) },
      problems: [],
    });
  });
});

test.each([
  ["vite.config.ts", 'import base from "./base";\nexport default { ...base };', "does not show what base is"],
  ["vite.config.ts", "export default create({});", "a call of create"],
  ["vite.config.ts", "export default { plugins: list() };", "not written out"],
  ["vite.config.ts", "const c = {};\nc.plugins = [];\nexport default c;", "assigns plugins on line 2"],
  ["vite.config.ts", "let c = {};\nc = {};\nexport default c;", "what c is"],
  ["vite.config.ts", "const c = {};\nexport default (c) => c;", "what c is"],
  ["vite.config.ts", "const a = b, b = a;\nexport default a;", "depends on itself"],
  ["vite.config.ts", "export default {", "cannot be parsed"],
  ["build.js", 'require("esbuild").buildSync({});', "takes no plugins"],
  ["build.js", 'require("esbuild").build({ plugins: [require("esbuild-plugin-tsc")()] });', "only one plugin"],
  ["build.js", 'require("typescript").createProgram([], {}).emit();', "compiles with typescript"],
  ["next.config.mjs", "const c = {};\nexport default c;\nc.webpack = f;", "line 3 changes the config"],
  ["next.config.mjs", 'import k from "kfuse/next";\nexport default { ...k({}), webpack() {} };', "line 2 replaces"],
  ["jest.config.json", '{ "preset": "jest-puppeteer" }', "the preset jest-puppeteer"],
  ["jest.config.js", 'module.exports = { projects: ["packages/*"] };', "a config of its own"],
  ["jest.config.js", "module.exports = {};\nmodule.exports.transform = {};", "after exporting it, on line 2"],
  ["nest-cli.json", '{ "compilerOptions": { "builder": "swc" } }', "SWC"],
  ["nest-cli.json", '{ "compilerOptions": { "webpack": true } }', "from webpack.config.js"],
  ["nest-cli.json", '{ "compilerOptions": { "builder": { "type": "rspack" } } }', "from rspack.config.js"],
  ["nest-cli.json", '{\n"a" 1 }', "line 2 is not valid JSON"],
])("%s with %j is left whole", (name, text, reason) => {
  expect(planned({ [name]: text })).toEqual({ changed: {}, problems: [expect.stringContaining(reason)] });
});

test("ts-patch stays, and keeps the plugins that the tsconfig inherits", () => {
  const { changed } = planned({
    "package.json": { scripts: { build: "tspc" } },
    "base.json": { compilerOptions: { plugins: [{ transform: "other" }] } },
    "tsconfig.json": { extends: "./base.json" },
  });
  expect(Object.keys(changed)).toEqual(["tsconfig.json"]);
  expect(JSON.parse(changed["tsconfig.json"]!).compilerOptions.plugins).toEqual([
    { transform: "other" },
    { transform: "kfuse/transformer" },
  ]);
});

test("Vitest gets the plugin once", () => {
  const manifest = { type: "module", scripts: { build: "vite build", test: "vitest" } };
  expect(Object.keys(planned({ "package.json": manifest }).changed)).toEqual(["vite.config.js"]);
  const merged = 'import base from "./vite.config";\nexport default mergeConfig(base, {});';
  const files = { "package.json": manifest, "vite.config.ts": "export default {};", "vitest.config.ts": merged };
  expect(Object.keys(planned(files).changed)).toEqual(["vite.config.ts"]);
});

test.each<[string, Files, string[]]>([
  ["vite build --mode test web", { "web/vite.config.ts": "export default {};" }, ["web/vite.config.ts"]],
  ["cd web && vite", { "web/index.html": "" }, ["web/vite.config.mjs"]],
  ["cd web && vite", { "web/package.json": { name: "web" } }, []],
  ["webpack -c a.js -c b.js", { "a.js": "module.exports = {};", "b.js": "module.exports = {};" }, ["a.js", "b.js"]],
  ["vite preview", {}, []],
  ["vitest -c web/unit.ts", { "web/unit.ts": "export default {};" }, ["web/unit.ts"]],
  ["vitest --root web", { "web/a.ts": "", "vite.config.ts": "export default {};" }, ["vite.config.ts"]],
  [
    "vitest",
    {
      "vitest.workspace.ts": 'export default ["apps/*"];',
      "apps/a/a.ts": "",
      "apps/b/vite.config.ts": "export default {};",
    },
    ["apps/a/vitest.config.mjs", "apps/b/vite.config.ts"],
  ],
  ["next build web", { "web/next.config.mjs": "export default {};" }, ["web/next.config.mjs"]],
  ["tsup a.ts --format esm", {}, ["tsup.config.mjs"]],
  ["rollup -wc web/r.mjs", { "web/r.mjs": "export default {};" }, ["web/r.mjs"]],
  [
    "node tools/a.mjs",
    { "tools/a.mjs": 'import "./b.mjs";', "tools/b.mjs": 'import { build } from "esbuild";\nbuild({});' },
    ["tools/b.mjs"],
  ],
])("for %s, only the configs that are read change (%#)", (go, files, names) => {
  const { changed, problems } = planned({ "package.json": { scripts: { go } }, ...files });
  expect([Object.keys(changed).sort(), problems]).toEqual([names, []]);
});

test("tsup is left alone where SWC loads the files for it", () => {
  const files = {
    "tsup.config.ts": "export default {};",
    "tsconfig.json": { compilerOptions: { emitDecoratorMetadata: true } },
  };
  expect(Object.keys(planned(files).changed)).toEqual(["tsup.config.ts"]);
  expect(planned({ ...files, "node_modules/@swc/core/package.json": {} })).toEqual({
    changed: {},
    problems: [expect.stringContaining("tsup compiles with SWC")],
  });
});

test.each([
  ["5.9.0", ["kfuse needs webpack 5.74 or later, but this is 5.9.0."]],
  ["5.74.0", []],
  ["5.100.1", []],
])("webpack %s", (version, problems) => {
  const found = planned({
    "webpack.config.js": "module.exports = {};",
    "node_modules/webpack/package.json": { version },
  });
  expect([found.problems, Object.keys(found.changed).length]).toEqual([problems, 1 - problems.length]);
});

test("Jest's default transform stays behind kfuse's where the project has set Babel up", () => {
  const { changed } = planned({ "package.json": { jest: {} }, ".babelrc": "{}" });
  expect(Object.values(JSON.parse(changed["package.json"]!).jest.transform)).toEqual([
    ["kfuse/jest", { compile: false }],
    "babel-jest",
  ]);
});

test("the docs give each oldest release", () => {
  const docs = readFileSync(join(repository, "docs/setup.md"), "utf8");
  for (const [tool, release] of Object.entries(oldestReleases)) expect(docs).toContain(`| ${tool} | ${release} |`);
});

test("Bun preloads kfuse for programs and for tests", () => {
  const marked = `«preload = ["kfuse/register"]\n»# mine\n[test]\npreload = [«"kfuse/register", »"./setup.ts"]\n`;
  const { changed } = planned({ "package.json": { scripts: { start: "bun a.ts" } }, "bunfig.toml": before(marked) });
  expect(changed).toEqual({ "bunfig.toml": after(marked) });
});
