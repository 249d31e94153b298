// The hooks for CommonJS. Node has no published ones before version 22, so these are the ones that tsx and ts-node use.
import Module from "node:module";
import { readSource } from "@kfuse/project";
import { isTypeScript } from "../core/files.js";
import { findSource, runner, textOf } from "./node.js";

interface Loading {
  readonly filename: string | null;
  _compile(code: string, path: string, ...rest: unknown[]): unknown;
}

interface Internals {
  readonly prototype: Loading;
  readonly _extensions: Record<string, (module: Loading, path: string) => unknown>;
  _resolveFilename(request: string, parent: Loading | null | undefined, ...rest: unknown[]): string;
}

const internals = Module as unknown as Internals;
const form = { format: "commonjs" } as const;

export function hasTypeScriptHook(): boolean {
  return ".ts" in internals._extensions;
}

function hookResolving(): void {
  const resolve = internals._resolveFilename;
  internals._resolveFilename = function (request, parent, ...rest) {
    try {
      return resolve.call(this, request, parent, ...rest);
    } catch (error) {
      const importer = parent?.filename;
      const source = importer && isTypeScript(importer) && findSource(request, importer);
      if (!source) throw error;
      return resolve.call(this, source, parent, ...rest);
    }
  };
}

export function hookRequire(): void {
  const compile = internals.prototype._compile;
  const load = (module: Loading, path: string): unknown =>
    compile.call(module, textOf(runner().script(path, readSource(path) ?? "", form), path), path, "commonjs");
  for (const extension of [".ts", ".tsx", ".cts", ".mts"]) internals._extensions[extension] ??= load;

  // Every other tool's hook ends here too, whether it was installed before this one or after.
  internals.prototype._compile = function (code, path, ...rest) {
    const text = isTypeScript(path) ? readSource(path) : undefined;
    const script = text === undefined ? undefined : runner().changedScript(path, text, form);
    return script
      ? compile.call(this, textOf(script, path), path, "commonjs")
      : compile.call(this, code, path, ...rest);
  };
  hookResolving();
}
