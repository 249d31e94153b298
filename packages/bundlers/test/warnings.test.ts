import { describe, expect, test } from "vitest";
import { repository, scratchProject, tsconfig } from "../../../test/support/scratch-project.js";
import { bundlers } from "./support/bundlers.js";

// The file with the warning has no operation in it.
const files = {
  "tsconfig.json": tsconfig({ types: [] }),
  "src/walls.ts": "export const isWall = (walls: Set<number[]>) =>\n  walls.has([0, 0]);",
  "src/main.ts": `import { isWall } from "./walls.js";
    export const result = [isWall(new Set()), [1, 2].sumOf((n) => n * 2)];`,
};

describe.each(bundlers)("$name", ({ build }) => {
  test("passes warnings on, and builds methods that have no types", async () => {
    const { run, warnings } = await build(scratchProject(files));
    expect(run().result).toEqual([false, 6]);
    expect(warnings.toSorted()).toEqual([
      expect.stringMatching(/main\.ts:2:\d+: `sumOf` has no type here/),
      expect.stringMatching(/walls\.ts:2:13: `has` compares by identity/),
    ]);
  });
});

const [{ build }] = bundlers;

test("the option turns warnings off", async () => {
  const { run, warnings } = await build(scratchProject(files), { options: { warnings: false } });
  expect([run().result, warnings]).toEqual([[false, 6], []]);
});

test("under wholeProgram, a Proxy gets a warning in a file that has no chain", async () => {
  const { warnings } = await build(
    scratchProject({
      "tsconfig.json": tsconfig({ plugins: [{ transform: "kfuse/transformer", wholeProgram: true }] }),
      "src/main.ts": "export const result = new Proxy({}, {});",
    }),
  );
  expect(warnings).toEqual([expect.stringMatching(/main\.ts:1:27: A Proxy can answer/)]);
});

test("a method gets a warning in a package that has neither kfuse nor its types", async () => {
  const project = scratchProject(files, []);
  project.link("node_modules/typescript", `${repository}/node_modules/typescript`);
  const { errors, warnings } = await build(project);
  expect(errors).toEqual([]);
  expect(warnings).toContainEqual(
    expect.stringMatching(
      /main\.ts:2:\d+: This call of `sumOf` stays as it is.*add kfuse to the package's dependencies/s,
    ),
  );
});
