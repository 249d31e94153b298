import { statSync } from "node:fs";
import { dirname } from "node:path";
import {
  configsAround,
  findConfig,
  isScript,
  loadCompiler,
  pathOnDisk,
  readConfig,
  realPath,
  withComponents,
  withReferences,
  type Config,
  type LoadedCompiler,
  type Snapshot,
} from "@kfuse/project";
import type { SourceText } from "@kfuse/transformer";
import { CommandError } from "./arguments.js";
import { shownPath } from "./spans.js";

export interface Project {
  readonly compiler: LoadedCompiler;
  readonly config: Config;
}

/** A project, and those of its files that are to be explained. */
export interface Selection extends Project {
  readonly snapshot: Snapshot;
  readonly files: readonly SourceText[];
}

/** A file or folder named on the command line. */
interface Target {
  readonly written: string;
  readonly path: string;
  readonly isFolder: boolean;
}

function targetOf(written: string): Target {
  const path = realPath(written);
  try {
    return { written, path, isFolder: statSync(path).isDirectory() };
  } catch {
    throw new CommandError(`${written} does not exist.`);
  }
}

function covers({ path, isFolder }: Target, file: string): boolean {
  return isFolder ? file.startsWith(path.endsWith("/") ? path : `${path}/`) : file === path;
}

function findProjects(targets: readonly Target[], named: string | undefined): Project[] {
  const folders =
    named !== undefined || targets.length === 0
      ? [process.cwd()]
      : targets.map(({ path, isFolder }) => (isFolder ? path : dirname(path)));
  const projects = new Map<string, Project>();
  for (const root of new Set(folders.map((folder) => findConfig(folder, named ?? configsAround([folder])[0])))) {
    const compiler = loadCompiler(dirname(root));
    for (const config of withReferences(root, (path) => withComponents(readConfig(compiler, path))))
      projects.set(config.path, { compiler, config });
  }
  return [...projects.values()];
}

/** Loads one project at a time, so that memory holds one program. Each file is selected once. */
export function* select(
  paths: readonly string[],
  named: string | undefined,
  onLoad: (tsconfig: string) => void,
): Generator<Selection> {
  const targets = paths.map(targetOf);
  const isWanted = (path: string): boolean => targets.length === 0 || targets.some((target) => covers(target, path));
  const projects = findProjects(targets, named).map((project) => ({
    ...project,
    listed: new Set(project.config.fileNames.map(pathOnDisk).map(realPath)),
  }));
  const isListed = (path: string): boolean => projects.some(({ listed }) => listed.has(path));
  // Anything else may be in any project, through an import.
  const areAllListed = targets.length > 0 && targets.every(({ path }) => isListed(path));
  const selected = new Set<string>();

  for (const { compiler, config, listed } of projects) {
    if (listed.size === 0 || (areAllListed && ![...listed].some(isWanted))) continue;
    onLoad(shownPath(config.path));
    const snapshot = compiler.engine.load(config);
    const files = snapshot.program.getSourceFiles().filter((file) => {
      if (!isScript(file)) return false;
      const path = realPath(pathOnDisk(file.fileName));
      const isOwn = listed.has(path) || (!isListed(path) && !snapshot.isFromLibrary(file.fileName));
      return isOwn && isWanted(path) && !selected.has(path) && selected.add(path);
    });
    if (files.length > 0) yield { compiler, config, snapshot, files };
    snapshot.dispose();
  }

  const tsconfigs = projects.map(({ config }) => shownPath(config.path)).join(", ");
  const advice = 'Check "include" and "files" there, or name another tsconfig with -p.';
  const missed = targets.find((target) => ![...selected].some((path) => covers(target, path)));
  if (missed)
    throw new CommandError(
      `${missed.written} ${missed.isFolder ? "holds no" : "is not a"} source file of ${tsconfigs}. ${advice}`,
    );
  if (selected.size === 0) throw new CommandError(`there are no source files in ${tsconfigs}. ${advice}`);
}
