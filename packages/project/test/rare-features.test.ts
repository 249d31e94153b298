import { expect, test } from "vitest";
import { rareFeaturesIn } from "@kfuse/transformer";
import { repository, scratchProject, tsconfig } from "../../../test/support/scratch-project.js";
import { factsBySource, money } from "../../../test/support/whole-program-facts.js";
import { compilerPath, loadCompiler, readConfig } from "../src/index.js";

test("TypeScript 7's trees give the same facts about a whole program", () => {
  const config = tsconfig({ noLib: true, lib: undefined, types: [], noResolve: true, jsx: "preserve" });
  const project = scratchProject({ "tsconfig.json": config, "src/money.ts": money, "src/other.tsx": "" }, []);
  project.link("node_modules/typescript", `${repository}/node_modules/typescript-7`);
  const compiler = loadCompiler(project.root);
  const first = compiler.engine.load(readConfig(compiler, project.path("tsconfig.json")));
  const found = factsBySource.map(([source]) => {
    const { program } = first.withTexts(new Map([[compilerPath(project.path("src/other.tsx")), source]]));
    return [source, rareFeaturesIn({ ts: compiler.engine.ts, program })];
  });
  expect(found).toEqual(factsBySource);
});
