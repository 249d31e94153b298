// Runs the transformer over a program. Each file is edited as text, and TypeScript compiles a second program with the
// edited texts.
import { createEditor, mayHideMethods, needsCompiling, type Setup, type SourceText } from "@kfuse/transformer";
import type { EmittedFile, Engine, Snapshot } from "./engine.js";
import { canIsolate } from "./isolation.js";
import { problemOf, type Problem } from "./problems.js";
import { withTrueMap, type Edit } from "./source-maps.js";
import { compilerPath, realPath } from "./sources.js";

/** What becomes of one file. */
export interface Fusion {
  /** Absent where the file stays as it is. */
  readonly edit?: Edit | undefined;
  /** kfuse's errors and warnings. */
  readonly problems: readonly Problem[];
  /** A file that has one is not fused. */
  readonly syntaxError?: Problem | undefined;
}

export type FusionSettings = Pick<Setup, "options" | "shakable" | "distrust" | "onChain">;

/** Whether the file holds code, and not declarations or data. */
export function isScript({ fileName, isDeclarationFile }: SourceText): boolean {
  return !isDeclarationFile && !fileName.endsWith(".json");
}

/** Fuses the files of one snapshot, each when it is first asked for, and compiles the result. */
export class FusedProgram {
  private readonly files: ReadonlyMap<string, SourceText>;
  private filesByRealPath: ReadonlyMap<string, SourceText> | undefined;
  /** One for all the files, so that what it learns of a shared function is kept. */
  private editor: ReturnType<typeof createEditor> | undefined;
  /** What the editor has said about the file in hand. */
  private problems: Problem[] = [];
  private edited: Snapshot | undefined;

  /**
   * @param fusions By name, those that are known already.
   * @param only The one file whose edits are compiled, where not all are.
   */
  constructor(
    private readonly engine: Engine,
    readonly snapshot: Snapshot,
    private readonly settings: FusionSettings,
    readonly fusions = new Map<string, Fusion>(),
    private readonly only?: string,
  ) {
    this.files = new Map(snapshot.program.getSourceFiles().map((file) => [file.fileName, file]));
  }

  /** The program's file at `path`, even where the tsconfig and `path` reach it through different symlinks. */
  find(path: string): SourceText | undefined {
    const direct = this.files.get(compilerPath(path));
    if (direct) return direct;
    this.filesByRealPath ??= new Map(Array.from(this.files.values(), (file) => [realPath(file.fileName), file]));
    return this.filesByRealPath.get(realPath(path));
  }

  fuse(name: string): Fusion {
    let fusion = this.fusions.get(name);
    if (!fusion) {
      fusion = this.analyse(this.files.get(name)!);
      this.fusions.set(name, fusion);
    }
    return fusion;
  }

  /** The JavaScript of one file, with a map that leads to the user's text. A library's files have none. */
  emit(name: string): EmittedFile[] {
    // All files at once, because each new program has to work out its types again.
    this.edited ??= this.withEdits(this.only === undefined ? this.ownScripts() : [this.only]);
    return this.withTrueMaps(this.edited.emit(name));
  }

  /** The JavaScript of the whole program, in which the named files are fused. */
  emitAll(names: readonly string[]): EmittedFile[] {
    const edited = this.withEdits(names);
    try {
      return this.withTrueMaps(edited.emit());
    } finally {
      edited.dispose();
    }
  }

  /** A program in which one file has another text, and is the only one that is fused. */
  withText(name: string, text: string): FusedProgram {
    const snapshot = this.snapshot.withTexts(new Map([[name, text]]));
    return new FusedProgram(this.engine, snapshot, this.settings, new Map(), name);
  }

  /** To be called when `distrust` has changed an answer. The fusions of the `unaffected` files stay. */
  reconsider(unaffected: ReadonlySet<string>): void {
    for (const name of this.fusions.keys()) if (!unaffected.has(name)) this.fusions.delete(name);
    this.edited?.dispose();
    this.edited = this.editor = undefined;
  }

  dispose(): void {
    this.edited?.dispose();
    this.snapshot.dispose();
  }

  private analyse({ fileName, text }: SourceText): Fusion {
    const { program } = this.snapshot;
    const mayWarn = this.settings.options.wholeProgram && mayHideMethods(text);
    if (!mayWarn && !needsCompiling({ ts: this.engine.ts, program }, text)) return { problems: [] };
    const syntaxError = this.snapshot.syntaxErrorIn(fileName);
    if (syntaxError) return { problems: [], syntaxError };

    this.editor ??= createEditor({
      ts: this.engine.ts,
      program,
      ...this.settings,
      isPartlyRead: (name) => Boolean(this.snapshot.unreadChainsIn?.(name).length),
      onDiagnostic: (diagnostic) => this.problems.push(problemOf(diagnostic)),
    });
    this.problems = this.snapshot.unreadChainsIn?.(fileName) ?? [];
    const edited = this.editor(program.getSourceFile(fileName)!);
    return { edit: edited && Object.assign(edited, { original: text }), problems: this.problems };
  }

  private withTrueMaps(files: readonly EmittedFile[]): EmittedFile[] {
    return files.map((file) => withTrueMap(file, (source) => this.fusions.get(source)?.edit));
  }

  private withEdits(names: readonly string[]): Snapshot {
    const texts = new Map<string, string>();
    for (const name of names) {
      const { edit } = this.fuse(name);
      if (edit) texts.set(name, edit.code);
    }
    const isolates = canIsolate(this.engine.ts, this.snapshot.program);
    return this.snapshot.withTexts(texts, isolates ? { isolatedModules: true } : undefined);
  }

  /** The files that were not reached through node_modules, and hold code. */
  ownScripts(): string[] {
    const names = [...this.files.values()].filter(isScript).map(({ fileName }) => fileName);
    return names.filter((name) => !this.snapshot.isFromLibrary(name));
  }
}
