// The edits for each tool, on the text alone. init.test.ts runs the command and what it has set up.
import { relative } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchProject, type Files } from "../../../test/support/scratch-project.js";
import { Package } from "../src/init/package.js";
import { Plan } from "../src/init/plan.js";
import { setUpTools } from "../src/init/tools/index.js";
import { save } from "../src/save.js";

/** Also checks that a second run has nothing to add. */
function planned(files: Files) {
  const { root } = scratchProject({ "tsconfig.json": {}, "a.ts": "", ...files });
  const [first, second] = [new Plan(), new Plan()];
  setUpTools(new Package(root, first), []);
  save(first.files());
  setUpTools(new Package(root, second), []);
  expect(second.changes()).toEqual([]);
  return {
    changed: Object.fromEntries(first.changes().map(({ path, after }) => [relative(root, path), after])),
    problems: first.tasks.map(({ problem }) => problem).filter((problem) => !problem.startsWith("No tool")),
  };
}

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
      "jest.config.js",
      `module.exports = {\n  // preset: "other",\n  transform: {«\n    "\\\\.[cm]?tsx?$": "kfuse/jest",»\n    ...others,\n  },\n};\n`,
    ],
    ["jest.config.json", `{\n  "preset": "ts-jest"«,\n  "transform": { "\\\\.[cm]?tsx?$": "kfuse/jest" }»\n}\n`],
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
  ["jest.config.js", 'module.exports = { preset: "jest-expo" };', "the preset jest-expo"],
  ["jest.config.js", 'module.exports = { transform: { x: ["ts-jest", {}] } };', "has options"],
  ["nest-cli.json", '{ "compilerOptions": { "builder": "swc" } }', "SWC"],
  ["nest-cli.json", '{ "compilerOptions": { "webpack": true } }', "from webpack.config.js"],
  ["nest-cli.json", '{ "compilerOptions": { "builder": { "type": "rspack" } } }', "from rspack.config.js"],
  ["nest-cli.json", '{\n"a" 1 }', "line 2 is not valid JSON"],
])("%s with %j is left whole", (name, text, reason) => {
  expect(planned({ [name]: text })).toEqual({ changed: {}, problems: [expect.stringContaining(reason)] });
});

test.each([
  ["rm -rf dist && tsc && node dist/a.js", "rm -rf dist && kfuse build && node dist/a.js"],
  ["cross-env A=1 tsc -w --project tsconfig.json > log", "cross-env A=1 kfuse build -p tsconfig.json --watch > log"],
  ["tsc -b . --verbose", "kfuse build -p ."],
  ['concurrently "tsc -w" "tsx a.ts"', 'concurrently "kfuse build --watch" "tsx --import kfuse/register a.ts"'],
  ["tsx watch a.ts", "tsx watch --import kfuse/register a.ts"],
  ["node --import tsx --test", "node --import tsx --import kfuse/register --test"],
  ["node --watch a.ts", "node --import kfuse/register --watch a.ts"],
  ["tsc --noEmit && echo tsc", undefined],
  ["tsc --emitDeclarationOnly", undefined],
  ["node --test", undefined],
])("the script %s", (line, expected) => {
  const { changed } = planned({ "package.json": { scripts: { go: line } } });
  expect(changed["package.json"] && JSON.parse(changed["package.json"]).scripts.go).toBe(expected);
});

test.each([
  ["tsc --outDir lib", "--outDir lib"],
  ["esbuild a.ts --bundle", "kfuse/esbuild"],
  ["ts-node a.ts", "runs ts-node"],
  ["webpack", "no config file"],
])("the script %s is left to the user", (go, problem) => {
  expect(planned({ "package.json": { scripts: { go } } })).toEqual({
    changed: {},
    problems: [expect.stringContaining(problem)],
  });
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

test("Bun preloads kfuse for programs and for tests", () => {
  const marked = `«preload = ["kfuse/register"]\n»# mine\n[test]\npreload = [«"kfuse/register", »"./setup.ts"]\n`;
  const { changed } = planned({ "package.json": { scripts: { start: "bun a.ts" } }, "bunfig.toml": before(marked) });
  expect(changed).toEqual({ "bunfig.toml": after(marked) });
});
