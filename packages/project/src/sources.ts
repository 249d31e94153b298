// Paths and file texts, in the form in which the compiler has them.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";

/** An absolute path with forward slashes, as the compiler writes it. */
export function compilerPath(path: string): string {
  return resolve(path).split(sep).join("/");
}

/** The one name of a file, whichever symlinks lead to it. */
export function realPath(path: string): string {
  try {
    return compilerPath(realpathSync.native(path));
  } catch {
    return compilerPath(path);
  }
}

export const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** The encoding that a byte-order mark names, where that is UTF-16. */
export function utf16Encoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

/** A file's text, decoded from UTF-8 or UTF-16 as its byte-order mark says, without the mark. Line ends stay. */
export function readSource(path: string): string | undefined {
  try {
    const bytes = readFileSync(path);
    const encoding = utf16Encoding(bytes);
    return encoding ? new TextDecoder(encoding).decode(bytes) : bytes.toString().replace(/^\uFEFF/, "");
  } catch {
    return undefined;
  }
}

/** File times are coarse, so a file that was written this recently can change again and keep its time. */
export const settlingMs = 50;

/**
 * A text that changes whenever the file does. There is none for a file that is missing, or may have changed since
 * `time`.
 */
export function stampOf(path: string, time: number): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || time - stats.ctimeMs <= settlingMs) return undefined;
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
