import { relative } from "node:path";
import { expect } from "vitest";
import { scratchProject, type Files } from "../../../test/support/scratch-project.js";
import { Package } from "../src/init/package.js";
import { Plan } from "../src/init/plan.js";
import { setUpTools } from "../src/init/tools/index.js";
import { save } from "../src/save.js";

/** What `init` does for the tools of a package. Also checks that a second run has nothing to add. */
export function planned(files: Files): { changed: Record<string, string>; problems: string[] } {
  const { root } = scratchProject({ "tsconfig.json": {}, "a.ts": "", ...files });
  const [first, second] = [new Plan(), new Plan()];
  setUpTools(new Package(root, first));
  save(first.files());
  setUpTools(new Package(root, second));
  expect(second.changes()).toEqual([]);
  const changes = first.changes().map(({ path, after }) => [relative(root, path).replaceAll("\\", "/"), after]);
  return { changed: Object.fromEntries(changes), problems: first.tasks.map(({ problem }) => problem) };
}
