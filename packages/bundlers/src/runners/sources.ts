// Finds the TypeScript file behind an import that names its output, or leaves its extension out.
import { statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { isInstalled } from "@kfuse/project";
import { isTypeScript } from "../core/files.js";
import { runner } from "./node.js";

export const isPath = (specifier: string): boolean => /^\.\.?(?:[/\\]|$)/.test(specifier) || isAbsolute(specifier);

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The source for `a`, `a.js` or a folder. Asking TypeScript would load it in every run. */
export function sourceAt(path: string): string | undefined {
  const renamed = path.replace(/\.([cm]?)jsx?$/, ".$1ts");
  const stems = /[/\\]$/.test(path) ? [] : [...(renamed === path ? [] : [renamed]), `${path}.ts`];
  const candidates = [...stems, join(path, "index.ts")].flatMap((name) => [name, `${name}x`]);
  return candidates.find((name) => isTypeScript(name) && isFile(name));
}

/** Installed JavaScript can look for a file that it expects to be missing. */
export const mayImportSource = (importer: string): boolean => isTypeScript(importer) || !isInstalled(importer);

/** The source for an import that Node cannot find: a path, or one of the tsconfig's `paths`. */
export function findSource(specifier: string, importer: string): string | undefined {
  if (!isPath(specifier)) return isTypeScript(importer) ? runner().resolveImport(specifier, importer) : undefined;
  const isFolder = /(?:^|[/\\])\.{0,2}$/.test(specifier);
  const path = resolve(dirname(importer), specifier);
  return mayImportSource(importer) ? sourceAt(isFolder ? `${path}/` : path) : undefined;
}
