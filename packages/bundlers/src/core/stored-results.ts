// Results on disk, so that a run of Vite or Vitest in which nothing has changed loads no TypeScript.
import { isInstalled } from "@kfuse/project";
import { DiskCache, hash } from "./disk-cache.js";
import type { ModuleProgram } from "./module-program.js";
import type { Need, Result } from "./result.js";
import type { Workspace } from "./workspace.js";

interface Stored {
  readonly result: Result;
  /** For each of the result's imports, whether it was taken to be redirected. */
  readonly redirected: readonly boolean[];
}

/** The host tells of the changes that it sees, so the disk is looked at again only for files that it does not watch. */
const patienceMs = 5000;

export class StoredResults {
  private readonly cache: DiskCache<Stored>;

  constructor(private readonly workspace: Workspace) {
    this.cache = new DiskCache(workspace.settings.root, patienceMs);
  }

  /** Makes the next question look at the disk again. */
  refresh(): void {
    this.cache.refresh();
  }

  /** A resolver that has not been asked yet is given the benefit of the doubt, since the host asks it afterwards. */
  get(path: string, text: string, need: Need): Result | undefined {
    const stored = this.cache.get(this.keyOf(path, need), text);
    const stillHolds = stored?.result.imports?.every(
      (imported, at) => this.workspace.isRedirected(imported) !== !stored.redirected[at],
    );
    return stillHolds === false ? undefined : stored?.result;
  }

  set(path: string, text: string, need: Need, result: Result, program: ModuleProgram | undefined): void {
    const { workspace } = this;
    const stored = {
      // No host watches installed packages.
      result: { ...result, dependencies: result.dependencies.filter((file) => !isInstalled(file)) },
      redirected: (result.imports ?? []).map((imported) => workspace.isRedirected(imported) ?? false),
    };
    const shared = workspace.inputsOf(path, program);
    // An earlier plugin can have added imports of files that the program lacks.
    const isAltered = program !== undefined && need !== "declared methods" && program.textOf(path) !== text;
    const inputs = isAltered ? [...new Set([...shared, ...result.dependencies])] : shared;
    this.cache.set(this.keyOf(path, need), text, stored, inputs, workspace.seenUntil);
  }

  private keyOf(path: string, need: Need): string {
    // Messages name files relative to the current folder.
    return hash(path, need, this.workspace.settings, process.cwd());
  }
}
