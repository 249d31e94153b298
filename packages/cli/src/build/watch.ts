import { basename, dirname } from "node:path";
import { FSWatcher } from "chokidar";
import { isInstalled, ProjectError, type LiveProgram } from "@kfuse/project";
import { CommandError } from "../arguments.js";
import type { Invocation } from "./invocation.js";
import { buildOrder, isSolution, type Target } from "./order.js";
import { buildProject, buildStatus, openProgram } from "./project.js";

/** Editors save in several steps, and a checkout changes many files. */
const settlingMs = 100;
const inputExtension = /\.(?:[cm]?[jt]s|[jt]sx|json)$/;

interface Watched {
  readonly program: LiveProgram;
  /** Set by a change, and cleared only by a build without errors, so that each round shows all the errors. */
  isDue: boolean;
}

function announce(message: string): void {
  process.stdout.write(`${new Date().toLocaleTimeString()} - ${message}\n`);
}

/** Builds again whenever a file changes. An event only leads to a look: the programs tell what has changed. */
export class Watch {
  private readonly watcher = new FSWatcher({
    ignored: (path, stats) => isInstalled(`${path}/`) || (stats?.isDirectory() === true && this.isHidden(path)),
  });
  private readonly paths = new Set<string>();
  private readonly projects = new Map<string, Watched>();
  private queue = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;
  /** What stopped the last round. */
  private fault: string | undefined;

  constructor(private readonly invocation: Invocation) {
    this.watcher.on("all", (_event, path) => {
      if (!inputExtension.test(path)) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.rebuild(), settlingMs);
    });
    this.watcher.on("error", (error) => console.error(`kfuse: cannot watch every file: ${String(error)}`));
    this.follow(invocation.roots.map((root) => dirname(root)));
  }

  /** After the round that is under way, if there is one. */
  rebuild(): Promise<void> {
    return (this.queue = this.queue.then(() => this.round()).catch((error: unknown) => this.report(error)));
  }

  private async round(): Promise<void> {
    const order = buildOrder(this.invocation);
    this.follow(order.flatMap(({ config }) => [dirname(config.path), ...config.configFiles]));
    const targets = order.filter((target) => !isSolution(target));
    const changed = targets.filter((target) => this.catchUp(target));
    if (changed.length === 0 && this.fault === undefined) return;

    if (this.fault === undefined) announce("Building...");
    for (const target of targets) {
      const project = this.projects.get(target.config.path)!;
      if (!project.isDue) continue;
      project.isDue = (await buildProject(target, () => project.program.current)) !== buildStatus.done;
    }
    this.fault = undefined;
    const hasErrors = targets.some(({ config }) => this.projects.get(config.path)!.isDue);
    announce(`${hasErrors ? "Found errors" : "Found 0 errors"}. Watching for file changes.`);
  }

  /** Whether the project is new or has changed. */
  private catchUp(target: Target): boolean {
    const known = this.projects.get(target.config.path);
    if (known && !known.program.update(target.config)) return false;
    const program = known?.program ?? openProgram(target);
    this.projects.set(target.config.path, { program, isDue: true });
    // Some can lie outside the tsconfig's folder.
    this.follow(program.current.snapshot.program.getSourceFiles().map(({ fileName }) => fileName));
    return true;
  }

  private report(error: unknown): void {
    if (error instanceof ProjectError) this.follow(error.files);
    if (String(error) === this.fault) return;
    this.fault = String(error);
    console.error(error instanceof ProjectError || error instanceof CommandError ? error.message : error);
    announce("Found errors. Watching for file changes.");
  }

  private follow(paths: readonly string[]): void {
    const added = [...new Set(paths)].filter((path) => !this.paths.has(path) && !isInstalled(path));
    for (const path of added) this.paths.add(path);
    this.watcher.add(added);
  }

  /** As in `include`, a folder such as .git counts only where it is named. */
  private isHidden(folder: string): boolean {
    return basename(folder).startsWith(".") && !this.paths.has(folder);
  }
}
