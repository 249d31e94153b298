// kfuse beside the other plugins and loaders that a TypeScript build has.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { transform } from "esbuild";
import { describe, expect, test } from "vitest";
import { scratchProject, tsconfig, type ScratchProject } from "../../../test/support/scratch-project.js";
import {
  require,
  withLoaderIn,
  withRollup,
  withRspack,
  withVite,
  withWebpack,
  type Outcome,
} from "./support/bundlers.js";
import { exportsChain } from "./support/programs.js";

const source = `import { Level, type Delays } from "./level.js";
const delays: Delays = [1, 20, 30];
export const result = delays.filter((delay) => delay > Level.Late).map((delay) => delay * 1234);`;

function projectWith(main: string): ScratchProject {
  const files = {
    "tsconfig.json": tsconfig({ sourceMap: true, rootDir: "src", outDir: "out" }),
    "src/main.ts": main,
    "src/level.ts": "export const enum Level { Late = 15 }\nexport type Delays = number[];",
  };
  return scratchProject(files, ["kfuse", "typescript", "tslib"]);
}

const tsLoader = (options: object) => (project: ScratchProject) =>
  withWebpack.build(project, { rules: [{ test: /\.ts$/, loader: require.resolve("ts-loader"), options }] });
const rollupTypescript = (project: ScratchProject): Promise<Outcome> => {
  const plugin = require("@rollup/plugin-typescript")({
    tsconfig: project.path("tsconfig.json"),
    filterRoot: project.root,
    module: "esnext",
    moduleResolution: "bundler",
  });
  return withRollup.build(project, { plugins: [plugin] });
};
const rollupEsbuild = (project: ScratchProject): Promise<Outcome> => {
  const plugin = {
    name: "esbuild",
    resolveId: (id: string) => (id === "./level.js" ? project.path("src/level.ts") : null),
    transform: (code: string, id: string) =>
      id.endsWith(".ts") ? transform(code, { loader: "ts", sourcemap: true, sourcefile: id }) : null,
  };
  return withRollup.build(project, { plugins: [plugin] });
};

const swc = { loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" }, target: "es2022" } } };

test.each<[string, (project: ScratchProject) => Promise<Outcome>]>([
  ["ts-loader", tsLoader({})],
  ["ts-loader with transpileOnly", tsLoader({ transpileOnly: true })],
  ["@rollup/plugin-typescript", rollupTypescript],
  ["Rspack's swc", (project) => withRspack.build(project, { rules: [{ test: /\.ts$/, use: [swc] }] })],
  ["Rspack's swc, as a loader", withLoaderIn("Rspack", [swc]).build],
  ["a Rollup plugin that compiles with esbuild", rollupEsbuild],
])("fuses beside %s", async (_, build) => {
  const { run, code, map, warnings } = await build(projectWith(source));
  expect(warnings).toEqual([]);
  expect(run().result).toEqual([24680, 37020]);
  expect(code).not.toContain("delays.filter");
  const lines = code.split("\n");
  const index = lines.findIndex((line) => line.includes("1234"));
  const origin = originalPositionFor(new TraceMap(map), { line: index + 1, column: lines[index]!.indexOf("1234") });
  expect(origin).toMatchObject({ line: 3, column: source.split("\n")[2]!.indexOf("1234") });
});

test.each([
  ["ts-loader", tsLoader({})],
  ["@rollup/plugin-typescript", rollupTypescript],
])("%s still checks the types of a fused file", async (_, build) => {
  const { errors, warnings } = await build(projectWith(`${source}\nexport const wrong: string = 1;`));
  expect([...errors, ...warnings]).toEqual([expect.stringContaining("TS2322")]);
});

test("webpack keeps a script away from thread-loader's workers", async () => {
  const project = projectWith(exportsChain);
  project.write({
    "node_modules/thread-loader/index.js": 'exports.pitch = () => { throw new Error("sent to a worker"); };',
  });
  expect((await withWebpack.build(project, { rules: [{ test: /\.ts$/, loader: "thread-loader" }] })).run().result).toBe(
    2,
  );
});

describe.each([withVite, withRollup])("$name", ({ build }) => {
  test("fuses the code that an earlier plugin has changed", async () => {
    const handler = (code: string): object => ({ code: code.replace("LIMIT", "25"), map: null });
    const replace = { name: "replace", enforce: "pre", transform: { order: "pre", handler } };
    const project = projectWith(exportsChain.replace("15", "LIMIT"));
    expect((await build(project, { plugins: [replace] })).run().result).toBe(1);
  });
});

test("Vite hands on a file with no chain, and a ?raw import, as they are", async () => {
  const main = 'export   {default as raw} from "./level.ts?raw" ; // as typed\nexport const n = Math.max(1, 2)';
  const project = projectWith(main);
  project.write({ "src/level.ts": exportsChain });
  const seen: string[] = [];
  const spy = { name: "spy", enforce: "pre", transform: (code: string) => void seen.push(code) };
  expect((await withVite.build(project, { plugins: [spy] })).run().raw).toBe(exportsChain);
  expect(seen).toContain(main);
});
