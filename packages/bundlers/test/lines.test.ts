// What kfuse/bun hands to Bun. bun.test.ts runs Bun itself.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { repository, scratchProject, tsconfig } from "../../../test/support/scratch-project.js";
import { Fuser } from "../src/core/fuser.js";
import { Workspace } from "../src/core/workspace.js";
import { onOriginalLines } from "../src/runners/lines.js";

const source = `#!/usr/bin/env bun
const delays = [1, 20, 30]
const options = {}
export const late = delays
  // A comment that must not swallow the next line.
  .filter((delay) => delay > 15)
  .sumOf((delay) => {
    const doubled = delay * 2 /* twice */
    return doubled + \`a
b\`.length
  })
export const view = <b>
  {delays.filter((delay) => delay > 1).sortedWith((a, b) => b - a).join()}
</b>

export function fail() { throw new Error("sixteen") }
`;

test("fused code is the same program, with the user's code on its own lines", () => {
  const project = scratchProject({ "tsconfig.json": tsconfig({ jsx: "preserve" }), "src/view.tsx": source });
  cpSync(join(repository, "test/fixtures/meaning"), project.path("src"), { recursive: true });
  const fuser = new Fuser(new Workspace({ root: project.root, tsconfig: undefined, options: {} }));

  const [view] = ["view.tsx", "syntax.ts", "rewrites.ts", "effects.ts"].map((name) => {
    const path = project.path(`src/${name}`);
    const fused = fuser.fuse(path, readFileSync(path, "utf8"), "fused source").output!;
    const laidOut = onOriginalLines(fused, path);
    const loader = name.endsWith("x") ? "tsx" : "ts";
    const program = (code: string): string => transformSync(code, { loader, minifyWhitespace: true }).code;
    expect(laidOut).not.toBe(fused.code);
    expect(program(laidOut)).toBe(program(fused.code));
    return laidOut.split("\n");
  });
  expect(view![7]).toContain("const doubled");
  expect(view![15]).toBe(source.split("\n")[15]);
});
