import { dirname } from "node:path";
import remapping from "@jridgewell/remapping";
import type * as ts from "typescript";
import type { Compiler } from "@kfuse/transformer";
import { enclosingAssertions, keepingPragmas, type Transformer } from "./reparsing.js";
import type { Output, SourceMap } from "./result.js";

/** Turns any tsconfig into one that emits a single file and its map, to memory. */
export const emitOptions: ts.CompilerOptions = {
  noEmit: false,
  noEmitOnError: false,
  noCheck: true,
  emitDeclarationOnly: false,
  declaration: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  outFile: undefined,
  emitBOM: false,
  sourceMap: true,
  inlineSourceMap: false,
  suppressOutputPathCheck: true,
  // The bundler resolves the sources, not their output.
  rewriteRelativeImportExtensions: false,
};

// The published printer makes no source map. These are the parts that `tsc` itself makes one with.
interface MappingCompiler {
  createTextWriter(newLine: string): { getText(): string };
  createSourceMapGenerator(
    host: object,
    file: string,
    sourceRoot: string,
    folder: string,
    options: object,
  ): { toJSON(): SourceMap };
}
interface MappingPrinter {
  writeFile(file: ts.SourceFile, writer: object, generator: object): void;
}

function mapTo(path: string, text: string, { names, mappings }: Pick<SourceMap, "names" | "mappings">): SourceMap {
  return { version: 3, sources: [path], sourcesContent: [text], names, mappings };
}

function withMap(path: string, text: string, code: string, map: string): Output {
  return {
    code: code.replace(/\/\/# sourceMappingURL=\S*\s*$/, ""),
    map: mapTo(path, text, JSON.parse(map) as SourceMap),
  };
}

/** The transformed file with its types and JSX still in it, or nothing if the transformer changed nothing. */
export function printSource(
  ts: Compiler,
  program: ts.Program,
  file: ts.SourceFile,
  transformer: Transformer,
): Output | undefined {
  const result = ts.transform(
    file,
    [transformer, enclosingAssertions(ts), keepingPragmas(ts)],
    program.getCompilerOptions(),
  );
  try {
    const [transformed = file] = result.transformed;
    if (transformed === file) return undefined;
    const mapping = ts as unknown as MappingCompiler;
    const writer = mapping.createTextWriter("\n");
    const host = { getCurrentDirectory: () => dirname(file.fileName), getCanonicalFileName: (name: string) => name };
    const generator = mapping.createSourceMapGenerator(host, file.fileName, "", dirname(file.fileName), {});
    const handlers = { substituteNode: result.substituteNode, onEmitNode: result.emitNodeWithNotification };
    const printer = ts.createPrinter(
      { newLine: ts.NewLineKind.LineFeed, neverAsciiEscape: true } as ts.PrinterOptions,
      handlers,
    );
    (printer as unknown as MappingPrinter).writeFile(transformed, writer, generator);
    return { code: writer.getText(), map: mapTo(file.fileName, file.text, generator.toJSON()) };
  } finally {
    result.dispose();
  }
}

/** The transformed file as `tsc` would emit it. */
export function emitJavaScript(
  ts: Compiler,
  program: ts.Program,
  file: ts.SourceFile,
  transformer: Transformer,
): { output: Output; changed: boolean } {
  let changed = false;
  const observed: Transformer = (context) => (source) => {
    const transformed = transformer(context)(source);
    changed = transformed !== source;
    return transformed;
  };
  let code: string | undefined;
  let map: string | undefined;
  const write = (name: string, text: string): void => {
    if (name.endsWith(".map")) map = text;
    else code = text;
  };
  program.emit(file, write, undefined, false, { before: [observed] });
  if (code !== undefined && map !== undefined) return { output: withMap(file.fileName, file.text, code, map), changed };

  // TypeScript emits nothing for a file that it reached through node_modules, such as a linked package's.
  const fused = printSource(ts, program, file, transformer);
  const compiled = transpile(ts, program.getCompilerOptions(), file.fileName, fused?.code ?? file.text);
  if (!fused) return { output: compiled, changed: false };
  const { names, mappings } = remapping([JSON.stringify(compiled.map), JSON.stringify(fused.map)], () => null);
  return {
    output: { code: compiled.code, map: mapTo(file.fileName, file.text, { names, mappings: String(mappings) }) },
    changed: true,
  };
}

/** Compiles one file without a program. */
export function transpile(ts: Compiler, options: ts.CompilerOptions, path: string, text: string): Output {
  const compilerOptions = { ...options, ...emitOptions, module: ts.ModuleKind.Preserve };
  const { outputText, sourceMapText = '{ "names": [], "mappings": "" }' } = ts.transpileModule(text, {
    fileName: path,
    compilerOptions,
  });
  return withMap(path, text, outputText, sourceMapText);
}
