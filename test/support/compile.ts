// Compiles sources that exist only in memory, with and without the transformer.
import { join } from "node:path";
import ts from "typescript";
import { createEditor, createTransformer, type ChainReport, type Options } from "@kfuse/transformer";
import { repository } from "./repository.js";

export interface Settings {
  readonly options?: Options;
  readonly compilerOptions?: ts.CompilerOptions;
  readonly shakable?: boolean;
}

export interface Compiled {
  /** The files that each build wrote, by their names: `main.js`, and `main.js.map` or `main.d.ts` if asked for. */
  readonly plain: Record<string, string>;
  readonly fused: Record<string, string>;
  /** The sources as the editor leaves them, and what TypeScript makes of those. */
  readonly texts: Record<string, string>;
  readonly edited: Record<string, string>;
  readonly typeErrors: string[];
  /** The transformer's own errors and warnings. */
  readonly diagnostics: ts.Diagnostic[];
  readonly chains: ChainReport[];
}

const folder = join(repository, "test/virtual").replaceAll("\\", "/");
const defaults: ts.CompilerOptions = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2023.d.ts"],
  newLine: ts.NewLineKind.LineFeed,
  module: ts.ModuleKind.CommonJS,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: ["kfuse/types", "kfuse/scope"],
  configFilePath: `${folder}/tsconfig.json`,
  rootDir: folder,
};
export const withStrings = { types: [...defaults.types!, "kfuse/types/strings"] };
const libraries = new Map<string, ts.SourceFile | undefined>();

function hostFor(files: ReadonlyMap<string, string>, options: ts.CompilerOptions): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  host.directoryExists = (path) => path.startsWith(folder) || ts.sys.directoryExists(path);
  host.getSourceFile = (path, version) => {
    const text = files.get(path);
    if (text !== undefined) return ts.createSourceFile(path, text, version, true);
    if (!libraries.has(path)) libraries.set(path, getSourceFile(path, version));
    return libraries.get(path);
  };
  return host;
}

export function messageOf({ file, start, messageText }: ts.Diagnostic): string {
  const place = file ? `${nameOf(file.fileName)}:${file.getLineAndCharacterOfPosition(start!).line + 1}: ` : "";
  return place + ts.flattenDiagnosticMessageText(messageText, "\n");
}

/** A string is the text of `main.ts`. */
export function programOf(sources: string | Record<string, string>, compilerOptions?: ts.CompilerOptions): ts.Program {
  const files = new Map(
    Object.entries(typeof sources === "string" ? { "main.ts": sources } : sources).map(([name, text]) => [
      `${folder}/${name}`,
      text,
    ]),
  );
  const settings = { ...defaults, ...compilerOptions };
  return ts.createProgram([...files.keys()], settings, hostFor(files, settings));
}

const nameOf = (path: string): string => path.slice(folder.length + 1);

function emit(program: ts.Program, before: ts.TransformerFactory<ts.SourceFile>[] = []): Record<string, string> {
  const written: Record<string, string> = {};
  program.emit(undefined, (path, text) => (written[nameOf(path)] = text), undefined, false, { before });
  return written;
}

function editedTexts(program: ts.Program, { options = {}, shakable }: Settings): Record<string, string> {
  const edit = createEditor({ ts, program, options, shakable, onDiagnostic: () => undefined });
  const files = program.getRootFileNames().map((path) => program.getSourceFile(path)!);
  return Object.fromEntries(files.map((file) => [nameOf(file.fileName), edit(file)?.code ?? file.text]));
}

export function compile(sources: string | Record<string, string>, settings: Settings = {}): Compiled {
  const { compilerOptions, shakable } = settings;
  // Many tests use a fresh key or a spent iterator on purpose.
  const options = { warnings: false, ...settings.options };
  const program = programOf(sources, compilerOptions);
  const typeErrors = program.getRootFileNames().flatMap((path) => {
    const file = program.getSourceFile(path)!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(messageOf);
  });
  const diagnostics: ts.Diagnostic[] = [];
  const chains: ChainReport[] = [];
  const transformer = createTransformer({
    ts,
    program,
    options,
    shakable,
    onChain: (chain) => chains.push(chain),
    onDiagnostic: (diagnostic) => diagnostics.push(diagnostic),
  });
  let texts: Record<string, string> | undefined;
  let edited: Record<string, string> | undefined;
  return {
    typeErrors,
    diagnostics,
    chains,
    plain: emit(program),
    fused: emit(program, [transformer]),
    get texts() {
      return (texts ??= editedTexts(program, settings));
    },
    get edited() {
      return (edited ??= emit(programOf(this.texts, compilerOptions)));
    },
  };
}
