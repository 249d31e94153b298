// Other packages of a workspace can compile this one's sources too: `tsc -b` follows references, and a test runner at
// the root finds every test.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { shownPath } from "../../spans.js";
import { originOf } from "../commands.js";
import { foldersFrom, manifestIn, Package } from "../package.js";
import { Plan } from "../plan.js";
import { setUpJest } from "./jest.js";
import { isPatched, readTsc, tscPrograms } from "./tsc.js";
import { setUpVitest } from "./vitest.js";

export function isWorkspace(folder: string): boolean {
  const manifest = manifestIn(folder);
  return manifest !== undefined && ("workspaces" in manifest || existsSync(join(folder, "pnpm-workspace.yaml")));
}

function noteBuilds(project: Package, other: Package): void {
  const { plan } = project;
  for (const command of other.allCommands().filter(({ program }) => tscPrograms.test(program.text))) {
    // Only these reach beyond their own package, and reading the others would be slow in a large workspace.
    if (!isWorkspace(other.root) && !command.args.some(({ text }) => /^(-b|--build|build)$/.test(text))) continue;
    const reading = readTsc(command);
    const configs = "fault" in reading ? [] : reading.configs;
    const ours = configs.filter(({ path }) => project.otherPackageAt(dirname(path)) === undefined);
    if (ours.length === 0) continue;
    plan.hasBuild = true;
    const isFused = isPatched(other, command) && ours.every(({ pluginOptions }) => pluginOptions);
    if (command.program.text === "kfuse" || isFused) continue;
    const problem = `${originOf(command)} in ${shownPath(other.manifestPath)} builds this package with ${command.program.text}`;
    plan.leave(`${problem}, which leaves kfuse out. Run kfuse init there first.`);
  }
}

function noteTests(project: Package, top: Package): void {
  const hasTests = project.files().some((file) => /\.(test|spec)\.[cm]?tsx?$/.test(file));
  const hasOwnRunner = project.plan.tools.has("Vitest") || project.plan.tools.has("Jest");
  if (!hasTests || hasOwnRunner) return;
  if (top.commands(/^vitest$/).length > 0) setUpVitest(top);
  if (top.commands(/^jest$/).length > 0) setUpJest(top);
  if (top.plan.changes().length + top.plan.tasks.length === 0) return;
  const [runner] = top.plan.tools;
  project.plan.leave(
    `${shownPath(top.manifestPath)} runs this package's tests with ${runner}, which leaves kfuse out. Run kfuse init there first.`,
  );
}

export function noteWorkspace(project: Package): void {
  const root = foldersFrom(dirname(project.root)).find(isWorkspace);
  if (root === undefined) return;
  const top = new Package(root, new Plan());
  const members = top
    .files()
    .filter((file) => basename(file) === "package.json")
    .map((file) => dirname(file));
  for (const folder of members.filter((member) => manifestIn(member) && project.otherPackageAt(member) !== undefined))
    noteBuilds(project, new Package(folder, new Plan()));
  noteTests(project, top);
}
