import { build, type Plugin } from "esbuild";
import { describe, expect, test } from "vitest";
import { repository, scratchProject, tsconfig, type ScratchProject } from "../../../test/support/scratch-project.js";
import { mayHaveChains } from "@kfuse/transformer";
import { Fuser } from "../src/core/fuser.js";
import { Workspace } from "../src/core/workspace.js";
import kfuse from "../src/esbuild.js";
import { exportsChain, unfusedFilter } from "./support/programs.js";

const before = "/*! legal */\n\nexport   const made = /* @__PURE__ */ String( 'é' )\n";
const after = "export const  typed = <T,>(x :T) => x as  T ;  // the end";
const longSum = `export const sum = [1].length${" + 1".repeat(3000)}; // no map(…) here`;

test.each([
  "xs. /* a */ sum /* b */ ()",
  "xs. // a\n sum!()",
  "xs. // a\r\n sum // b\r\n ()",
  "const { sum /* a */ } = xs",
])("comments do not hide the method in %j", (text) => expect(mayHaveChains(text)).toBe(true));

describe.each(["typescript", "typescript-7"])("with %s", (typescript) => {
  function projectWith(main: string): ScratchProject {
    const files = {
      "tsconfig.json": tsconfig(),
      "src/main.ts": main,
      "src/chain.ts": exportsChain,
      "src/sum.ts": longSum,
    };
    const project = scratchProject(files, ["kfuse"]);
    project.link("node_modules/typescript", `${repository}/node_modules/${typescript}`);
    return project;
  }

  test("only a chain's text changes, and a file with none is not touched", () => {
    const source = before + exportsChain + after;
    const project = projectWith(source);
    const fuser = new Fuser(new Workspace({ root: project.root, tsconfig: undefined, options: {} }));

    const { code } = fuser.fuse(project.path("src/main.ts"), source, "fused source").output!;
    expect(code).not.toMatch(unfusedFilter);
    expect([code.slice(0, before.length), code.slice(-after.length)]).toEqual([before, after]);
    expect(fuser.fuse(project.path("src/sum.ts"), longSum, "fused source").output).toBeUndefined();
    expect(fuser.fuse(project.path("src/main.ts"), source, "JavaScript").output!.code).not.toMatch(/filter|as +T/);
  });

  test("esbuild gets the saved text of a script that is imported as text", async () => {
    const project = projectWith('export { default } from "./chain.ts" with { type: "text" };');
    const plugins: Plugin[] = [kfuse()];
    const settings = { absWorkingDir: project.root, entryPoints: ["src/main.ts"], bundle: true, write: false };
    const { outputFiles } = await build({ ...settings, plugins });
    expect(outputFiles![0]!.text).toMatch(unfusedFilter);
  });
});
