import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { scratchProject } from "../../../test/support/scratch-project.js";

const entries = "transformer vite esbuild rollup rolldown webpack rspack bun loader next jest".split(" ");

test.each(entries)("kfuse/%s is the same function under import and require, with no TypeScript loaded", (name) => {
  const script = `import imported from "kfuse/${name}";
import { createRequire } from "node:module";
const require = createRequire(import.meta.url);
const required = require("kfuse/${name}");
console.log(typeof imported, imported === required, required.default === required, Object.keys(require.cache).some((path) => path.endsWith("typescript.js")));`;
  const { root } = scratchProject({ "check.mjs": script }, ["kfuse"]);
  expect(execFileSync(process.execPath, ["check.mjs"], { cwd: root, encoding: "utf8" })).toBe(
    "function true true false\n",
  );
});
