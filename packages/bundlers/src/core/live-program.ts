import { existsSync } from "node:fs";
import type * as ts from "typescript";
import {
  checkSyntax,
  createProgram,
  describeDiagnostic,
  findSourceFile,
  ProjectError,
  SourceCache,
  type Config,
} from "@kfuse/project";
import { createTransformer, type Compiler, type Options } from "@kfuse/transformer";
import { ImportGraph } from "./imports.js";
import { emitJavaScript, printSource } from "./print.js";
import type { Need, Output, Result } from "./result.js";

interface Snapshot {
  readonly program: ts.Program;
  readonly graph: ImportGraph;
  /** One for all the program's files, so that what it learns of a shared function is kept. */
  transformer?: ts.TransformerFactory<ts.SourceFile>;
}

interface Remembered {
  readonly text: string;
  readonly need: Need;
  readonly result: Result;
}

const settingsOf = ({ parsed, configFiles }: Config): string =>
  JSON.stringify([parsed.options, parsed.projectReferences, configFiles]);

/** The program of one tsconfig, kept across rebuilds with the results that are still right. */
export class LiveProgram {
  private sources: SourceCache;
  private current: Snapshot;
  /** What the transformer has said about the file in hand. */
  private diagnostics: ts.Diagnostic[] = [];
  private readonly results = new Map<string, Remembered>();

  constructor(
    private readonly ts: Compiler,
    private config: Config,
    private readonly overrides: ts.CompilerOptions,
    private readonly options: Options,
  ) {
    this.sources = new SourceCache(ts);
    this.current = this.snapshot(undefined);
  }

  /** Catches up with the disk. */
  update(config: Config): void {
    const sameSettings = settingsOf(config) === settingsOf(this.config);
    const sameRoots = config.parsed.fileNames.join() === this.config.parsed.fileNames.join();
    const old = this.current;
    this.config = config;
    if (!sameSettings) this.sources = new SourceCache(this.ts);

    // An old program hands on its resolved imports, which hold only while no file comes or goes.
    const sameFiles = sameSettings && sameRoots && !old.graph.hasNewFile(existsSync);
    const next = this.snapshot(sameFiles ? old.program : undefined);
    const oldFiles = old.program.getSourceFiles();
    const nextFiles = next.program.getSourceFiles();
    // Keeping the old program keeps all that its checker has worked out.
    if (sameFiles && nextFiles.length === oldFiles.length && nextFiles.every((file, index) => file === oldFiles[index]))
      return;

    this.current = next;
    const unaffected = sameSettings ? next.graph.unaffectedSince(old.graph) : new Set<string>();
    for (const name of this.results.keys()) if (!unaffected.has(name)) this.results.delete(name);
  }

  /** The file's text as the program has it, if the program has the file. */
  textOf(path: string): string | undefined {
    return findSourceFile(this.current.program, path)?.text;
  }

  /** `text` differs from the file's where an earlier plugin has changed it. */
  fuse(path: string, text: string, need: Need): Result | undefined {
    const file = findSourceFile(this.current.program, path);
    if (!file) return undefined;
    const known = this.results.get(file.fileName);
    if (known?.text === text && known.need === need) return known.result;
    const snapshot =
      text === file.text ? this.current : this.snapshot(this.current.program, { name: file.fileName, text });
    const dependencies = [...this.config.configFiles, ...snapshot.graph.visibleFrom(file.fileName)];
    const result = {
      ...this.transform(snapshot, snapshot.program.getSourceFile(file.fileName) ?? file, need),
      dependencies,
    };
    this.results.set(file.fileName, { text, need, result });
    return result;
  }

  private snapshot(oldProgram: ts.Program | undefined, edit?: { name: string; text: string }): Snapshot {
    const { ts } = this;
    const get: SourceCache["get"] = (path, format) =>
      path === edit?.name ? ts.createSourceFile(path, edit.text, format) : this.sources.get(path, format);
    const program = createProgram(ts, this.config, { overrides: this.overrides, sources: { get }, oldProgram });
    return { program, graph: new ImportGraph(ts, program) };
  }

  private transform(snapshot: Snapshot, file: ts.SourceFile, need: Need): Omit<Result, "dependencies"> {
    const { ts } = this;
    const { program } = snapshot;
    try {
      checkSyntax(ts, program, file);
    } catch (error) {
      if (error instanceof ProjectError) return { errors: [error.message], warnings: [] };
      throw error;
    }
    this.diagnostics = [];
    const options = { ...this.config.pluginOptions, ...this.options };
    snapshot.transformer ??= createTransformer({
      ts,
      program,
      options,
      onDiagnostic: (diagnostic) => this.diagnostics.push(diagnostic),
    });
    const output = this.print(program, file, snapshot.transformer, need);
    const isError = ({ category }: ts.Diagnostic): boolean => category === ts.DiagnosticCategory.Error;
    const describe = (diagnostic: ts.Diagnostic): string => {
      const messageText = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n").replace(/^kfuse: /, "");
      return `kfuse: ${describeDiagnostic(ts, { ...diagnostic, messageText })}`;
    };
    return {
      output,
      errors: this.diagnostics.filter(isError).map(describe),
      warnings: this.diagnostics.filter((found) => !isError(found)).map(describe),
    };
  }

  private print(
    program: ts.Program,
    file: ts.SourceFile,
    transformer: ts.TransformerFactory<ts.SourceFile>,
    need: Need,
  ): Output | undefined {
    if (need === "fused source") return printSource(this.ts, program, file, transformer);
    const { output, changed } = emitJavaScript(this.ts, program, file, transformer);
    return changed || need === "JavaScript" ? output : undefined;
  }
}
