import { createRequire } from "node:module";
import { compilerPath, keyOfImport, pathOnDisk, ProjectError } from "@kfuse/project";
import { mayHaveChains, type Import } from "@kfuse/transformer";
import { Bridge, type Place } from "../bridge.js";
import { DiskCache, hash } from "../core/disk-cache.js";
import { isTypeScript } from "../core/files.js";
import type { Fuser } from "../core/fuser.js";
import { isSameFile } from "../core/redirects.js";
import type { Output, Result } from "../core/result.js";
import { onOriginalLines } from "./lines.js";
import { scriptOf, type Form, type Script } from "./scripts.js";

interface Compiled<Value> {
  readonly value: Value;
  readonly warnings: readonly string[];
}

/** The file that a runner loads for an import. Nothing where it finds none by itself, and so loads TypeScript's. */
export type Resolve = (specifier: string, importer: string) => string | undefined;

/** For ES modules this errs on the safe side, since `require` finds what `import` does, and more. */
const resolveInNode: Resolve = (specifier, importer) => {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
};

/** What `kfuse/register` and `kfuse/jest` share: files compiled one at a time, through a cache on disk. */
export class Runner {
  private readonly fuser: Fuser;
  private readonly cache: DiskCache<Compiled<unknown>>;
  private readonly warned = new Set<string>();

  constructor(
    options: unknown,
    place: Place = {},
    private readonly resolve = resolveInNode,
  ) {
    this.fuser = new Bridge(options, { ...place, spied: place.mockable }).fuser;
    this.cache = new DiskCache(this.fuser.workspace.settings.root);
  }

  /** The file as JavaScript. It throws kfuse's errors and syntax errors. */
  script(path: string, text: string, form: Form): Script {
    return this.cached(path, text, form, (fused) => scriptOf(this.fuser.workspace, path, text, fused, form));
  }

  /** The same, for a host that can compile TypeScript itself: nothing where no chain is rewritten. */
  changedScript(path: string, text: string, form: Form): Script | undefined {
    const make = (fused: Output | undefined) => fused && scriptOf(this.fuser.workspace, path, text, fused, form);
    return this.cached(path, text, [form, "changed"], make);
  }

  /** The file's text with its chains rewritten, if any is, for another compiler. */
  fusedSource(path: string, text: string): Output | undefined {
    return mayHaveChains(text) ? this.cached(path, text, "mapped source", (fused) => fused && { ...fused }) : undefined;
  }

  /** The same, for a host that reads no source map. */
  sourceOnItsLines(path: string, text: string): string | undefined {
    return this.cached(path, text, "source", (fused) => fused && onOriginalLines(fused, path));
  }

  /** The TypeScript source that an import names, found as the compiler finds it. */
  resolveImport(specifier: string, importer: string): string | undefined {
    return this.fuser.resolveImport(specifier, importer);
  }

  private cached<Value>(path: string, text: string, kind: unknown, make: (fused: Output | undefined) => Value): Value {
    const key = hash(path, kind, this.fuser.workspace.settings);
    const { value, warnings } = this.cache.get(key, text) ?? this.compile(key, compilerPath(path), text, make);
    for (const warning of warnings) if (!this.warned.has(warning) && this.warned.add(warning)) console.warn(warning);
    return value as Value;
  }

  private compile<Value>(key: string, path: string, text: string, make: (fused?: Output) => Value): Compiled<Value> {
    const { workspace } = this.fuser;
    if (!isTypeScript(path) && (!workspace.hasConfigFor(path) || workspace.faultInJsconfig(path)))
      return { value: make(), warnings: [] };
    const { output, errors, warnings, dependencies } = this.confirmed(path, text);
    if (errors.length > 0 && !this.isInProject(path)) return { value: make(), warnings: [] };
    if (errors.length > 0) throw new ProjectError(errors.join("\n").replace(/^kfuse: /, ""));
    const compiled = { value: make(output), warnings };
    const inputs = workspace.inputsOf(path, dependencies.length > 0 ? workspace.programWith(path) : undefined);
    this.cache.set(key, text, compiled, inputs, workspace.seenUntil);
    return compiled;
  }

  /** JavaScript runs without a tsconfig, so one that cannot be read is no error of such a file's. */
  private isInProject(path: string): boolean {
    try {
      return isTypeScript(path) || this.fuser.workspace.programFor(path, false) !== undefined;
    } catch (error) {
      if (error instanceof ProjectError) return false;
      throw error;
    }
  }

  /** The result, once the runner has borne out each import that it depends on. A stale a.js beside a.ts does not. */
  private confirmed(path: string, text: string): Result {
    const { workspace } = this.fuser;
    const isRedirected = (imported: Import): boolean => {
      const loaded = this.resolve(imported.specifier, pathOnDisk(imported.importer));
      return loaded !== undefined && !isSameFile(imported, loaded);
    };
    const asked = new Set<string>();
    for (;;) {
      const result = this.fuser.fuseFresh(path, text, "fused source");
      const open = workspace.settings.mockable ? [] : (result.imports ?? []);
      const imports = open.filter((imported) => !asked.has(keyOfImport(imported)));
      for (const imported of imports) asked.add(keyOfImport(imported));
      if (!workspace.noteRedirects("runner", imports, imports.map(isRedirected))) return result;
    }
  }
}
