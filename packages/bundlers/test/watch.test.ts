import { describe, expect, test, vi } from "vitest";
import { scratchProject, tsconfig, type Files, type ScratchProject } from "../../../test/support/scratch-project.js";
import { bundlers, withLoaderIn, type Bundler, type Outcome } from "./support/bundlers.js";
import { edits, exportsChain } from "./support/programs.js";

async function watch(
  bundler: Bundler,
  project: ScratchProject,
): Promise<(check: (outcome: Outcome) => void, edit?: Files) => Promise<void>> {
  let latest: Outcome | undefined;
  await bundler.watch(project, (outcome) => (latest = outcome));
  return (check, edit = {}) => {
    const before = Object.keys(edit).length > 0 ? latest : undefined;
    let polls = 0;
    const poll = (): void => {
      // A watcher can miss a save that comes right after a build, so save again until a build follows.
      if (latest === before && polls++ % 30 === 0) project.write(edit);
      check(latest!);
    };
    return vi.waitFor(poll, { timeout: 60_000, interval: 100 });
  };
}

describe.each([...bundlers, withLoaderIn("webpack")])("$name in watch mode", (bundler) => {
  test.each(edits)("follows $name", async ({ files, edit, before, after }) => {
    const until = await watch(bundler, scratchProject(files));
    await until(({ run }) => expect(run().result).toBe(before));
    await until(({ run }) => expect(run().result).toBe(after), edit);
  });

  test("recovers when a wrong tsconfig is mended", async () => {
    const until = await watch(
      bundler,
      scratchProject({ "tsconfig.json": tsconfig({ noImplicitAny: "yes" }), "src/main.ts": exportsChain }),
    );
    await until(({ errors }) => expect(errors).toHaveLength(1));
    await until(({ run }) => expect(run().result).toBe(2), { "tsconfig.json": tsconfig() });
  });
});
