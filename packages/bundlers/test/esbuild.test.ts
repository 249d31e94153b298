// The scripts that esbuild shows to no plugin, or to another one.
import { readFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";
import { expect, test } from "vitest";
import { repository, scratchProject, tsconfig } from "../../../test/support/scratch-project.js";
import { require, withEsbuild } from "./support/bundlers.js";
import { exportsChain } from "./support/programs.js";

const own = "const own = { sum: () => 5 };\nexport const result: number = own.sum();";

function loading(change: (text: string) => string): Plugin {
  const load = ({ path }: { path: string }) => ({
    contents: change(readFileSync(path, "utf8")),
    loader: "ts" as const,
  });
  return { name: "other", setup: (build) => build.onLoad({ filter: /\.ts$/ }, load) };
}

function resultOf(code: string): unknown {
  const module = { exports: { result: undefined } };
  new Function("module", code)(module);
  return module.exports.result;
}

test.each(["typescript", "typescript-7"])("methods work in stdin on %s", async (typescript) => {
  const files = { "tsconfig.json": tsconfig(), "src/delays.ts": "export const delays = [1, 20, 30];" };
  const project = scratchProject(files, ["kfuse"]);
  project.link("node_modules/typescript", `${repository}/node_modules/${typescript}`);
  const contents =
    'import { delays } from "./delays";\nexport const result = delays.filter((delay) => delay > 15).sum();';
  const { outputFiles } = await build({
    absWorkingDir: project.root,
    stdin: { contents, loader: "ts", resolveDir: project.path("src") },
    bundle: true,
    format: "cjs",
    write: false,
    plugins: [require("kfuse/esbuild")()],
  });
  expect(resultOf(outputFiles[0]!.text)).toBe(50);
});

test("a file that an earlier plugin loads fails the build only if a method in it would throw", async () => {
  const built = (main: string) =>
    withEsbuild.build(scratchProject({ "tsconfig.json": tsconfig(), "src/main.ts": main }), {
      plugins: [loading(String)],
    });
  expect((await built(exportsChain)).errors).toEqual([expect.stringMatching(/main\.ts calls a method of kfuse's/)]);
  expect((await built(`import "kfuse/extensions";\n${exportsChain}`)).errors).toEqual([]);
  const plain =
    'import { sum } from "kfuse";\nexport const other = sum([1, 2].filter((n) => n > 1).map((n) => n * 2));';
  expect((await built(`${plain}\n${own}`)).run()).toMatchObject({ result: 5, other: 4 });
});

test("a later plugin gets a file in which kfuse changes nothing", async () => {
  const { root } = scratchProject({ "tsconfig.json": tsconfig(), "src/main.ts": own });
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["src/main.ts"],
    format: "cjs",
    write: false,
    plugins: [{ name: "first", setup() {} }, require("kfuse/esbuild")(), loading((text) => text.replace("5", "6"))],
  });
  expect([resultOf(outputFiles[0]!.text), metafile]).toEqual([6, undefined]);
});

test("a chain that is too long for TypeScript stays as it is, and the rest is compiled", async () => {
  const main = `export function run(xs: number[]) {
      const large = xs.filter((x) => x > 1);
      return [large.map((x) => x + 1), large${".map((x) => x + 1)".repeat(2000)}];
    }
    export const result = [run([1, 2]), [1, 2].sum()];`;
  const project = scratchProject({ "tsconfig.json": tsconfig(), "src/main.ts": main });
  const { outputFiles, warnings } = await build({
    absWorkingDir: project.root,
    entryPoints: ["src/main.ts"],
    bundle: true,
    format: "cjs",
    write: false,
    logLevel: "silent",
    plugins: [require("kfuse/esbuild")()],
  });
  expect(resultOf(outputFiles[0]!.text)).toEqual([[[3], [2002]], 3]);
  expect(warnings.map(({ text }) => text)).toEqual([expect.stringMatching(/main\.ts:3:40: .*too-large/)]);
});
