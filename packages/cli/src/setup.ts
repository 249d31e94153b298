import { existsSync, readdirSync, type Dirent } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { readSource } from "@kfuse/project";
import type { Compiler, Program } from "@kfuse/transformer";
import type { SetupProblem } from "./explanation.js";
import { audit } from "./init/audit.js";
import type { Project } from "./selection.js";
import { shownPath } from "./spans.js";

export interface Surveyed extends Project {
  readonly hasChains: boolean;
  readonly hasMethodTypes: boolean;
}

/** How a config, a script or package.json names a way of compiling through kfuse. */
const ownBuild =
  /["']kfuse\/(vite|esbuild|rollup|rolldown|webpack|rspack|bun|loader|next|jest)["']|\bkfuse\/register\b|\bkfuse build\b/;

/** Asks the checker, since `types`, a reference comment and an import of kfuse/extensions all declare the methods. */
export function hasMethodTypes(ts: Compiler, program: Program): boolean {
  const checker = program.getTypeChecker();
  return ["Array", "String"].some((name) => {
    const type = checker.resolveName(name, undefined, ts.SymbolFlags.Interface, false);
    return (
      type !== undefined && checker.getPropertyOfType(checker.getDeclaredTypeOfSymbol(type), "sumOf") !== undefined
    );
  });
}

/** A solution can have projects that do not use kfuse, such as one for its config files. Those are not faulted. */
export function setupProblems(projects: readonly Surveyed[]): SetupProblem[] {
  const users = projects.some(({ hasChains }) => hasChains) ? projects.filter(({ hasChains }) => hasChains) : projects;
  const untyped = projects.some((project) => project.hasMethodTypes) ? [] : users;
  const found = users.flatMap((project) => {
    const audited = audit(project);
    return audited.some(({ code }) => code === "no-plugin")
      ? audited
      : [transformerProblem(project) ?? [], audited].flat();
  });
  // The projects of one package share its problems.
  return [...new Map(found.map((problem) => [problem.message, problem])).values(), ...untyped.map(typesProblem)];
}

function transformerProblem(project: Project): SetupProblem | undefined {
  const {
    compiler: { projectVersion = "" },
    config,
  } = project;
  const tsconfig = shownPath(config.path);
  if (hasOtherBuild(project)) return undefined;
  if (Number.parseInt(projectVersion) >= 7) {
    return {
      code: "typescript-7",
      message: `${tsconfig} is built by TypeScript ${projectVersion}, which ignores tsconfig plugins, and neither a bundler plugin nor a script with kfuse build was found. Under tsc nothing is fused, and kfuse's methods fail at run time.`,
      fix: "Run kfuse init, or build with kfuse build in place of tsc.",
    };
  }
  if (!config.pluginOptions) {
    return {
      code: "no-plugin",
      message: `${tsconfig} has no plugin entry for kfuse, and neither a bundler plugin nor a script with kfuse build was found. Under tsc nothing is fused, and nothing compiles kfuse's methods.`,
      fix: 'Run kfuse init, or build with kfuse build in place of tsc, or add "plugins": [{ "transform": "kfuse/transformer" }] to its compilerOptions and build with tspc.',
    };
  }
  if (isInstalled("ts-patch", config.path)) return undefined;
  return {
    code: "no-ts-patch",
    message: `${tsconfig} has the plugin entry, but ts-patch is not installed, and tsc alone ignores the entry. Nothing is fused.`,
    fix: "Build with kfuse build in place of tsc, or install ts-patch as a development dependency and build with tspc.",
  };
}

function typesProblem({ config }: Project): SetupProblem {
  const tsconfig = shownPath(config.path);
  const consequence = "so methods such as sumOf are unknown and their chains are not listed.";
  const named = config.options.types?.find((name) => name.startsWith("kfuse/types"));
  return named
    ? {
        code: "no-types",
        message: `${tsconfig} names ${named}, but TypeScript cannot load it, ${consequence}`,
        fix: 'Install kfuse in this project, and set "moduleResolution" to "bundler" or "nodenext".',
      }
    : {
        code: "no-types",
        message: `${tsconfig} does not load kfuse/types, ${consequence}`,
        fix: 'Add "kfuse/types" to "types" in its compilerOptions, or run kfuse init.',
      };
}

function isInstalled(name: string, from: string): boolean {
  try {
    createRequire(from).resolve(name);
    return true;
  } catch {
    return false;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function scriptsIn(folder: string): string[] {
  const scripts = entriesOf(folder).filter(({ name }) => /\.[cm]?[jt]s$/.test(name));
  return scripts.map(({ name }) => join(folder, name));
}

function subfoldersOf(folder: string): string[] {
  const isOwn = (name: string): boolean => name === ".config" || !/^(\.|node_modules$)/.test(name);
  const folders = entriesOf(folder).filter((entry) => entry.isDirectory() && isOwn(entry.name));
  return folders.map(({ name }) => join(folder, name));
}

/** Looks for a bundler plugin or `kfuse build` beside the tsconfig, in its package, and at the root of its workspace. */
function hasOtherBuild({ config }: Project): boolean {
  const home = dirname(config.path);
  const packages = packagesAround(home);
  const folders = new Set([home, ...packages, ...subfoldersOf(packages[0] ?? home)]);
  const settings = ["package.json", "bunfig.toml", "jest.config.json", ".mocharc.json"];
  const files = [
    ...[...folders].flatMap(scriptsIn),
    ...packages.flatMap((folder) => settings.map((name) => join(folder, name))),
  ];
  const isNestPlugin = (folder: string): boolean =>
    readSource(join(folder, "nest-cli.json"))?.includes('"kfuse/transformer"') ?? false;
  return files.some((path) => ownBuild.test(readSource(path) ?? "")) || packages.some(isNestPlugin);
}

/** The folders with a package.json, from `folder` up to the root of its repository. */
function packagesAround(folder: string): string[] {
  const isTop = dirname(folder) === folder || existsSync(join(folder, ".git"));
  return [
    ...(existsSync(join(folder, "package.json")) ? [folder] : []),
    ...(isTop ? [] : packagesAround(dirname(folder))),
  ];
}
