import { existsSync } from "node:fs";
import {
  compilerPath,
  findConfig,
  isInstalled,
  keyOfImport,
  pathOnDisk,
  ProjectError,
  readProgramFile,
} from "@kfuse/project";
import { mayHaveChains, mayHideMethods } from "@kfuse/transformer";
import { isDeclaration, isTypeScript } from "./files.js";
import type { ModuleProgram } from "./module-program.js";
import { transpile } from "./output.js";
import { redirectedAmong, type Resolver } from "./redirects.js";
import { untouched, type Need, type Result } from "./result.js";
import { StoredResults } from "./stored-results.js";
import type { Workspace } from "./workspace.js";

interface Delivery {
  readonly text: string;
  readonly need: Need;
  readonly result: Result;
}

function isSame(a: Result, b: Result): boolean {
  const forTemplate = ({ untyped, shapes, methods }: Result): string => JSON.stringify([untyped, shapes, methods]);
  if (forTemplate(a) !== forTemplate(b)) return false;
  return (
    a.output?.code === b.output?.code && a.errors.join() === b.errors.join() && a.warnings.join() === b.warnings.join()
  );
}

/** How long a host that is never told of a new build goes without a look for new files. */
const patienceMs = 1000;

/** Answers a bundler's questions about files. It knows no bundler. */
export class Fuser {
  private readonly delivered = new Map<string, Delivery>();
  /** The faults in a jsconfig.json that have been told since the last `refresh`. */
  private readonly faults = new Set<string>();
  private readonly stored: StoredResults | undefined;

  constructor(readonly workspace: Workspace) {
    this.stored = workspace.settings.isStored ? new StoredResults(workspace) : undefined;
  }

  /** To be called when files may have changed. */
  refresh(): void {
    this.workspace.refresh();
    this.stored?.refresh();
    this.faults.clear();
  }

  /** What becomes of the file at `path`, whose content reached the plugin as `code`. */
  fuse(path: string, code: string, need: Need): Result {
    const name = compilerPath(path);
    const text = code.replace(/^\uFEFF/, "");
    const result = this.withoutJsconfig(name, text) ?? this.storedResultOf(name, text, need);
    if (result === untouched) this.delivered.delete(name);
    else this.delivered.set(name, { text, need, result });
    return result;
  }

  /** As `fuse`, for a host that tells of neither builds nor changes. */
  fuseFresh(path: string, code: string, need: Need): Result {
    if (Date.now() - this.workspace.seenUntil > patienceMs) this.refresh();
    const result = this.fuse(path, code, need);
    if (!this.workspace.isBehindOn(result.dependencies)) return result;
    this.refresh();
    return this.fuse(path, code, need);
  }

  /** The result of `fuse`, once the tool's resolver has borne out the imports that it depends on. */
  async confirmed<Fused extends Result | undefined>(resolver: Resolver, fuse: () => Fused): Promise<Fused> {
    const { workspace } = this;
    const asked = new Set<string>();
    for (;;) {
      // While this file waits for the resolver, the answers for another can change its result too.
      const result = fuse();
      const imports = (result?.imports ?? []).filter((imported) => !asked.has(keyOfImport(imported)));
      if (imports.length === 0) return result;
      for (const imported of imports) asked.add(keyOfImport(imported));
      workspace.noteRedirects(resolver.name, imports, await redirectedAmong(resolver, imports));
    }
  }

  /** The files whose results depend on other files. */
  dependents(): string[] {
    return [...this.delivered.keys()];
  }

  isDependent(path: string): boolean {
    return this.delivered.has(compilerPath(path));
  }

  /** The files whose results depend on where an import leads. */
  importers(): string[] {
    return [...this.delivered].flatMap(([name, { result }]) => (result.imports?.length ? name : []));
  }

  /** The result as it would be now, and whether the bundler must ask for it in place of the one that it was given last. */
  recheck(path: string): Result & { readonly changed: boolean } {
    const name = compilerPath(path);
    const last = this.delivered.get(name);
    if (!last || !existsSync(pathOnDisk(name))) return { ...untouched, changed: false };
    const result = this.withoutJsconfig(name, last.text) ?? this.resultOf(name, last.text, last.need);
    const isConfirmed = (result.imports ?? []).every((imported) => this.workspace.isRedirected(imported) !== undefined);
    return { ...result, changed: !isSame(result, last.result) || !isConfirmed };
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

  /** A jsconfig.json is often there for the editor alone, so one that cannot be used stops no build of JavaScript. */
  private withoutJsconfig(path: string, text: string): Result | undefined {
    const isWanted = !isInstalled(path) && mayHaveChains(text);
    const fault = isWanted ? this.workspace.faultInJsconfig(path) : undefined;
    if (!fault) return undefined;
    const isNew = !this.faults.has(fault.message);
    this.faults.add(fault.message);
    const warnings = isNew ? [`${fault.message}\nJavaScript is left as it is.`] : [];
    return { ...untouched, warnings, dependencies: fault.files };
  }

  private storedResultOf(path: string, text: string, need: Need): Result {
    const { stored, workspace } = this;
    const isTemplate = need === "declared methods";
    const isCostly =
      isTemplate || ((mayHaveChains(text) || mayHideMethods(text)) && (isTypeScript(path) || !isInstalled(path)));
    if (!stored || !isCostly || !workspace.hasConfigFor(path)) return this.resultOf(path, text, need);
    const known = stored.get(path, text, need);
    if (known) return known;
    const result = this.resultOf(path, text, need);
    if (result.errors.length > 0) return result;
    const programOf = () => (isTemplate ? workspace.programAround(path) : workspace.programWith(path));
    stored.set(path, text, need, result, result.dependencies.length > 0 ? programOf() : undefined);
    return result;
  }

  private resultOf(path: string, text: string, need: Need): Result {
    try {
      if (need === "declared methods") return this.workspace.programAround(path)?.declaredMethods() ?? untouched;
      return isTypeScript(path) ? this.ofTypeScript(path, text, need) : this.ofJavaScript(path, text, need);
    } catch (error) {
      if (error instanceof ProjectError) return { ...untouched, errors: [error.message], dependencies: error.files };
      throw error;
    }
  }

  /** JavaScript is left alone unless a jsconfig.json, or a tsconfig with `allowJs`, lists it. */
  private ofJavaScript(path: string, text: string, need: Need): Result {
    if (isInstalled(path) || !mayHaveChains(text) || !this.workspace.hasConfigFor(path)) return untouched;
    // Compiling it as well would make it strict, and give it the tsconfig's `target`.
    return this.inProgram(path, text, need === "JavaScript" ? "fused source" : need, false) ?? untouched;
  }

  private ofTypeScript(path: string, text: string, need: Need): Result {
    const { workspace } = this;
    if (!mayHaveChains(text) && need !== "JavaScript" && !this.mayBreakAssumption(path, text)) return untouched;
    if (!workspace.hasConfigFor(path)) findConfig(workspace.settings.root);
    const result = this.inProgram(path, text, need, true);
    if (result) return result;

    // The file has no chain and no tsconfig.
    const { engine } = workspace.compiler(path);
    const source = { fileName: path, text };
    return {
      ...untouched,
      output: need === "JavaScript" ? transpile(engine, workspace.compilerOptionsFor(path), source) : undefined,
      dependencies: workspace.configsFor(path).flatMap((config) => config.configFiles),
    };
  }

  /** Whether a file can earn one of the warnings of `wholeProgram`, for which it needs no chain. */
  private mayBreakAssumption(path: string, text: string): boolean {
    return mayHideMethods(text) && !isInstalled(path) && this.workspace.optionsFor(path).wholeProgram === true;
  }

  private inProgram(path: string, text: string, need: Need, always: boolean): Result | undefined {
    const { workspace } = this;
    const find = (): ModuleProgram | undefined =>
      workspace.programFor(path, always) ?? (always && mayHaveChains(text) ? workspace.adopt(path) : undefined);
    let program = find();
    const known = program?.textOf(path);
    // The bundler can get to a saved file before any watcher has told of it.
    if (known !== undefined && known !== text && known !== readProgramFile(path)) {
      this.refresh();
      program = find();
    }
    return program?.fuse(path, text, need);
  }
}
