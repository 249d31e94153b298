// The hooks for ES modules. Node runs them on a thread of their own.
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readSource } from "@kfuse/project";
import { isTypeScript } from "../core/files.js";
import { findSource, runner, statedFormat, textOf } from "./node.js";

export interface HookSettings {
  /** Whether a tool such as tsx compiles TypeScript already. */
  readonly hasCompiler: boolean;
}

let settings: HookSettings = { hasCompiler: false };
const entryPoints = new Set<string>();

export function initialize(given: HookSettings): void {
  settings = given;
}

function typeScriptAt(url: string | undefined): string | undefined {
  const path = url?.startsWith("file:") ? fileURLToPath(url) : undefined;
  return path !== undefined && isTypeScript(path) ? path : undefined;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    const resolved = await next(specifier, context);
    if (context.parentURL === undefined) entryPoints.add(resolved.url);
    return resolved;
  } catch (error) {
    const importer = typeScriptAt(context.parentURL);
    const source = importer && findSource(specifier, importer);
    if (!source) throw error;
    return next(pathToFileURL(source).href, context);
  }
};

export const load: LoadHook = async (url, context, next) => {
  const path = typeScriptAt(url);
  const text = path && readSource(path);
  if (path === undefined || text === undefined) return next(url, context);

  const stated = statedFormat(path);
  const script = settings.hasCompiler
    ? runner().changedScript(path, text, { format: stated ?? "commonjs" })
    : runner().script(path, text, { format: stated });
  if (!script) return next(url, context);
  // With no source, Node hands a file to `require`. One that is imported needs it, to show its exports.
  const goesToRequire = script.format === "commonjs" && entryPoints.has(url);
  return { format: script.format, source: goesToRequire ? undefined : textOf(script, path), shortCircuit: true };
};
