import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { createProject, tsconfig, type Project } from "./project.js";

const require = createRequire(import.meta.url);
const plugins = [{ transform: "kfuse/transformer", helpers: "inline" }];
const library = {
  "tsconfig.json": tsconfig({ module: "nodenext", rootDir: "src", outDir: "out", plugins }),
  "src/pick.cts": "export const pick = (xs: number[]) => xs.filter((x) => x > 9).first();",
  "src/main.ts": `import { NoSuchElementError, sumOf, type Sequence } from "kfuse";
    import type { Range } from "kfuse";
    import * as kt from "kfuse";
    import { pick } from "./pick.cjs";
    declare const console: { log(...values: unknown[]): void };
    const range: Range<number> = kt.rangeTo(1, 3);
    const lazy: Sequence<number> = range.asSequence();
    try {
      pick([]);
    } catch (error) {
      console.log(error instanceof NoSuchElementError, { sumOf }.sumOf(lazy, (n) => n), [1, 2].sortedWith((a, b) => b - a));
    }`,
};

function runWithoutKfuse(project: Project): string {
  rmSync(project.path("node_modules/kfuse"));
  const { stdout, stderr } = spawnSync(process.execPath, [project.path("out/main.js")], { encoding: "utf8" });
  return stdout + stderr;
}

test.each(["typescript", "typescript-7"])(
  "with %s, kfuse build writes ESM and CommonJS that need no kfuse",
  (typescript) => {
    const project = createProject(library, { typescript });
    expect(project.kfuse(["build"])).toMatchObject({ status: 0, stdout: "" });
    expect(runWithoutKfuse(project)).toBe("true 6 [ 2, 1 ]\n");
  },
);

test("so does a bundler that leaves packages out", async () => {
  const project = createProject(library, { typescript: "typescript-7" });
  await build({
    absWorkingDir: project.root,
    entryPoints: ["src/main.ts"],
    outdir: "out",
    bundle: true,
    packages: "external",
    format: "esm",
    plugins: [require("kfuse/esbuild")()],
  });
  expect(runWithoutKfuse(project)).toBe("true 6 [ 2, 1 ]\n");
});
