import { existsSync } from "node:fs";
import {
  compilerPath,
  displayPath,
  findConfig,
  isInstalled,
  pathOnDisk,
  ProjectError,
  readProgramFile,
} from "@kfuse/project";
import { mayHaveChains } from "@kfuse/transformer";
import { isDeclaration, isTypeScript } from "./files.js";
import { transpile } from "./output.js";
import { untouched, type Need, type Result } from "./result.js";
import { Workspace, type WorkspaceSettings } from "./workspace.js";

interface Delivery {
  readonly text: string;
  readonly need: Need;
  readonly result: Result;
}

function isSame(a: Result, b: Result): boolean {
  if (a.untyped?.join() !== b.untyped?.join()) return false;
  return (
    a.output?.code === b.output?.code && a.errors.join() === b.errors.join() && a.warnings.join() === b.warnings.join()
  );
}

/** Answers a bundler's questions about files. It knows no bundler. */
export class Fuser {
  private readonly workspace: Workspace;
  private readonly delivered = new Map<string, Delivery>();

  constructor(private readonly settings: WorkspaceSettings) {
    this.workspace = new Workspace(settings);
  }

  /** To be called when files may have changed. */
  refresh(): void {
    this.workspace.refresh();
  }

  /** What becomes of the file at `path`, whose content reached the plugin as `code`. */
  fuse(path: string, code: string, need: Need): Result {
    const name = compilerPath(path);
    const text = code.replace(/^\uFEFF/, "");
    const result = this.resultOf(name, text, need);
    if (result === untouched) this.delivered.delete(name);
    else this.delivered.set(name, { text, need, result });
    return result;
  }

  /** The files whose results depend on other files. */
  dependents(): string[] {
    return [...this.delivered.keys()];
  }

  isDependent(path: string): boolean {
    return this.delivered.has(compilerPath(path));
  }

  /** Whether the result would now differ from the one that the bundler was given last, and what it depends on now. */
  recheck(path: string): { readonly changed: boolean; readonly dependencies: readonly string[] } {
    const name = compilerPath(path);
    const last = this.delivered.get(name);
    if (!last || !existsSync(pathOnDisk(name))) return { changed: false, dependencies: [] };
    const result = this.resultOf(name, last.text, last.need);
    return { changed: !isSame(result, last.result), dependencies: result.dependencies };
  }

  /** Drops a file that has changed itself, until the bundler asks for it again. */
  forget(path: string): void {
    this.delivered.delete(compilerPath(path));
  }

  /** The TypeScript source that an import names, found as the compiler finds it. */
  resolveImport(specifier: string, importer: string): string | undefined {
    const { engine } = this.workspace.compiler(importer);
    const options = this.workspace.compilerOptionsFor(compilerPath(importer));
    const path = engine.resolveImport(specifier, importer, options);
    return path !== undefined && isTypeScript(path) && !isDeclaration(path) && !isInstalled(path) ? path : undefined;
  }

  private resultOf(path: string, text: string, need: Need): Result {
    try {
      return isTypeScript(path) ? this.ofTypeScript(path, text, need) : this.ofJavaScript(path, text, need);
    } catch (error) {
      if (error instanceof ProjectError) return { ...untouched, errors: [error.message], dependencies: error.files };
      throw error;
    }
  }

  /** JavaScript is left alone unless a tsconfig with `allowJs` lists it. */
  private ofJavaScript(path: string, text: string, need: Need): Result {
    if (isInstalled(path) || !mayHaveChains(text) || !this.workspace.hasConfigFor(path)) return untouched;
    return this.inProgram(path, text, need === "JavaScript" ? "fused JavaScript" : need, false) ?? untouched;
  }

  private ofTypeScript(path: string, text: string, need: Need): Result {
    const { workspace } = this;
    const mayFuse = mayHaveChains(text);
    if (!mayFuse && need !== "JavaScript") return untouched;
    if (!workspace.hasConfigFor(path)) findConfig(this.settings.root);
    const result = this.inProgram(path, text, need, true);
    if (result) return result;

    const configs = workspace.configsFor(path);
    const warning = `kfuse: no tsconfig includes ${displayPath(path)}, so its chains are not fused and its kfuse methods will not work. Add it to "include" in ${configs.map((config) => displayPath(config.path)).join(" or ")}.`;
    return {
      output:
        need === "JavaScript"
          ? transpile(workspace.compiler(path).engine, workspace.compilerOptionsFor(path), { fileName: path, text })
          : undefined,
      errors: [],
      warnings: mayFuse && !isInstalled(path) ? [warning] : [],
      dependencies: configs.flatMap((config) => config.configFiles),
    };
  }

  private inProgram(path: string, text: string, need: Need, orImports: boolean): Result | undefined {
    const { workspace } = this;
    let program = workspace.programFor(path, orImports);
    const known = program?.textOf(path);
    // The bundler can get to a saved file before any watcher has told of it.
    if (known !== undefined && known !== text && known !== readProgramFile(path)) {
      workspace.refresh();
      program = workspace.programFor(path, orImports);
    }
    return program?.fuse(path, text, need);
  }
}
