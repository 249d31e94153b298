// Finds the files here that a URL of a profile or a source map can stand for. Nothing is ever fetched.
//
//   file:///home/me/shop/dist/main.js      that file, if it exists
//   http://localhost:4173/assets/app.js    the files whose paths end most like it, such as dist/assets/app.js
import { readdirSync, statSync, type Dirent } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { compilerPath, isInstalled, realPath } from "@kfuse/project";
import { groupedBy } from "../groups.js";

/** A URL's path, or a plain path, without its query. */
export function pathIn(url: string): string {
  const path = url.replaceAll("\\", "/").replace(/^[a-z][a-z+.-]+:\/\/[^/]*([^?#]*).*/is, "$1");
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The file on this machine that a URL or an absolute path names. */
export function fileAt(url: string): string | undefined {
  try {
    // A file URL with a host names another machine.
    const path = url.startsWith("file:///") ? fileURLToPath(url) : url;
    return /^(\/(?!\/)|[a-z]:[\\/])/i.test(path) && statSync(path).isFile() ? realPath(path) : undefined;
  } catch {
    return undefined;
  }
}

const ownBuild = `${realPath(dirname(createRequire(__filename).resolve("kfuse/package.json")))}/dist/`;

/** Whether it is a file of kfuse's, installed or linked. */
export function isRuntime(url: string): boolean {
  const path = pathIn(url);
  return path.includes("/node_modules/kfuse/") || path.includes(ownBuild);
}

/** Paths, to be looked up by how they end. */
export class PathIndex {
  private readonly byName: ReadonlyMap<string, readonly string[]>;

  /** @param simplify Removes from a path what need not agree. */
  constructor(
    paths: Iterable<string>,
    private readonly simplify = (path: string): string => path,
  ) {
    this.byName = groupedBy(paths, (path) => posix.basename(simplify(path)));
  }

  /** Those with the same file name, the ones that share the most folders first. A library's file is like none. */
  endingLike(url: string): string[] {
    const wanted = this.simplify(pathIn(url));
    if (isInstalled(`/${wanted}`)) return [];
    const parts = wanted.split("/").reverse();
    const scored = (this.byName.get(posix.basename(wanted)) ?? []).map((path) => {
      const own = this.simplify(path).split("/").reverse();
      const shared = own.findIndex((part, i) => part !== parts[i]);
      return { path, shared: shared < 0 ? own.length : shared, depth: own.length };
    });
    return scored.sort((a, b) => b.shared - a.shared || a.depth - b.depth).map(({ path }) => path);
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The JavaScript files in the folders and below them, outside of libraries. */
export function scriptsUnder(roots: readonly string[]): string[] {
  const scripts: string[] = [];
  const folders = new Set(roots.map(realPath));
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = compilerPath(join(folder, entry.name));
      if (entry.isDirectory() && entry.name !== "node_modules" && entry.name !== ".git") folders.add(path);
      else if (entry.isFile() && /\.[cm]?js$/.test(entry.name)) scripts.push(path);
    }
  }
  return scripts;
}
