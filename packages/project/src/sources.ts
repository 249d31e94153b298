import { realpathSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import type * as ts from "typescript";
import type { Compiler } from "@kfuse/transformer";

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

/** A file's text, decoded from UTF-8 or UTF-16 as its byte-order mark says, without the mark. Line ends stay. */
export function readSource(ts: Compiler, path: string): string | undefined {
  return ts.sys.readFile(path);
}

interface Parsed {
  readonly file: ts.SourceFile;
  readonly stamp: string | undefined;
}

/** File times are coarse, so a file that was written this recently can change again and keep its time. */
const settlingMs = 50;

function stampOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && Date.now() - stats.ctimeMs > settlingMs
    ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`
    : undefined;
}

/** Parses each file once for as long as its text stays the same. One cache serves one set of compiler options. */
export class SourceCache {
  private readonly parsed = new Map<string, Parsed>();

  constructor(private readonly ts: Compiler) {}

  get(path: string, format: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const known = this.parsed.get(path);
    const sameFormat = typeof format !== "object" || format.impliedNodeFormat === known?.file.impliedNodeFormat;
    const stamp = stampOf(path);
    if (sameFormat && stamp !== undefined && known?.stamp === stamp) return known.file;
    const text = readSource(this.ts, path);
    if (text === undefined) {
      this.parsed.delete(path);
      return undefined;
    }
    const file = sameFormat && known?.file.text === text ? known.file : this.ts.createSourceFile(path, text, format);
    this.parsed.set(path, { file, stamp });
    return file;
  }
}
