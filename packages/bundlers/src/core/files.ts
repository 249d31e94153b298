import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { isAbsolute } from "node:path";

export const scriptExtension = /\.(?:[cm]?[jt]s|[jt]sx)$/;

export const isTypeScript = (path: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(path);
export const isDeclaration = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);
export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** The script that a bundler's module id stands for. Virtual modules and imports such as `?raw` have none. */
export function scriptPath(id: string): string | undefined {
  const [path = "", query = ""] = id.split("?");
  const isAsset = /(?:^|&)(?:raw|url|worker|sharedworker)(?:&|$)/.test(query);
  return !isAsset && isAbsolute(path) && scriptExtension.test(path) && !isDeclaration(path) ? path : undefined;
}

function firstTwoBytes(path: string): string {
  const bytes = Buffer.alloc(2);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    readSync(descriptor, bytes, 0, 2, 0);
  } catch {
    // The bundler reports a file that cannot be read, unless another plugin provides it.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return bytes.toString("hex");
}

/** The text of a file that was saved as UTF-16, which TypeScript can read and bundlers cannot. */
export function readUtf16(path: string): string | undefined {
  const mark = firstTwoBytes(path);
  if (mark !== "fffe" && mark !== "feff") return undefined;
  return new TextDecoder(mark === "fffe" ? "utf-16le" : "utf-16be").decode(readFileSync(path));
}
