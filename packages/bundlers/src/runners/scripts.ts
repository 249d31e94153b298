// One TypeScript file as JavaScript that Node can run. Types are erased file by file, as Node and tsx do it.
import type * as ts from "typescript";
import { describeProblem, ProjectError, traceThrough } from "@kfuse/project";
import type { Compiler } from "@kfuse/transformer";
import { emitOptions, mapTo, withMap } from "../core/output.js";
import type { Output } from "../core/result.js";
import type { Workspace } from "../core/workspace.js";

export type Format = "module" | "commonjs";

export interface Form {
  /** Left out, the tsconfig's `module` decides. */
  readonly format?: Format | undefined;
  /** Whether `import()` in CommonJS becomes a `require`. */
  readonly requiresOnly?: boolean;
}

export interface Script extends Output {
  readonly format: Format;
}

function formatUnder({ ModuleKind }: Compiler, { module = ModuleKind.CommonJS }: ts.CompilerOptions): Format {
  const isNodes = module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  return isNodes || module === ModuleKind.CommonJS ? "commonjs" : "module";
}

// TypeScript's `JsxEmit`.
const keepsJsx = [1, 3];
const automaticJsx = 4;

function runnable(ts: Compiler, options: ts.CompilerOptions, format: Format, form: Form): ts.CompilerOptions {
  const { ModuleKind, ScriptTarget } = ts;
  const commonJs = form.requiresOnly ? ModuleKind.CommonJS : ModuleKind.Node16;
  return {
    ...options,
    ...emitOptions,
    module: format === "module" ? ModuleKind.Preserve : commonJs,
    moduleResolution: undefined,
    // Every other `module` implies it.
    ...(options.module !== ModuleKind.CommonJS && { esModuleInterop: options.esModuleInterop ?? true }),
    // No Node runs decorators, which ESNext keeps.
    ...(options.target === ScriptTarget.ESNext && { target: ScriptTarget.ES2022 }),
    ...(keepsJsx.includes(options.jsx ?? 1) && { jsx: automaticJsx }),
  };
}

/** `fused` is the file's text with its chains rewritten, if any is. */
export function scriptOf(
  workspace: Workspace,
  path: string,
  text: string,
  fused: Output | undefined,
  form: Form,
): Script {
  const { engine } = workspace.compiler(path);
  const options = workspace.compilerOptionsFor(path);
  const format = form.format ?? formatUnder(engine.ts, options);
  // These extensions would overrule the format.
  const name = path.replace(/\.[cm]ts$/, ".ts");
  const compiled = engine.transpile(name, fused?.code ?? text, runnable(engine.ts, options, format, form));
  if (compiled.syntaxError) {
    const { place } = compiled.syntaxError;
    throw new ProjectError(describeProblem({ ...compiled.syntaxError, place: place && { ...place, fileName: path } }));
  }
  const source = { fileName: path, text };
  const { code, map } = withMap(source, compiled.outputText, compiled.sourceMapText);
  return { format, code, map: fused ? mapTo(source, traceThrough(map, [{ ...fused, original: text }])) : map };
}
