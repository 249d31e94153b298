import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, scratchProject, tsconfig } from "../../../test/support/scratch-project.js";
import { bundlers } from "./support/bundlers.js";

type Hazard = [name: string, program: () => unknown, expected: unknown];

test.each(bundlers)("the hazard programs give their results through $name", async ({ build }) => {
  const project = scratchProject({ "tsconfig.json": tsconfig() });
  cpSync(join(repository, "test/fixtures/hazards"), project.path("src"), { recursive: true });
  const { run, warnings } = await build(project);
  expect(warnings.filter((warning) => warning.includes("kfuse:"))).toEqual([]);
  const cases = run().cases as Hazard[];
  expect(cases.length).toBeGreaterThan(50);
  for (const [name, program, expected] of cases)
    expect.soft(await (async () => program())().catch(String), name).toEqual(expected);
});
