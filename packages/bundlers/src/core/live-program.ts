import { existsSync } from "node:fs";
import type * as ts from "typescript";
import { checkSyntax, createProgram, describeDiagnostic, findSourceFile, ProjectError, SourceCache, type Config } from "../../../project/src/index.js";
import { createTransformer, type Compiler, type Options } from "../../../transformer/src/index.js";
import { ImportGraph } from "./imports.js";
import { emitJavaScript, printSource } from "./print.js";
import type { Need, Output, Result } from "./result.js";

interface Snapshot {
  readonly program: ts.Program;
  readonly graph: ImportGraph;
}

interface Remembered {
  readonly text: string;
  readonly need: Need;
  readonly result: Result;
}

const settingsOf = ({ parsed, configFiles }: Config): string => JSON.stringify([parsed.options, parsed.projectReferences, configFiles]);

/** The program of one tsconfig, kept across rebuilds with the results that are still right. */
export class LiveProgram {
  private sources: SourceCache;
  private current: Snapshot;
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
    if (sameFiles && nextFiles.length === oldFiles.length && nextFiles.every((file, index) => file === oldFiles[index])) return;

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
    const { program, graph } = text === file.text ? this.current : this.snapshot(this.current.program, { name: file.fileName, text });
    const dependencies = [...this.config.configFiles, ...graph.visibleFrom(file.fileName)];
    const result = { ...this.transform(program, program.getSourceFile(file.fileName) ?? file, need), dependencies };
    this.results.set(file.fileName, { text, need, result });
    return result;
  }

  private snapshot(oldProgram: ts.Program | undefined, edit?: { name: string; text: string }): Snapshot {
    const { ts } = this;
    const get: SourceCache["get"] = (path, format) => (path === edit?.name ? ts.createSourceFile(path, edit.text, format) : this.sources.get(path, format));
    const program = createProgram(ts, this.config, { overrides: this.overrides, sources: { get }, oldProgram });
    return { program, graph: new ImportGraph(ts, program) };
  }

  private transform(program: ts.Program, file: ts.SourceFile, need: Need): Omit<Result, "dependencies"> {
    const { ts } = this;
    const errors: string[] = [];
    const warnings: string[] = [];
    try {
      checkSyntax(ts, program, file);
    } catch (error) {
      if (error instanceof ProjectError) return { errors: [error.message], warnings };
      throw error;
    }
    const onDiagnostic = (diagnostic: ts.Diagnostic): void => {
      const messageText = ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n").replace(/^kfuse: /, "");
      (diagnostic.category === ts.DiagnosticCategory.Error ? errors : warnings).push(`kfuse: ${describeDiagnostic(ts, { ...diagnostic, messageText })}`);
    };
    const transformer = createTransformer({ ts, program, options: { ...this.config.pluginOptions, ...this.options }, onDiagnostic });
    return { output: this.print(program, file, transformer, need), errors, warnings };
  }

  private print(program: ts.Program, file: ts.SourceFile, transformer: ts.TransformerFactory<ts.SourceFile>, need: Need): Output | undefined {
    if (need === "fused source") return printSource(this.ts, program, file, transformer);
    const { output, changed } = emitJavaScript(this.ts, program, file, transformer);
    return changed || need === "JavaScript" ? output : undefined;
  }
}
