// The package that `init` sets up.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { CommandError } from "../arguments.js";
import { shownPath } from "../spans.js";
import { commandsIn, type ShellCommand } from "./commands.js";
import { valueAt, withValue } from "./edit/json.js";
import { applied, Unsafe, type Edit } from "./edit/text.js";
import type { Plan } from "./plan.js";

interface Manifest {
  readonly type?: unknown;
  readonly packageManager?: unknown;
  readonly jest?: unknown;
  readonly scripts?: Record<string, unknown>;
  readonly dependencies?: Record<string, unknown>;
  readonly devDependencies?: Record<string, unknown>;
}

const lockFiles = new Map([
  ["pnpm-lock.yaml", "pnpm"],
  ["yarn.lock", "yarn"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
  ["package-lock.json", "npm"],
]);

/** The nearest folder with a package.json. */
export function packageAround(folder: string): string | undefined {
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(folder) === folder ? undefined : packageAround(dirname(folder));
}

function lockOwner(folder: string): string {
  for (const [name, manager] of lockFiles) if (existsSync(join(folder, name))) return manager;
  return dirname(folder) === folder ? "npm" : lockOwner(dirname(folder));
}

export class Package {
  readonly manifestPath: string;
  readonly manifest: Manifest;

  constructor(
    readonly root: string,
    readonly plan: Plan,
  ) {
    this.manifestPath = join(root, "package.json");
    try {
      this.manifest = valueAt(plan.read(this.manifestPath)!) as Manifest;
    } catch (error) {
      if (!(error instanceof Unsafe)) throw error;
      throw new CommandError(`cannot read ${shownPath(this.manifestPath)}, because ${error.message}.`);
    }
  }

  path(name: string): string {
    return resolve(this.root, name);
  }

  /** Those of `stem.js`, `stem.ts` and their kin that exist. */
  scriptsNamed(stem: string): string[] {
    return ["js", "mjs", "ts", "cjs", "mts", "cts"].map((ending) => this.path(`${stem}.${ending}`)).filter(existsSync);
  }

  dependsOn(name: string): boolean {
    const { dependencies, devDependencies } = this.manifest;
    return name in { ...dependencies, ...devDependencies };
  }

  canLoad(name: string): boolean {
    try {
      createRequire(this.manifestPath).resolve(name);
      return true;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "MODULE_NOT_FOUND") return false;
      // Node is stricter about package.json than the editor here is.
      throw new CommandError(`${message.replace(/\.$/, "")}.`);
    }
  }

  /** The command that adds a dependency, with the package manager that is in use. */
  adding(name: string): string {
    const { packageManager } = this.manifest;
    const manager = /^(npm|pnpm|yarn|bun)@/.exec(String(packageManager))?.[1] ?? lockOwner(this.root);
    return `${manager} ${manager === "npm" ? "install" : "add"} ${name}`;
  }

  /** The commands in its scripts, as they are after the edits so far, that run one of these programs. */
  commands(program: RegExp): ShellCommand[] {
    const all = Object.entries(this.scripts()).flatMap(([name, line]) =>
      typeof line === "string" ? commandsIn(name, line) : [],
    );
    return all.filter((command) => program.test(command.program.text));
  }

  /** Makes the edits that `editsOf` gives for each command of these programs. */
  editCommands(program: RegExp, editsOf: (command: ShellCommand) => readonly Edit[]): void {
    const edits = new Map<string, Edit[]>();
    for (const command of this.commands(program))
      edits.set(command.script, [...(edits.get(command.script) ?? []), ...editsOf(command)]);
    for (const [name, own] of edits) if (own.length > 0) this.setScript(name, applied(this.lineOf(name), own));
  }

  lineOf(script: string): string {
    return String(this.scripts()[script]);
  }

  setScript(name: string, line: string): void {
    const { plan, manifestPath } = this;
    plan.write(manifestPath, withValue(plan.read(manifestPath)!, ["scripts", name], line));
  }

  private scripts(): Record<string, unknown> {
    return (valueAt(this.plan.read(this.manifestPath)!, ["scripts"]) ?? {}) as Record<string, unknown>;
  }
}
