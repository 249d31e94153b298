import { dirname, join } from "node:path";
import { displayPath, loadCompiler, ProjectError, readConfig, type Config, type LoadedCompiler } from "@kfuse/project";
import type { Invocation } from "./invocation.js";

/** One tsconfig to build. */
export interface Target {
  readonly compiler: LoadedCompiler;
  readonly config: Config;
  /** The files that the projects it refers to compile, directly or not. */
  readonly foreignFiles: ReadonlySet<string>;
  /** What has `tsc` compile it, and nothing else. */
  readonly args: readonly string[];
}

/** Source files on the command line are compiled with no tsconfig. */
function targetOfFiles({ folder, files, overrides, flags }: Invocation): Target {
  const config: Config = {
    path: join(folder, "tsconfig.json"),
    options: overrides,
    fileNames: files,
    patterns: { files },
    projectReferences: [],
    references: [],
    configFiles: [],
    plugins: [],
    pluginOptions: undefined,
    problems: [],
  };
  return { compiler: loadCompiler(folder), config, foreignFiles: new Set(), args: flags };
}

/** What the command line builds, each tsconfig after those that it needs. */
export function buildOrder(invocation: Invocation): Target[] {
  const { roots, overrides, flags, isBuildMode, buildsReferences } = invocation;
  if (roots[0] === undefined) return [targetOfFiles(invocation)];
  const compiler = loadCompiler(dirname(roots[0]));
  const targets = new Map<string, Target>();

  function visit(path: string, referrers: readonly string[]): Target {
    const known = targets.get(path);
    if (known) return known;
    const trail = [...referrers, path];
    if (referrers.includes(path)) {
      throw new ProjectError(`the project references form a circle: ${trail.map(displayPath).join(" -> ")}.`, trail);
    }
    const takesFlags = isBuildMode || referrers.length === 0;
    const config = readConfig(compiler, path, takesFlags ? overrides : {});
    const needed = config.references.map((reference) => visit(reference, trail));
    const foreignFiles = new Set(needed.flatMap((target) => [...target.config.fileNames, ...target.foreignFiles]));
    const target = { compiler, config, foreignFiles, args: [...(takesFlags ? flags : []), "--project", config.path] };
    targets.set(path, target);
    return target;
  }

  const named = roots.map((root) => visit(root, []));
  return buildsReferences ? [...targets.values()] : named;
}

/** A tsconfig that only lists others. */
export function isSolution({ config }: Pick<Target, "config">): boolean {
  return config.fileNames.length === 0 && config.references.length > 0;
}
