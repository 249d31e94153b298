import { readFileSync } from "node:fs";
import type * as ts from "typescript";
import { emitOnly, type BuilderDriven, type Emit } from "./internals.js";

/** An `emit` that leaves an output alone if its content stays the same, so that nothing which watches it reloads. */
export function writingOnlyChanges(program: BuilderDriven, emit: Emit): Emit {
  const { composite } = program.getCompilerOptions();
  return (file, write, token, only, ...rest) => {
    if (only === emitOnly.signature) return emit(file, write, token, only, ...rest);
    const untouched = new Set<string>();
    const writeIfChanged: ts.WriteFileCallback = (path, text, hasBom, ...details) => {
      // The builder has to see a composite project's declarations, and skips the unchanged ones itself.
      const isTracked = composite && /\.d\.[cm]?ts$/.test(path);
      if (!isTracked && holds(path, hasBom ? `\uFEFF${text}` : text)) untouched.add(path);
      else write(path, text, hasBom, ...details);
    };
    const result = emit(file, writeIfChanged, token, only, ...rest);
    return { ...result, emittedFiles: result.emittedFiles?.filter((path) => !untouched.has(path)) };
  };
}

function holds(path: string, text: string): boolean {
  try {
    return readFileSync(path, "utf8") === text;
  } catch {
    return false;
  }
}
