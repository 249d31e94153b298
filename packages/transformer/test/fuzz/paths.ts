// The ways from TypeScript to JavaScript. Each builds a batch of files with and without kfuse.
import { transform } from "esbuild";
import ts from "typescript";
import type { Setup } from "@kfuse/transformer";
import type { Compiler } from "./compiler.js";
import type { Settings } from "./settings.js";
import { typescript7 } from "./typescript7.js";

export interface Batch {
  readonly compiler: Compiler;
  readonly settings: Settings;
  /** Its program holds the files, the library beside them, and the compiler options. */
  readonly setup: Setup;
  readonly files: readonly ts.SourceFile[];
}

export interface Output {
  readonly code: string;
  /** The last text in which comments are expected. */
  readonly commented: string;
  /** Whether esbuild has printed it for this engine already. */
  readonly isFromEsbuild?: boolean;
}

export const newestRunnable = "es2023";

/** Builds one file. A rejection with `InvalidOutput` says that the text could not be read; any other is a crash. */
type Builder = (file: ts.SourceFile) => Promise<Output>;
export type Path = (batch: Batch) => Record<"plain" | "fused", Builder>;

export class InvalidOutput extends Error {
  constructor(
    cause: unknown,
    readonly text: string,
  ) {
    super(String(cause).replace(/^.*\n.*?ERROR: /, ""));
  }
}

const tspc: Path = ({ compiler, setup }) => {
  const emitting =
    (before: ts.TransformerFactory<ts.SourceFile>[]): Builder =>
    async (file) => {
      let code = "";
      setup.program.emit(file, (_, text) => (code = text), undefined, false, { before });
      return { code, commented: code };
    };
  return { plain: emitting([]), fused: emitting([compiler.createTransformer(setup)]) };
};

const bundler: Path = ({ compiler, setup, settings: { target, module, jsx } }) => {
  const edit = compiler.createEditor({ ...setup, shakable: true });
  async function compile(text: string): Promise<Output> {
    // esbuild can take a module with no export for CommonJS, once it has lowered an async arrow in a namespace.
    const source = module === "commonjs" ? text : `${text}\nexport {};`;
    const { code } = await transform(source, {
      loader: jsx ? "tsx" : "ts",
      format: module === "commonjs" ? "cjs" : "esm",
      target: target === "esnext" ? newestRunnable : target,
      jsxFactory: setup.program.getCompilerOptions().jsxFactory,
      supported: { "top-level-await": true },
      tsconfigRaw: { compilerOptions: { target, strict: true } },
    }).catch((error: unknown) => Promise.reject(new InvalidOutput(error, text)));
    return { code, commented: text, isFromEsbuild: true };
  }
  return { plain: (file) => compile(file.text), fused: async (file) => compile(edit(file)?.code ?? file.text) };
};

export const paths: Readonly<Record<string, Path>> = { tspc, bundler, "typescript-7": typescript7 };

/** The paths that a run draws from unless it is told otherwise. */
export const usualPaths = ["tspc", "bundler"];
