// The shapes of Next's configuration. `npm run test:install` builds with Next itself.
import webpack from "webpack";
import { expect, test } from "vitest";
import { scratchProject, tsconfig } from "../../../test/support/scratch-project.js";
import { require } from "./support/bundlers.js";
import { node } from "./support/commands.js";
import { edits, exportsChain } from "./support/programs.js";

const withKfuse = require("kfuse/next");
const own = { env: { SHOP: "corner" }, turbopack: { root: "/", rules: { "*.svg": { loaders: ["svg"] } } } };

test.each([
  ["an object", () => withKfuse(own)],
  ["a promise", () => withKfuse(Promise.resolve(own))],
  ["a function", () => withKfuse((phase: string) => phase === "build" && own)("build")],
  ["an async function", () => withKfuse(async () => own)("build")],
])("withKfuse keeps what %s holds", async (_, extended) => {
  const config = await extended();
  expect(config).toMatchObject(own);
  expect(Object.keys(config.turbopack.rules)).toHaveLength(2);
});

test("withKfuse checks its arguments", () => {
  expect(() => withKfuse("next")).toThrow("withKfuse takes Next's configuration first");
  expect(() => withKfuse({}, { nativ: true })).toThrow('unknown option "nativ"');
});

test("what is assigned after the wrap gets kfuse too, once", () => {
  const config = withKfuse({});
  const replaced = config.webpack;
  config.webpack = (given: object, context: object) => ({ ...replaced(given, context), name: "own" });
  config.turbopack = own.turbopack;
  expect(config.webpack({ module: { rules: [] } }, {})).toMatchObject({
    name: "own",
    module: { rules: [{ enforce: "pre" }] },
  });
  config.webpack = (given: object) => given;
  expect(config.webpack({ module: { rules: [] } }, {}).module.rules).toHaveLength(1);
  expect(Object.keys(config.turbopack.rules)).toHaveLength(2);
});

test.each([
  ["webpack", "", "webpack: (given) => given", "config.webpack({ module: { rules: [] } }, { dev: false })"],
  ["Turbopack", "1", "turbopack: {}", "JSON.stringify(config.turbopack)"],
])("a %s build that kfuse has been taken out of fails", async (_, turbopack, replacement, use) => {
  const project = scratchProject({
    "tsconfig.json": tsconfig(),
    "src/main.ts": exportsChain,
    "node_modules/next/package.json": { version: "16.0.0" },
    "build.js": `import withKfuse from "kfuse/next";
process.env.TURBOPACK = "${turbopack}";
const config = { ...withKfuse({}), ...(process.argv[2] && { ${replacement} }) };
${use};
await config.compiler.runAfterProductionCompile({ projectDir: process.cwd() });`,
  });
  expect(await node(project, "build.js")).toMatchObject({ status: 0, stderr: "" });
  expect(await node(project, "build.js", "replace")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("has been replaced"),
  });
});

test("webpack's cache on disk does not outlast a change that a file cannot see", async () => {
  const { files, edit, before, after } = edits.find(({ name }) => name.includes("RegExp"))!;
  const project = scratchProject(files);
  const output = project.path("out/main.cjs");
  const addCache = (config: object): object => ({
    ...config,
    cache: { type: "filesystem", cacheDirectory: project.path("cache") },
  });

  async function build(): Promise<unknown> {
    const base = {
      mode: "development",
      context: project.root,
      entry: "./src/main.ts",
      output: { path: project.path("out"), filename: "main.cjs", library: { type: "commonjs2" } },
      resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
      module: { rules: [] },
    };
    const compiler = webpack(withKfuse({ webpack: addCache }).webpack(base, {}))!;
    await new Promise((resolve) => compiler.run(() => compiler.close(resolve)));
    delete require.cache[output];
    return require(output).result;
  }

  expect(await build()).toBe(before);
  project.write(edit);
  expect(await build()).toBe(after);
});
