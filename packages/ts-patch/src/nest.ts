// Nest's CLI calls a plugin's `before` with the program, and gives it no place to report errors. So the program's own
// `emit` is made to report them, and to run kfuse first: any other transformer leaves nodes that the checker does not know.
import { createRequire } from "node:module";
import { join } from "node:path";
import type * as ts from "typescript";
import type { Compiler } from "./compiler.js";

type Transformer = ts.TransformerFactory<ts.SourceFile>;
type Create = (compiler: Compiler, addDiagnostic: (diagnostic: ts.Diagnostic) => void) => Transformer;

const transformers = new WeakMap<ts.Program, Transformer>();

/** The TypeScript that Nest's CLI has loaded: the project's, or else its own. */
function compilerOfNest(): Compiler {
  const fromProject = createRequire(join(process.cwd(), "package.json"));
  try {
    return fromProject("typescript") as Compiler;
  } catch {
    return createRequire(fromProject.resolve("@nestjs/cli/package.json"))("typescript") as Compiler;
  }
}

export function forNest(program: ts.Program, create: Create): Transformer {
  const known = transformers.get(program);
  if (known) return known;
  const errors: ts.Diagnostic[] = [];
  const { emit } = program;
  let ofNest: ts.CustomTransformers | undefined;
  program.emit = (file, write, token, onlyDeclarations, custom, ...rest) => {
    // kfuse itself emits the files that a rebuild passes over, and they need Nest's transformers as much as the rest.
    ofNest = custom ?? ofNest;
    const others = ofNest?.before?.filter((other) => other !== transformer) ?? [];
    const result = emit(file, write, token, onlyDeclarations, { ...ofNest, before: [transformer, ...others] }, ...rest);
    return { ...result, diagnostics: [...result.diagnostics, ...errors.splice(0)] };
  };

  const transformer = create(compilerOfNest(), (error) => errors.push(error));
  transformers.set(program, transformer);
  return transformer;
}
