// A file in the form that a bundler needs: edited TypeScript, or JavaScript.
import type * as ts from "typescript";
import { traceThrough, type Edit, type Engine, type FusedProgram } from "@kfuse/project";
import type { SourceText } from "@kfuse/transformer";
import type { Need, Output, SourceMap } from "./result.js";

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

type Source = Pick<SourceText, "fileName" | "text">;

export function mapTo({ fileName, text }: Source, { names, mappings }: Edit["map"]): SourceMap {
  return { version: 3, sources: [fileName], sourcesContent: [text], names, mappings };
}

export function withMap(source: Source, code: string, map = '{ "names": [], "mappings": "" }'): Output {
  return { code: code.replace(/\/\/# sourceMappingURL=\S*\s*$/, ""), map: mapTo(source, JSON.parse(map) as SourceMap) };
}

/** The code with its source map inside, for a tool that takes a text alone. */
export function withInlineMap({ code, map }: Output): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}

/** Compiles one file without a program. */
export function transpile(engine: Engine, options: ts.CompilerOptions, source: Source): Output {
  const settings = { ...options, ...emitOptions, module: engine.ts.ModuleKind.Preserve };
  const { outputText, sourceMapText } = engine.transpile(source.fileName, source.text, settings);
  return withMap(source, outputText, sourceMapText);
}

function javaScriptOf(engine: Engine, program: FusedProgram, file: SourceText, edit: Edit | undefined): Output {
  const emitted = program.emit(file.fileName);
  const script = emitted.find(({ path }) => !path.endsWith(".map"));
  const map = emitted.find(({ path }) => path.endsWith(".map"));
  if (script && map) return withMap(file, script.text, map.text);

  // TypeScript emits nothing for a file that it reached through node_modules, such as a linked package's.
  const options = program.snapshot.program.getCompilerOptions();
  const compiled = transpile(engine, options, { fileName: file.fileName, text: edit?.code ?? file.text });
  return edit ? { code: compiled.code, map: mapTo(file, traceThrough(compiled.map, [edit])) } : compiled;
}

/** Nothing, where the bundler can go on with the file as it is. */
export function outputOf(engine: Engine, program: FusedProgram, file: SourceText, need: Need): Output | undefined {
  const { edit } = program.fuse(file.fileName);
  if (!edit && need !== "JavaScript") return undefined;
  if (!edit || need !== "fused source") return javaScriptOf(engine, program, file, edit);
  return {
    code: edit.code,
    // Many builds make no source map.
    get map() {
      return mapTo(file, edit.map);
    },
  };
}
