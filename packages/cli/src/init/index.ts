import { accessSync, constants, existsSync } from "node:fs";
import { dirname } from "node:path";
import { findConfig, loadCompiler, ProjectError, readConfig, realPath, withReferences } from "@kfuse/project";
import type { Config, LoadedCompiler } from "@kfuse/project";
import { CommandError, type InitCommand } from "../arguments.js";
import { Progress } from "../progress.js";
import { save } from "../save.js";
import { shownPath } from "../spans.js";
import { terminalOf } from "../text/terminal.js";
import { Package, packageAround } from "./package.js";
import { Plan } from "./plan.js";
import { renderPlan } from "./report.js";
import { setUpTools } from "./tools/index.js";
import { setUpTypes } from "./types/index.js";
import { sourcesLoad } from "./types/loads.js";

const initStatus = { done: 0, stepsLeft: 1 } as const;

function openPackage(named: string | undefined): { project: Package; tsconfig: string } {
  const here = process.cwd();
  const root = packageAround(named === undefined ? here : dirname(findConfig(here, named)));
  if (root === undefined) throw new CommandError(`there is no package.json in ${here} or above it.`);
  const project = new Package(realPath(root), new Plan());
  if (!project.canLoad("kfuse/package.json"))
    throw new CommandError(`kfuse is not installed in ${root}. Run: ${project.adding("kfuse")}`);
  if (named === undefined && !existsSync(project.path("tsconfig.json"))) {
    throw new CommandError(
      `there is no tsconfig.json in ${root}. In a workspace, run kfuse init in each package. Otherwise name a tsconfig with -p, or create one with: npx tsc --init`,
    );
  }
  return { project, tsconfig: findConfig(named === undefined ? root : here, named) };
}

function readWithAdvice(compiler: LoadedCompiler, path: string): Config {
  try {
    return readConfig(compiler, path);
  } catch (error) {
    if (!(error instanceof ProjectError) || !/Cannot read file|File .* not found/.test(error.message)) throw error;
    const advice = "Install the dependencies, and have the framework write its files, as with svelte-kit sync.";
    throw new CommandError(`${error.message.replace(/^kfuse: /, "")} ${advice}`);
  }
}

/** The package's own tsconfigs among these and all that they refer to. */
function ownConfigs({ root, plan }: Package, compiler: LoadedCompiler, paths: readonly string[]): Config[] {
  const own = new Map<string, Config>();
  for (const config of paths.flatMap((path) => withReferences(path, (next) => readWithAdvice(compiler, next)))) {
    const owner = packageAround(dirname(config.path));
    if (owner === root) own.set(config.path, config);
    else if (owner) plan.notes.add(`${shownPath(owner)} is another package. To use kfuse in it, run kfuse init there.`);
  }
  return [...own.values()];
}

function addNotes(project: Package, compiler: LoadedCompiler, configs: readonly Config[]): void {
  const { plan, manifest } = project;
  const unbundled = ["tsc", "kfuse build", "ts-patch", "NestJS"].some((tool) => plan.tools.has(tool));
  const inlines = configs.some(({ pluginOptions }) => pluginOptions?.helpers === "inline");
  if (!project.dependsOn("kfuse")) {
    plan.notes.add(`package.json does not list kfuse. Run: ${project.adding("kfuse")}`);
  } else if (unbundled && !inlines && !manifest.dependencies?.["kfuse"]) {
    plan.notes.add('The output imports kfuse. Move it to "dependencies", or set the option "helpers": "inline".');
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
  const { project, tsconfig } = openPackage(named);
  const { plan } = project;
  const compiler = loadCompiler(dirname(tsconfig));
  const main = ownConfigs(project, compiler, [tsconfig]);
  setUpTools(project, main);
  // With the methods installed at run time, no build can crash for want of one.
  if (main.some((config) => sourcesLoad(config, "extensions"))) plan.tasks.length = 0;

  const configs = ownConfigs(project, compiler, [tsconfig, ...plan.tsconfigs]);
  const progress = new Progress(process.stderr);
  let types: string | undefined;
  try {
    types = setUpTypes(plan, compiler, configs, (status) => progress.show(status));
  } finally {
    progress.clear();
  }
  addNotes(project, compiler, configs);

  if (!dryRun) {
    for (const { path } of plan.changes()) checkWritable(path);
    save(plan.files());
  }
  process.stdout.write(renderPlan(plan, types, dryRun, terminalOf(process.stdout, process.env)));
  return plan.tasks.length > 0 ? initStatus.stepsLeft : initStatus.done;
}
