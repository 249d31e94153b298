// TypeScript lists only the files that it can read, so the components that a tsconfig covers are found here.
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, posix, resolve } from "node:path";
import picomatch from "picomatch";
import type { Config } from "../config.js";
import { compilerPath } from "../sources.js";
import { componentExtension } from "./names.js";
import { scriptOnDisk } from "./script.js";

/** A pattern of `include` or `exclude`, cut where its wildcards start. */
interface Pattern {
  readonly base: string;
  readonly depth: number;
  matches(path: string): boolean;
}

function patternOf(written: string, folder: string): Pattern {
  const parts = written.replace("${configDir}", ".").split(/[\\/]/);
  const firstWildcard = parts.findIndex((part) => /[*?]/.test(part));
  const fixed = firstWildcard < 0 ? parts.length : firstWildcard;
  const base = compilerPath(resolve(folder, parts.slice(0, fixed).join("/")));
  const rest = parts.slice(fixed).join("/") || "**";
  const isMatch = picomatch([rest, `${rest}/**`]);
  return {
    base,
    depth: rest.includes("**") ? Infinity : parts.length - fixed,
    matches: (path) => path === base || (path.startsWith(`${base}/`) && isMatch(posix.relative(base, path))),
  };
}

function componentsIn(folder: string, depth: number): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) return componentExtension.test(path) ? path : [];
    const isSkipped = depth <= 1 || entry.name === "node_modules" || entry.name.startsWith(".");
    return isSkipped ? [] : componentsIn(path, depth - 1);
  });
}

function componentsUnder({ base, depth }: Pattern): string[] {
  const stats = statSync(base, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return componentsIn(base, depth);
  return stats && componentExtension.test(base) ? [base] : [];
}

function hasFramework(folder: string): boolean {
  if (["vue", "svelte"].some((name) => existsSync(`${folder}/node_modules/${name}`))) return true;
  return dirname(folder) !== folder && hasFramework(dirname(folder));
}

/** Adds the scripts of the components that `include` names, or would name if they were TypeScript files. */
export function withComponents(config: Config): Config {
  const folder = dirname(config.path);
  if (!hasFramework(folder)) return config;
  const { files, include = files ? [] : ["**/*"], exclude = [] } = config.patterns;
  const included = include.map((written) => patternOf(written, folder));
  const excluded = exclude.map((written) => patternOf(written, folder));
  const isIn = (patterns: readonly Pattern[], path: string): boolean =>
    patterns.some(({ matches }) => matches(path) || matches(`${path}.ts`));

  const byBase = new Map(included.map((pattern) => [`${pattern.depth} ${pattern.base}`, pattern]));
  const found = new Set([...byBase.values()].flatMap(componentsUnder));
  const components = [...found].filter((path) => isIn(included, path) && !isIn(excluded, path));
  const scripts = components.flatMap((path) => scriptOnDisk(path)?.name ?? []);
  return { ...config, hasComponents: true, fileNames: [...config.fileNames, ...scripts] };
}
