import { dirname } from "node:path";
import { displayPath, loadCompiler, ProjectError, readConfig, type Config, type LoadedCompiler } from "@kfuse/project";

/** One tsconfig to build. */
export interface Target {
  readonly compiler: LoadedCompiler;
  readonly config: Config;
  /** The files that the projects it refers to compile, directly or not. */
  readonly foreignFiles: ReadonlySet<string>;
}

/** The tsconfig at `root` and all that it refers to, each after those that it needs. */
export function buildOrder(root: string): Target[] {
  const compiler = loadCompiler(dirname(root));
  const targets = new Map<string, Target>();

  function visit(path: string, referrers: readonly string[]): Target {
    const known = targets.get(path);
    if (known) return known;
    const trail = [...referrers, path];
    if (referrers.includes(path)) {
      throw new ProjectError(`the project references form a circle: ${trail.map(displayPath).join(" -> ")}.`, trail);
    }
    const config = readConfig(compiler, path);
    const needed = config.references.map((reference) => visit(reference, trail));
    const foreignFiles = new Set(needed.flatMap((target) => [...target.config.fileNames, ...target.foreignFiles]));
    const target = { compiler, config, foreignFiles };
    targets.set(path, target);
    return target;
  }

  visit(root, []);
  return [...targets.values()];
}

/** A tsconfig that only lists others. */
export function isSolution({ config }: Pick<Target, "config">): boolean {
  return config.fileNames.length === 0 && config.references.length > 0;
}
