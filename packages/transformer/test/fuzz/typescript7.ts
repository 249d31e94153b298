// The way of `kfuse build` on TypeScript 7: its checker answers the questions, and it compiles the edited text.
import { basename } from "node:path";
import type ts from "typescript";
import { withStrings } from "../../../../test/support/compile.js";
import { compileWith7, type CompiledBy7 } from "../../../../test/support/typescript7.js";
import type { Batch, Output, Path } from "./paths.js";
import { librarySource } from "./prelude.js";

function compileBatch({
  setup: { program, onChain, options: own },
  settings: { target, module, jsx },
  files,
}: Batch): CompiledBy7 {
  const sources = [...files.map(({ fileName, text }) => [basename(fileName), text]), ["library.ts", librarySource]];
  const markup = jsx ? { jsx: "react", jsxFactory: program.getCompilerOptions().jsxFactory } : {};
  const options = { target, module, lib: ["es2023", "esnext.disposable"], ...withStrings, ...markup };
  return compileWith7(Object.fromEntries(sources), options, onChain, own);
}

export const typescript7: Path = (batch) => {
  let compiled: CompiledBy7 | undefined;

  function outputOf(build: "plain" | "fused", { fileName, text }: ts.SourceFile): Output {
    compiled ??= compileBatch(batch);
    const name = basename(fileName);
    const code = compiled[build][name.replace(/\.tsx?$/, ".js")]!;
    // As with a bundler, it is up to the compiler of the edited text which comments it prints.
    return { code, commented: (build === "fused" && compiled.texts.get(name)) || text };
  }

  async function fused(file: ts.SourceFile): Promise<Output> {
    const output = outputOf("fused", file);
    const { crashes, problems } = compiled!;
    const name = basename(file.fileName);
    if (crashes.has(name)) throw crashes.get(name);
    for (const { code, message } of problems.get(name)!) {
      const category = batch.setup.ts.DiagnosticCategory.Error;
      batch.setup.onDiagnostic({ category, code, messageText: message, file, start: 0, length: 0 });
    }
    return output;
  }

  return { plain: async (file) => outputOf("plain", file), fused };
};
