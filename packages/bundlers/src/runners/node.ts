// What Node's two module systems need alike.
import { statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { readSource } from "@kfuse/project";
import { withInlineMap } from "../core/output.js";
import { withImportMeta } from "./import-meta.js";
import { Runner } from "./runner.js";
import type { Format, Script } from "./scripts.js";

let current: Runner | undefined;

export function runner(): Runner {
  return (current ??= new Runner({}));
}

function packageFormat(folder: string): Format | undefined {
  const manifest = readSource(join(folder, "package.json"));
  if (manifest === undefined) return dirname(folder) === folder ? undefined : packageFormat(dirname(folder));
  const { type } = JSON.parse(manifest) as { type?: unknown };
  return type === "module" || type === "commonjs" ? type : undefined;
}

/** The format that the file's extension or its package.json gives it, if either does. */
export function statedFormat(path: string): Format | undefined {
  if (extname(path) === ".mts") return "module";
  return extname(path) === ".cts" ? "commonjs" : packageFormat(dirname(path));
}

/** The script's code with its source map inside, where Node finds it. */
export function textOf({ code, map, format }: Script, path: string): string {
  const runnable = format === "commonjs" ? withImportMeta(code) : code;
  return withInlineMap({ code: runnable, map: { ...map, sources: [pathToFileURL(path).href] } });
}

/** The TypeScript file for an import that Node cannot find: `./a`, `./a.js`, a folder, or one of the tsconfig's `paths`. */
export function findSource(specifier: string, importer: string): string | undefined {
  if (!/^\.\.?(?:\/|$)/.test(specifier)) return runner().resolveImport(specifier, importer);
  // Asking TypeScript would load it in every run.
  const path = resolve(dirname(importer), specifier);
  const renamed = path.replace(/\.([cm]?)jsx?$/, ".$1ts");
  const candidates = [renamed, `${path}.ts`, join(path, "index.ts")].flatMap((name) => [name, `${name}x`]);
  return candidates.find((name) => /\.[cm]?tsx?$/.test(name) && isFile(name));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
