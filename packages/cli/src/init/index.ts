import { accessSync, constants, existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { findConfig, loadCompiler, realPath, type Config, type LoadedCompiler } from "@kfuse/project";
import { CommandError, type InitCommand } from "../arguments.js";
import { Progress } from "../progress.js";
import { save } from "../save.js";
import { shownPath } from "../spans.js";
import { terminalOf } from "../text/terminal.js";
import { Package, packageAround } from "./package.js";
import { Plan } from "./plan.js";
import { renderPlan } from "./report.js";
import { addBuild, setUpTools } from "./tools/index.js";
import { isWorkspace } from "./tools/workspace.js";
import { allTsconfigs, ownConfigs, tsconfigFiles } from "./tsconfigs.js";
import { setUpTypes } from "./types/index.js";
import { installsMethods } from "./types/loads.js";

const initStatus = { done: 0, stepsLeft: 1 } as const;

function openPackage(named: string | undefined): Package {
  const here = process.cwd();
  const root = packageAround(named === undefined ? here : dirname(findConfig(here, named)));
  if (root === undefined) throw new CommandError(`there is no package.json in ${here} or above it.`);
  const project = new Package(realPath(root), new Plan());
  if (!project.canLoad("kfuse/package.json"))
    throw new CommandError(`kfuse is not installed in ${root}. Run: ${project.addingKfuse()}`);
  return project;
}

/** The tsconfigs to start from. The root of a workspace needs none: it has scripts, and its packages have the code. */
function mainTsconfigs(project: Package, named: string | undefined): string[] {
  if (named !== undefined) return [findConfig(process.cwd(), named)];
  if (existsSync(project.path("tsconfig.json"))) return [findConfig(project.root)];
  const isOwn = (path: string): boolean => project.otherPackageAt(dirname(path)) === undefined;
  const inner = tsconfigFiles(project).filter((path) => basename(path) === "tsconfig.json" && isOwn(path));
  if (inner.length > 0 || isWorkspace(project.root)) return inner;
  throw new CommandError(
    `there is no tsconfig.json in ${project.root}. Name one with -p, or create one with: tsc --init`,
  );
}

/** A package that offers types or exports is a library, whose classes others can extend. */
function isApplication({ manifest }: Package, configs: readonly Config[]): boolean {
  const offersCode = ["exports", "types", "typings", "peerDependencies"].some((field) => field in manifest);
  const isPublishedWithTypes =
    "main" in manifest && !("private" in manifest) && configs.some(({ options }) => options.declaration);
  return configs.length > 0 && !offersCode && !isPublishedWithTypes;
}

function addNotes(project: Package, compiler: LoadedCompiler, configs: readonly Config[]): void {
  const { plan, manifest } = project;
  const unbundled = ["tsc", "kfuse build", "ts-patch", "NestJS"].some((tool) => plan.tools.has(tool));
  const inlines = configs.some(({ pluginOptions }) => pluginOptions?.helpers === "inline");
  if (!project.dependsOn("kfuse")) {
    plan.notes.add(`package.json does not list kfuse. Run: ${project.addingKfuse()}`);
  } else if (unbundled && !inlines && !manifest.dependencies?.["kfuse"]) {
    plan.notes.add('The output imports kfuse. Move it to "dependencies", or set the option "helpers": "inline".');
  }
  if (
    isApplication(project, configs) &&
    !configs.some(({ pluginOptions }) => pluginOptions?.wholeProgram !== undefined)
  ) {
    plan.notes.add('In an application, the option "wholeProgram" also fuses chains that call your own methods.');
  }
  for (const { path, options } of configs) {
    if (options.target !== undefined && options.target < compiler.engine.ts.ScriptTarget.ES2015)
      plan.notes.add(`Nothing is fused below ES2015. Raise "target" in ${shownPath(path)}.`);
  }
}

/** Saving replaces a file, which would get past its being read-only. */
function checkWritable(path: string): void {
  try {
    if (existsSync(path)) accessSync(path, constants.W_OK);
  } catch {
    throw new CommandError(`${shownPath(path)} is read-only, so nothing was changed.`);
  }
}

export function init({ project: named, dryRun }: InitCommand): number {
  const project = openPackage(named);
  const paths = mainTsconfigs(project, named);
  const { plan } = project;
  const compiler = loadCompiler(dirname(paths[0] ?? project.manifestPath));
  const main = ownConfigs(project, compiler, paths);
  setUpTools(project);
  const isRoot = isWorkspace(project.root);
  if (isRoot) plan.notes.add("This is the root of a workspace. Run kfuse init in each package that is to use kfuse.");
  else if (!plan.hasBuild) addBuild(project, main);
  // With the methods installed at run time, no build can crash for want of one.
  if (main.some(installsMethods)) plan.tasks.length = 0;

  const configs = allTsconfigs(project, compiler, paths);
  const progress = new Progress(process.stderr);
  let types: string | undefined;
  try {
    types = setUpTypes(project, compiler, configs, (status) => progress.show(status));
  } finally {
    progress.clear();
  }
  addNotes(project, compiler, configs.named);

  if (!dryRun) {
    for (const { path } of plan.changes()) checkWritable(path);
    save(plan.files());
  }
  process.stdout.write(renderPlan(plan, types, dryRun, terminalOf(process.stdout, process.env)));
  return plan.tasks.length > 0 ? initStatus.stepsLeft : initStatus.done;
}
