import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { repository, scratchProject } from "../../../test/support/scratch-project.js";
import { outsideVitest } from "./support/environment.js";
import { edits } from "./support/programs.js";

const typeOnly = edits.find(({ name }) => name.includes("type-only"))!;

test.each([
  ["one project", "{ plugins: [kfuse()] }"],
  ["a list of projects", '{ test: { projects: [{ plugins: [kfuse()], test: { name: "a" } }] } }'],
])("Vitest with %s reruns a test when a type that it was compiled with changes", async (_, config) => {
  const files = {
    ...typeOnly.files,
    "vitest.config.js": `import kfuse from "kfuse/vite";\nexport default ${config};`,
    "src/main.test.ts":
      'import { test } from "vitest";\nimport { result } from "./main.js";\ntest("prints", () => console.log(`result ${result};`));',
  };
  const project = scratchProject(files, ["kfuse", "typescript", "vitest"]);
  const child = spawn(
    process.execPath,
    [join(repository, "node_modules/vitest/vitest.mjs"), "--watch", "--reporter=default"],
    { cwd: project.root, env: outsideVitest },
  );
  const exited = once(child, "exit");
  onTestFinished(async () => void (child.kill(), await exited));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  const printed = (text: string): Promise<void> =>
    vi.waitFor(() => expect(output).toContain(text), { timeout: 60_000 });

  await printed("Waiting for file changes");
  expect(output).toContain(`result ${typeOnly.before};`);
  project.write(typeOnly.edit);
  await printed(`result ${typeOnly.after};`);
});
