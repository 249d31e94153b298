// The hooks for CommonJS. Node has no published ones before version 22, so these are the ones that tsx and ts-node use.
import Module from "node:module";
import { basename, extname } from "node:path";
import { readSource } from "@kfuse/project";
import { isTypeScript } from "../core/files.js";
import type { Neighbour } from "./neighbours.js";
import { fusedText, isUsersJavaScript, runner, textOf } from "./node.js";
import { findSource, isPath, mayImportSource, sourceAt } from "./sources.js";
import { fuseReadsOfTsx, readByTsx } from "./tsx.js";

interface Loading {
  readonly filename: string | null;
  _compile(code: string, path: string, ...rest: unknown[]): unknown;
}

interface Internals {
  readonly prototype: Loading;
  readonly _extensions: Record<string, (module: Loading, path: string) => unknown>;
  _load(request: string, parent: Loading | null | undefined, ...rest: unknown[]): unknown;
  _resolveFilename(request: string, parent: Loading | null | undefined, ...rest: unknown[]): string;
}

const internals = Module as unknown as Internals;
const form = { format: "commonjs" } as const;

/**
 * Node tries the extensions that a hook adds after `.json` and `.node`, and before a folder. But TypeScript means
 * data.ts by `./data`, not data.json, and JavaScript that has meant data/index.js by it still does.
 */
function corrected(found: string, request: string, importer: string, resolve: (request: string) => string): string {
  const extension = extname(found);
  if (basename(request) === basename(found)) return found;
  if (isTypeScript(importer)) {
    const isData = (extension === ".json" || extension === ".node") && extname(request) !== extension;
    const source = isData && isPath(request) ? sourceAt(found.slice(0, -extension.length)) : undefined;
    return source?.startsWith(`${found.slice(0, -extension.length)}.`) ? resolve(source) : found;
  }
  try {
    return isTypeScript(found) && !isTypeScript(request) ? resolve(`${request}/`) : found;
  } catch {
    return found;
  }
}

function hookResolving(neighbour: Neighbour): void {
  const original = internals._resolveFilename;
  internals._resolveFilename = function (request, parent, ...rest) {
    const resolve = (name: string): string => original.call(this, name, parent, ...rest);
    const importer = parent?.filename;
    if (!importer) return resolve(request);
    try {
      const found = resolve(request);
      return neighbour === "none" ? corrected(found, request, importer, resolve) : found;
    } catch (error) {
      // tsx tries one extension after another, and counts on the failures.
      const isOurs = mayImportSource(importer) && !(neighbour === "tsx" && isPath(request));
      const source = isOurs && findSource(request, importer);
      if (!source) throw error;
      return resolve(source);
    }
  };
  if (neighbour !== "none") return;

  // Node remembers an answer for a whole folder. One that depends on the importer's language must go under another name.
  const load = internals._load;
  internals._load = function (request, parent, ...rest) {
    const importer = parent?.filename;
    let name = request;
    if (importer && isPath(request) && mayImportSource(importer)) {
      const resolve = (candidate: string): string => original.call(this, candidate, parent);
      try {
        const found = resolve(request);
        const meant = corrected(found, request, importer, resolve);
        if (meant !== found) name = meant;
      } catch {
        // Loading it fails in the same way, or finds a source.
      }
    }
    return load.call(this, name, parent, ...rest);
  };
}

export function hookRequire(neighbour: Neighbour): void {
  const compile = internals.prototype._compile;
  const load = (module: Loading, path: string): unknown =>
    compile.call(module, textOf(runner().script(path, readSource(path) ?? "", form), path), path, "commonjs");
  if (neighbour === "tsx") fuseReadsOfTsx();
  else for (const extension of [".ts", ".tsx", ".cts", ".mts"]) internals._extensions[extension] ??= load;

  // Every other tool's hook ends here too, whether it was installed before this one or after.
  internals.prototype._compile = function (code, path, ...rest) {
    // What another tool has compiled is left as it is.
    if (isUsersJavaScript(path) && code.replace(/^\uFEFF/, "") === readSource(path))
      return compile.call(this, fusedText(path) ?? code, path, ...rest);
    const text = isTypeScript(path) && !readByTsx.delete(path) ? readSource(path) : undefined;
    const script = text === undefined ? undefined : runner().changedScript(path, text, form);
    return script
      ? compile.call(this, textOf(script, path), path, "commonjs")
      : compile.call(this, code, path, ...rest);
  };
  hookResolving(neighbour);
}
