// The package that `init` sets up.
import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { readSource, realPath } from "@kfuse/project";
import { CommandError } from "../arguments.js";
import { shownPath } from "../spans.js";
import { originOf, type ShellCommand } from "./commands.js";
import { valueAt, withValue } from "./edit/json.js";
import { applied, orElse, Unsafe, type Edit } from "./edit/text.js";
import type { Plan } from "./plan.js";
import { allCommands } from "./scripts/lines.js";

export interface Manifest {
  readonly [key: string]: unknown;
  readonly version?: string;
  readonly jest?: unknown;
  readonly scripts?: Record<string, unknown>;
  readonly dependencies?: Record<string, unknown>;
  readonly devDependencies?: Record<string, unknown>;
  readonly peerDependencies?: Record<string, unknown>;
}

const lockFiles = new Map([
  ["pnpm-lock.yaml", "pnpm"],
  ["yarn.lock", "yarn"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
  ["package-lock.json", "npm"],
]);

export const scriptEndings = ["js", "mjs", "ts", "cjs", "mts", "cts"];

/** The folder, and each above it. */
export function foldersFrom(folder: string): string[] {
  return [folder, ...(dirname(folder) === folder ? [] : foldersFrom(dirname(folder)))];
}

/** The nearest folder with a package.json. */
export function packageAround(folder: string): string | undefined {
  return foldersFrom(folder).find((candidate) => existsSync(join(candidate, "package.json")));
}

export function manifestIn(folder: string): Manifest | undefined {
  const text = readSource(join(folder, "package.json"));
  return text === undefined ? undefined : orElse(() => valueAt(text) as Manifest, undefined);
}

function lockOwner(folder: string): string {
  for (const [name, manager] of lockFiles) if (existsSync(join(folder, name))) return manager;
  return dirname(folder) === folder ? "npm" : lockOwner(dirname(folder));
}

function filesUnder(folder: string, depth: number): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (!entry.isDirectory()) return path;
      const isSkipped = /^(\..*|node_modules|dist|out|coverage|_*fixtures?_*|templates?)$/.test(entry.name);
      return isSkipped || depth === 0 ? [] : filesUnder(path, depth - 1);
    });
  } catch {
    return [];
  }
}

/** What the views of one package have in common. */
interface Shared {
  /** By the text of package.json. */
  readonly commands: Map<string, ShellCommand[]>;
  files?: string[];
}

/** The package as it is seen from one folder, in which some of its commands run. */
export class Package {
  readonly manifestPath: string;
  readonly manifest: Manifest;

  constructor(
    readonly root: string,
    readonly plan: Plan,
    readonly folder = root,
    private readonly shared: Shared = { commands: new Map() },
  ) {
    this.manifestPath = join(root, "package.json");
    try {
      this.manifest = valueAt(this.manifestText()) as Manifest;
    } catch (error) {
      if (!(error instanceof Unsafe)) throw error;
      throw new CommandError(`cannot read ${shownPath(this.manifestPath)}, because ${error.message}.`);
    }
  }

  seenFrom(folder: string): Package {
    return new Package(this.root, this.plan, this.path(folder), this.shared);
  }

  path(name: string): string {
    return resolve(this.folder, name);
  }

  /** The other package that has this folder, if any. A package.json with nothing but a `type` makes no package. */
  otherPackageAt(folder: string): string | undefined {
    const isPackage = (candidate: string): boolean =>
      relative(candidate, this.root) === "" || Object.keys(manifestIn(candidate) ?? {}).some((key) => key !== "type");
    const owner = foldersFrom(folder).find(isPackage) ?? folder;
    return relative(owner, this.root) === "" ? undefined : owner;
  }

  /** Those near the top of its folder, where configs are kept. The files of packages inside it are among them. */
  files(): string[] {
    return (this.shared.files ??= filesUnder(realPath(this.root), 4));
  }

  /** Those of `stem.js`, `stem.ts` and their kin that exist, or are planned. */
  scriptsNamed(stem: string): string[] {
    const paths = scriptEndings.map((ending) => this.path(`${stem}.${ending}`));
    return paths.filter((path) => this.plan.read(path) !== undefined);
  }

  /** A dependency is a sign that a tool runs in the package's own folder, and in no other. */
  dependsOn(name: string): boolean {
    const { dependencies, devDependencies } = this.manifest;
    return relative(this.root, this.folder) === "" && name in { ...dependencies, ...devDependencies };
  }

  /** The package.json of an installed package, which its `exports` may hide. */
  installed(name: string): Manifest | undefined {
    const folders = foldersFrom(this.folder).map((folder) => join(folder, "node_modules", name));
    const found = folders.find((folder) => existsSync(folder));
    return found === undefined ? undefined : manifestIn(found);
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

  /** The command that installs kfuse, with the package manager that is in use. Its bare name could be another's. */
  addingKfuse(): string {
    const manager = /^(npm|pnpm|yarn|bun)@/.exec(String(this.manifest["packageManager"]))?.[1] ?? lockOwner(this.root);
    return `${manager} ${manager === "npm" ? "install" : "add"} kfuse@file:path/to/kfuse.tgz`;
  }

  /** In any folder, and as they are after the edits so far. */
  allCommands(): ShellCommand[] {
    const text = this.manifestText();
    const commands = this.shared.commands.get(text) ?? allCommands(this.root, text);
    this.shared.commands.set(text, commands);
    return commands;
  }

  /** The commands that run one of these programs in this folder. */
  commands(program: RegExp): ShellCommand[] {
    const isHere = ({ folder }: ShellCommand): boolean => relative(folder, this.folder) === "";
    return this.allCommands().filter((command) => isHere(command) && program.test(command.program.text));
  }

  /**
   * Makes the edit that `editOf` gives for each command of these programs, or leaves it to the user where the command
   * is not in package.json or not fully understood. `fault` says what is wrong with the command as it is.
   */
  editCommands(program: RegExp, editOf: (command: ShellCommand) => (Edit & { fault: string }) | undefined): void {
    const edits = new Map<string, Map<number, Edit>>();
    for (const command of this.commands(program)) {
      const edit = editOf(command);
      if (!edit) continue;
      const { origin, text } = command.line;
      const gap = `${originOf(command)} ${edit.fault}`;
      if (command.isEditable && "script" in origin && !command.program.isForwarded) {
        // A command is here once more for each script that passes arguments to it.
        edits.set(origin.script, (edits.get(origin.script) ?? new Map<number, Edit>()).set(edit.start, edit));
        this.plan.mend(gap);
      } else {
        const own = command.args.filter((word) => !word.isForwarded);
        const words = [command.program.text, ...own.map((word) => text.slice(word.start, word.end))];
        const advice = edit.start === edit.end ? `Add${edit.text} to:` : `Write ${edit.text} in its place, in:`;
        this.plan.leave(`${gap}. ${advice}`, words.join(" "));
      }
    }
    for (const [name, own] of edits) {
      const line = String(valueAt(this.manifestText(), ["scripts", name]));
      this.setScript(name, applied(line, [...own.values()]));
    }
  }

  setScript(name: string, line: string): void {
    this.plan.write(this.manifestPath, withValue(this.manifestText(), ["scripts", name], line));
  }

  private manifestText(): string {
    return this.plan.read(this.manifestPath) ?? "";
  }
}
