// TypeScript resolves each import of `price` to a pure function. The build loads one that records its calls.
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { rspack } from "@rspack/core";
import type { Plugin } from "rollup";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import webpack from "webpack";
import { repository, scratchProject, tsconfig, type Files } from "../../../test/support/scratch-project.js";
import {
  bundlers,
  require,
  withEsbuild,
  withRollup,
  withRspack,
  withVite,
  withWebpack,
  type Outcome,
} from "./support/bundlers.js";
import { node } from "./support/commands.js";

const pure = "export const seen: number[] = [];\nexport function price(x: number): number { return x * 10; }";
const recording = "export const seen = [];\nexport function price(x) { seen.push(x); return x * 10; }";
const main = `import { price, seen } from "./shop/index";
// kfuse-expect
export const dear = [1, 2, 3, 4].map((x) => price(x)).find((p) => p > 10);
export const result = seen.length;`;

const shop = (specifier: string, files: Files = {}): Files => ({
  "tsconfig.json": tsconfig(),
  "src/main.ts": main,
  "src/shop/index.ts": `export * from "${specifier}";`,
  "src/shop/price.ts": pure,
  "src/shop/other.js": recording,
  ...files,
});

const redirect = (to: string) => ({
  name: "redirect",
  enforce: "pre",
  resolveId: (id: string) => (id === "./price" ? to : null),
});
const redirects: Record<string, (to: string) => unknown> = {
  esbuild: (path) => ({
    name: "redirect",
    setup: (build: import("esbuild").PluginBuild) => build.onResolve({ filter: /^\.\/price$/ }, () => ({ path })),
  }),
  Vite: redirect,
  Rollup: redirect,
  Rolldown: redirect,
  webpack: (to) => new webpack.NormalModuleReplacementPlugin(/^\.\/price$/, to),
  Rspack: (to) => new rspack.NormalModuleReplacementPlugin(/^\.\/price$/, to),
};

describe.each(bundlers)("$name", ({ name, build }) => {
  test("trusts an import until a plugin takes it to another file", async () => {
    const project = scratchProject(shop("./price"));
    expect(await build(project)).toMatchObject({ errors: [], warnings: [] });

    const { run, warnings } = await build(project, { plugins: [redirects[name]!(project.path("src/shop/other.js"))] });
    expect(run()).toMatchObject({ dear: 20, result: 4 });
    expect(warnings).toEqual([expect.stringContaining('"./price", an import that the build does not resolve')]);
  });
});

test.each([withVite, withRspack])("$name loads another extension first", async ({ build }) => {
  const project = scratchProject(shop("./price", { "src/shop/price.js": recording }));
  expect((await build(project)).run().result).toBe(4);
});

test("TypeScript 7 follows the same imports", async () => {
  const project = scratchProject(shop("./price"), ["kfuse"]);
  project.link("node_modules/typescript", `${repository}/node_modules/typescript-7`);
  expect(await withEsbuild.build(project)).toMatchObject({ errors: [], warnings: [] });
  const plugins = [redirects["esbuild"]!(project.path("src/shop/other.js"))];
  expect((await withEsbuild.build(project, { plugins })).run().result).toBe(4);
});

test.each([withVite, withRollup, withRspack])(
  "$name, as it watches, follows a file that comes to hide another",
  async ({ watch }) => {
    const project = scratchProject(shop("./price"));
    let latest: Outcome | undefined;
    await watch(project, (outcome) => (latest = outcome));
    const patiently = { timeout: 60_000, interval: 500 };
    await vi.waitFor(() => expect(latest?.run().result).toBe(0), patiently);
    await vi.waitFor(() => {
      // The edit has the tool resolve the import again.
      project.write({ "src/shop/price.js": recording, "src/shop/index.ts": 'export * from "./price";' });
      expect(latest?.run().result).toBe(4);
    }, patiently);
  },
);

test("webpack's cached module is built again when an import behind it leads elsewhere", async () => {
  const project = scratchProject(shop("./price"));
  let request = "./price";
  const replace = new webpack.NormalModuleReplacementPlugin(/^\.\/price$/, (data) => void (data.request = request));
  const output = { path: project.path("out"), filename: "main.cjs", library: { type: "commonjs2" } };
  const plugins = [replace, require("kfuse/webpack")()];
  const compiler = webpack({ mode: "development", context: project.root, entry: "./src/main.ts", output, plugins })!;
  onTestFinished(() => new Promise((resolve) => compiler.close(() => resolve())));
  async function build(): Promise<unknown> {
    await new Promise((resolve) => compiler.run(resolve));
    delete require.cache[project.path("out/main.cjs")];
    return require(project.path("out/main.cjs")).result;
  }
  expect(await build()).toBe(0);
  request = "./other.js";
  expect(await build()).toBe(4);
});

test("a cycle of imports builds beside a CommonJS plugin that waits for what it resolves", async () => {
  const commonjs: Plugin = {
    name: "commonjs",
    async resolveId(specifier, importer, options) {
      if (options.custom?.["node-resolve"]?.isRequire) return null;
      const resolved = await this.resolve(specifier, importer, { ...options, skipSelf: true });
      if (resolved) await this.load(resolved);
      return resolved;
    },
  };
  const half = (own: string, other: string): string => `import { ${other} } from "./${other}";
export function ${own}(x: number): number { return x + 1; }
export const result = [1, 2].map((x) => ${other}(x)).find((x) => x > 1);`;
  const files = { "src/main.ts": half("main", "other"), "src/other.ts": half("other", "main") };
  const project = scratchProject({ "tsconfig.json": tsconfig(), ...files });
  const { run, code } = await withRollup.build(project, { plugins: [commonjs] });
  expect(run().result).toBe(2);
  expect(code).not.toContain(".map(");
});

const loader = { test: /\.ts$/, loader: require.resolve("ts-loader"), options: { transpileOnly: true } };

test.each([
  ["webpack", withWebpack, {}],
  ["webpack with a loader", withWebpack, { rules: [loader] }],
  ["Rspack", withRspack, {}],
  ["Rollup", withRollup, {}],
])("under %s, ./data is data.ts and not data.json", async (_, { build }, settings) => {
  const project = scratchProject({
    "tsconfig.json": tsconfig(),
    "src/main.ts": 'export { result } from "./data";',
    "src/data.ts": 'export const result: string = "ts";',
    "src/data.json": { result: "json" },
  });
  expect((await build(project, settings)).run().result).toBe("ts");
});

test.each([withWebpack, withRspack])("$name resolves what it did without kfuse", async ({ build }) => {
  const project = scratchProject({
    "tsconfig.json": tsconfig(),
    "src/main.ts": 'export { result } from "./old.cjs";',
    "src/old.cjs": 'exports.result = [require("./data").name, require("./chart.js").name];',
    "src/data.json": { name: "json" },
    "src/chart.js/index.js": 'export const name = "folder";',
  });
  expect((await build(project)).run().result).toEqual(["json", "folder"]);
});

describe("a conditional entry of package.json", () => {
  const imports = { "#price": { browser: "./src/shop/other.js", default: "./src/shop/price.ts" } };
  const files = shop("#price", { "package.json": { type: "module", imports } });

  test("is not trusted", async () => {
    const { run, warnings } = await withEsbuild.build(scratchProject(files));
    expect(run().result).toBe(4);
    expect(warnings).toEqual([expect.stringContaining("under different conditions")]);
  });

  test("is resolved by Rollup's own plugins", async () => {
    const plugins = [nodeResolve({ exportConditions: ["browser"] })];
    expect((await withRollup.build(scratchProject(files), { plugins })).run().result).toBe(4);
  });
});

test("a spy of Vitest's sees every call", async () => {
  const project = scratchProject(
    shop("./price", {
      "vitest.config.js": 'import kfuse from "kfuse/vite";\nexport default { plugins: [kfuse()] };',
      "src/main.test.ts": `import { expect, test, vi } from "vitest";
import * as shop from "./shop/index";
test("calls", async () => {
  const spy = vi.spyOn(shop, "price");
  await import("./main");
  expect(spy).toHaveBeenCalledTimes(4);
});`,
    }),
    ["kfuse", "typescript", "vitest"],
  );
  const { status, stdout, stderr } = await node(project, "node_modules/vitest/vitest.mjs", "run");
  expect(status, stdout + stderr).toBe(0);
});
