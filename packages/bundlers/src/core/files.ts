import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { isAbsolute } from "node:path";
import { utf16Encoding } from "@kfuse/project";

export const scriptExtension = /\.(?:[cm]?[jt]s|[jt]sx)$/;

export const isTypeScript = (path: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(path);
export const isJavaScript = (path: string): boolean => /\.(?:[cm]?js|jsx)$/.test(path);
export const isDeclaration = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

/** The script that a bundler's module id stands for. Virtual modules and imports such as `?raw` have none. */
export function scriptPath(id: string): string | undefined {
  const [path = "", query = ""] = id.split("?");
  const isAsset = /(?:^|&)(?:raw|url|worker|sharedworker)(?:&|$)/.test(query);
  return !isAsset && isAbsolute(path) && scriptExtension.test(path) && !isDeclaration(path) ? path : undefined;
}

function firstTwoBytes(path: string): Buffer {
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
  return bytes;
}

/** The text of bytes that were saved as UTF-16, which TypeScript can read and bundlers cannot. */
export function decodeUtf16(bytes: Buffer): string | undefined {
  const encoding = utf16Encoding(bytes);
  return encoding && new TextDecoder(encoding).decode(bytes);
}

export function readUtf16(path: string): string | undefined {
  return utf16Encoding(firstTwoBytes(path)) && decodeUtf16(readFileSync(path));
}
