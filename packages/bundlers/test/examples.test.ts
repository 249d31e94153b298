import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { chromiumPath, withPage } from "../../../test/support/chromium.js";
import { repository, scratchProject, type ScratchProject } from "../../../test/support/scratch-project.js";
import { outsideVitest } from "./support/environment.js";

function copyOf(example: string): ScratchProject {
  const project = scratchProject({}, ["kfuse", "typescript", "esbuild", "vite", "vitest"]);
  cpSync(join(repository, "examples", example), project.root, {
    recursive: true,
    filter: (path) => !/(?:node_modules|dist)$/.test(path),
  });
  return project;
}

const node = ({ root }: ScratchProject, ...args: string[]): string =>
  execFileSync(process.execPath, args, { cwd: root, env: outsideVitest, encoding: "utf8" });

test.each(["esbuild", "vite"])("the %s example has no type errors", (example) => {
  expect(node(copyOf(example), "node_modules/typescript/bin/tsc", "-b")).toBe("");
});

test("the esbuild example builds and runs", () => {
  const project = copyOf("esbuild");
  node(project, "build.js");
  expect(readFileSync(project.path("dist/main.js"), "utf8")).not.toContain(".filter(");
  expect(node(project, "dist/main.js")).toBe("2 failures, 762 ms served, first slow path /search\n");
});

test("the Vite example passes its own tests", () => {
  expect(node(copyOf("vite"), "node_modules/vitest/vitest.mjs", "run")).toMatch(/Tests\s+2 passed/);
});

describe.skipIf(!chromiumPath)("in Chromium, the Vite example", () => {
  const local = { host: "127.0.0.1", port: 0 };

  test("runs as built, and patches no prototype", async () => {
    const { root } = copyOf("vite");
    await build({ root, logLevel: "silent" });
    const server = await preview({ root, logLevel: "silent", preview: local });
    onTestFinished(() => server.close());
    await withPage(server.resolvedUrls!.local[0]!, async (page) => {
      await page.fill("textarea", "lantern moth moth");
      expect(await page.textContent("output")).toBe("Words: 3. Long: 1. Commonest: moth.");
      expect(await page.evaluate('"count" in []')).toBe(false);
    });
  });

  test("runs from the dev server, and shows an edit", async () => {
    const project = copyOf("vite");
    const server = await (await createServer({ root: project.root, logLevel: "silent", server: local })).listen();
    onTestFinished(() => server.close());
    await withPage(server.resolvedUrls!.local[0]!, async (page) => {
      const shown = (): Promise<string | null> => page.textContent("output");
      await expect.poll(shown, { timeout: 60_000 }).toBe("Words: 14. Long: 3. Commonest: the.");
      project.write({ "src/words.ts": readFileSync(project.path("src/words.ts"), "utf8").replace("> 5", "> 7") });
      await expect.poll(shown, { timeout: 60_000 }).toBe("Words: 14. Long: 1. Commonest: the.");
    });
  });
});
