// Files with no import or export, which a page loads with `<script>` tags.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { scratchProject, tsconfig } from "../../../test/support/scratch-project.js";

const tspc = createRequire(import.meta.url).resolve("ts-patch/bin/tspc.js");
const apart = ["out/a.js", "out/b.js"];

test.each([
  [{ module: "none", outFile: "out/all.js" }, ["out/all.js"]],
  [{ module: "esnext" }, apart],
  [{ module: "commonjs" }, apart],
])("global scripts that call methods run with no module system, under %j", (options, outputs) => {
  const settings = { moduleResolution: "node10", ignoreDeprecations: "6.0", rootDir: "src", outDir: "out" };
  const project = scratchProject(
    {
      "package.json": {},
      "tsconfig.json": tsconfig({ ...settings, ...options, plugins: [{ transform: "kfuse/transformer" }] }),
      "src/a.ts": "const sorted = [3, 1, 2].sorted();",
      "src/b.ts": "var shown = sorted.sortedDescending().joinToString();",
    },
    ["kfuse", "typescript"],
  );
  expect(spawnSync(process.execPath, [tspc], { cwd: project.root, encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "",
  });
  const page = {};
  for (const output of outputs) runInNewContext(readFileSync(project.path(output), "utf8"), page);
  expect(page).toMatchObject({ shown: "3, 2, 1" });
});
