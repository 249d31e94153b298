// A program in TypeScript 7's process, with the part of `ts.Program` that the transformer uses.
import type * as ts from "typescript";
import type * as sync from "typescript-7/sync";
import type { Checker, Program, SourceText } from "@kfuse/transformer";
import { readSource, stampOf } from "../sources.js";
import { createChecker } from "./checker.js";
import type { Server } from "./server.js";

const isDeclaration = (name: string): boolean => /\.d\.([cm]?ts|[^./]+\.ts)$/.test(name);

/** A file's tree costs far more to fetch than its text costs to read, so a tree is fetched only on request. */
export class Program7 implements Program {
  private checker: Checker | undefined;
  private files: readonly SourceText[] | undefined;

  /**
   * `known` has the texts that are not to be read from disk. `startedAt` is when TypeScript began to read the others.
   */
  constructor(
    private readonly server: Server,
    readonly remote: sync.Program,
    private readonly known: ReadonlyMap<string, string>,
    private readonly startedAt: number,
  ) {}

  getCompilerOptions(): ts.CompilerOptions {
    return this.remote.getCompilerOptions() as ts.CompilerOptions;
  }

  getCurrentDirectory(): string {
    return this.remote.getCurrentDirectory();
  }

  getTypeChecker(): Checker {
    return (this.checker ??= createChecker(this.server, this.remote.getProject()));
  }

  getSourceFile(name: string): ts.SourceFile | undefined {
    const file = this.remote.getSourceFile(name) as ts.SourceFile | undefined;
    // TypeScript 7 keeps this apart from the tree.
    if (file) file.impliedNodeFormat = this.remote.getSourceFileMetadata(name)?.impliedNodeFormat as ts.ResolutionMode;
    return file;
  }

  getSourceFiles(): readonly SourceText[] {
    return (this.files ??= this.readFiles());
  }

  isSourceFileDefaultLibrary({ fileName }: SourceText): boolean {
    return this.remote.getSourceFileMetadata(fileName)?.isDefaultLibrary ?? false;
  }

  private readFiles(): SourceText[] {
    const names = this.remote.getSourceFileNames();
    // The remote program keeps the answers.
    this.server.api.batch(...names.map((name) => this.remote.getSourceFileMetadata.gen(name)));
    return names.map((fileName) => ({
      fileName,
      text: this.known.get(fileName) ?? this.readText(fileName),
      isDeclarationFile: isDeclaration(fileName),
    }));
  }

  private readText(name: string): string {
    const text = readSource(name);
    const isAsTypeScriptRead = text !== undefined && stampOf(name, this.startedAt) !== undefined;
    return isAsTypeScriptRead ? text : this.remote.getSourceFile(name)!.text;
  }
}
