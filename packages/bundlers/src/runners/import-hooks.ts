// The hooks for ES modules. Node runs them on a thread of their own.
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readSource } from "@kfuse/project";
import { isTypeScript } from "../core/files.js";
import type { Neighbour } from "./neighbours.js";
import { fusedText, isUsersJavaScript, runner, settle, statedFormat, textOf } from "./node.js";
import { findSource, isPath, mayImportSource, sourceAt } from "./sources.js";
import { fuseReadsOfTsx } from "./tsx.js";

export interface HookSettings {
  readonly neighbour: Neighbour;
  readonly mockable: boolean;
}

let settings: HookSettings = { neighbour: "none", mockable: false };
const entryPoints = new Set<string>();

export function initialize(given: HookSettings): void {
  settings = given;
  settle({ mockable: given.mockable });
  if (given.neighbour === "tsx") fuseReadsOfTsx();
}

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

/** `missing` is the file that Node has looked for, if it came so far. It has followed the user's conditions to get there. */
function sourceUrlFor(specifier: string, parentURL: string, missing: string | undefined): string | undefined {
  const importer = pathOf(parentURL);
  if (importer === undefined || !mayImportSource(importer)) return undefined;
  const isFile = isPath(specifier) || specifier.startsWith("file:");
  // tsx tries one extension after another, and counts on the failures.
  if (isFile && settings.neighbour === "tsx") return undefined;
  const wanted = isFile ? new URL(specifier, parentURL).href : specifier.startsWith("#") ? missing : undefined;
  const path = pathOf(wanted);
  const [, name = "", suffix = ""] = /^(.[^?#]*)(.*)$/s.exec(isFile ? (wanted ?? "") : specifier) ?? [];
  const source = (path && sourceAt(path)) ?? (isFile ? undefined : findSource(name, importer));
  return source && pathToFileURL(source).href + suffix;
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  // `next` writes to the context.
  const { parentURL } = context;
  try {
    const resolved = await next(specifier, context);
    if (parentURL === undefined) entryPoints.add(resolved.url);
    return resolved;
  } catch (error) {
    const source = parentURL && sourceUrlFor(specifier, parentURL, (error as { url?: string }).url);
    if (!source) throw error;
    return next(source, context);
  }
};

export const load: LoadHook = async (url, context, next) => {
  const path = pathOf(url);
  if (path && isUsersJavaScript(path)) {
    // CommonJS is fused when `require` compiles it.
    const loaded = await next(url, context);
    const source = loaded.format === "module" ? fusedText(path) : undefined;
    return source === undefined ? loaded : next(url, { ...context, format: "module", source } as typeof context);
  }
  const text = path && isTypeScript(path) ? readSource(path) : undefined;
  if (path === undefined || text === undefined) return next(url, context);

  if (settings.neighbour === "tsx") {
    // Node's own hook gives back a source that is passed to it. tsx's must run, since `tsx watch` learns of a file there.
    const source = (context.format ?? statedFormat(path))?.startsWith("module") ? fusedText(path) : undefined;
    return next(url, source === undefined ? context : ({ ...context, source } as typeof context));
  }

  const stated = statedFormat(path);
  const script =
    settings.neighbour === "none"
      ? runner().script(path, text, { format: stated })
      : runner().changedScript(path, text, { format: stated ?? "commonjs" });
  if (!script) return next(url, context);
  // With no source, Node hands a file to `require`. One that is imported needs it, to show its exports.
  const goesToRequire = script.format === "commonjs" && entryPoints.has(url);
  return { format: script.format, source: goesToRequire ? undefined : textOf(script, path), shortCircuit: true };
};
