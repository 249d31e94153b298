// Stands in for the few functions of Node's that the compiler imports. The disk holds only the files of the site.
import { files } from "site:files";

export function existsSync(path: string): boolean {
  return Object.hasOwn(files, path);
}

export function readFileSync(path: string): string {
  const text = files[path];
  if (text === undefined) throw new Error(`There is no file ${path}.`);
  return text;
}

export function createRequire(): { resolve(request: string): string } {
  return {
    resolve(request) {
      const path = `/node_modules/${request}`;
      if (!existsSync(path)) throw new Error(`Cannot find the module ${request}.`);
      return path;
    },
  };
}

/** The compiler hashes only global scripts, and the playground's file is always a module. */
export function createHash(): never {
  throw new Error("The playground cannot compile a global script.");
}
