import {
  describeProblem,
  LiveProgram,
  pathOnDisk,
  type Config,
  type Engine,
  type FusedProgram,
  type LiveSettings,
  type Problem,
} from "@kfuse/project";
import { declaredMethodsIn, shapesIn, untypedMethodsIn, type Import, type SourceText } from "@kfuse/transformer";
import { isJavaScript } from "./files.js";
import { outputOf } from "./output.js";
import { untouched, type Need, type Result } from "./result.js";

interface Remembered {
  readonly text: string;
  readonly need: Need;
  readonly result: Result;
}

function messagesOf(problems: readonly Problem[], severity: Problem["severity"]): string[] {
  const chosen = problems.filter((problem) => problem.severity === severity);
  return chosen.map((problem) => `kfuse: ${describeProblem(problem)}`);
}

/** The program of one tsconfig as a bundler sees it: a result for each module, kept for as long as it is right. */
export class ModuleProgram {
  private readonly live: LiveProgram;
  private methods: Result | undefined;
  private readonly results = new Map<string, Remembered>();

  constructor(
    /** Tells it from the other programs of its workspace. */
    readonly id: string,
    private readonly engine: Engine,
    config: Config,
    private readonly settings: LiveSettings,
  ) {
    this.live = new LiveProgram(engine, config, settings);
  }

  /** Catches up with the disk. */
  update(config: Config): void {
    if (!this.live.update(config)) return;
    this.methods = undefined;
    this.dropStaleResults();
  }

  /** To be called when these imports have come to be distrusted, or trusted again. */
  reconsider(imports: readonly Import[]): void {
    this.live.reconsider(imports);
    this.dropStaleResults();
  }

  /** The file's text as the program has it, if the program has the file. */
  textOf(path: string): string | undefined {
    return this.live.current.find(path)?.text;
  }

  fileNames(): string[] {
    const { program } = this.live.current.snapshot;
    const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
    return files.map(({ fileName }) => fileName);
  }

  declaredMethods(): Result {
    return (this.methods ??= {
      ...untouched,
      methods: declaredMethodsIn(this.engine.ts, this.live.current.snapshot.program),
      dependencies: this.live.globalDependencies(),
    });
  }

  /** `text` differs from the file's where an earlier plugin has changed it, or where the file is on no disk. */
  fuse(path: string, text: string, need: Need): Result | undefined {
    const file = this.live.current.find(path);
    if (!file) return this.live.lists(path) ? this.resultFor(text, { fileName: path }, need) : undefined;
    const known = this.results.get(file.fileName);
    if (known?.text === text && known.need === need) return known.result;
    const result = text === file.text ? this.resultIn(this.live.current, file, need) : this.resultFor(text, file, need);
    this.results.set(file.fileName, { text, need, result });
    return result;
  }

  /** The fusions that the live program keeps are those of the files that no change can reach. */
  private dropStaleResults(): void {
    const { fusions } = this.live.current;
    for (const name of this.results.keys()) if (!fusions.has(name)) this.results.delete(name);
  }

  private resultFor(text: string, { fileName }: Pick<SourceText, "fileName">, need: Need): Result {
    const program = this.live.current.withText(fileName, text);
    try {
      const file = program.find(fileName);
      return file ? this.resultIn(program, file, need) : untouched;
    } finally {
      program.dispose();
    }
  }

  private resultIn(program: FusedProgram, file: SourceText, need: Need): Result {
    const { edit, problems } = program.fuse(file.fileName);
    const { dependencies, imports } = this.live.inputsOf(file.fileName, program);
    const syntaxError = program.snapshot.syntaxErrorIn(file.fileName);
    // The tool can know JavaScript that TypeScript does not, such as Flow's types or an octal escape.
    if (syntaxError && isJavaScript(file.fileName)) {
      const warning = `kfuse: ${describeProblem(syntaxError)} TypeScript cannot read the file, so it is left as it is.`;
      return { errors: [], warnings: [warning], dependencies };
    }
    if (syntaxError) return { errors: messagesOf([syntaxError], "error"), warnings: [], dependencies };
    return {
      output: outputOf(this.engine, program, file, need),
      errors: messagesOf(problems, "error"),
      warnings: messagesOf(problems, "warning"),
      dependencies,
      imports: imports.filter((imported) => {
        const doubt = this.settings.distrust?.(imported);
        // A file that stays as it was written is right whatever its imports give.
        return doubt === "redirected" || (doubt === undefined && edit !== undefined);
      }),
      ...this.forTemplate(program, file),
    };
  }

  /** A framework's own tools know types that TypeScript alone does not, such as those of a component's instance. */
  private forTemplate(
    { snapshot: { program } }: FusedProgram,
    { fileName }: SourceText,
  ): Pick<Result, "untyped" | "shapes"> {
    if (pathOnDisk(fileName) === fileName) return {};
    const { ts } = this.engine;
    const file = program.getSourceFile(fileName)!;
    return { untyped: untypedMethodsIn(ts, program, file), shapes: shapesIn(ts, program, file) };
  }
}
