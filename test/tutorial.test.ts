// Follows docs/tutorial.md: writes each block that names a file, and runs each command of a `console` block.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, scratchProject, type ScratchProject } from "./support/scratch-project.js";

const path = join(repository, "docs/tutorial.md");
const readJson = (file: string) => JSON.parse(readFileSync(file, "utf8")) as { bin: { kfuse: string } };

/** Leaves what `npm install` would, without the network. TypeScript 7 is the version that it gives. */
function install(project: ScratchProject): void {
  const dependencies = { kfuse: "file:kfuse-0.1.0.tgz", typescript: "^7" };
  const manifest = { ...readJson(project.path("package.json")), dependencies };
  project.write({ "package.json": `${JSON.stringify(manifest, undefined, 2)}\n` });
  project.link("node_modules/kfuse", repository);
  project.link("node_modules/typescript", join(repository, "node_modules/typescript-7"));
  project.link("node_modules/.bin/kfuse", join(repository, readJson(join(repository, "package.json")).bin.kfuse));
}

function run(project: ScratchProject, command: string): string {
  const env = { PATH: process.env.PATH, HOME: project.root, npm_config_update_notifier: "false" };
  const { status, stdout, stderr } = spawnSync(command, { cwd: project.root, env, shell: true, encoding: "utf8" });
  expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
  return `$ ${command}\n${stdout}`;
}

test("the tutorial's commands print what it shows", async () => {
  const project = scratchProject({}, []);
  const followed = readFileSync(path, "utf8").replace(
    /^```(.+)\n([^]*?)^```/gm,
    (block, info: string, body: string) => {
      const file = /file=(\S+)/.exec(info)?.[1];
      if (file) project.write({ [file]: body });
      if (body.startsWith("npm install")) install(project);
      if (info !== "console") return block;
      const commands = body.split("\n").filter((line) => line.startsWith("$ "));
      return `\`\`\`console\n${commands.map((line) => run(project, line.slice(2))).join("")}\`\`\``;
    },
  );
  expect(followed).toContain("one pass");
  await expect(followed).toMatchFileSnapshot(path);
});
