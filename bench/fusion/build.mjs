// Compiles the cases twice: fused, and with fusion off, which leaves calls of the runtime and of built-in methods.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const { createTransformer } = createRequire(import.meta.url)("../../dist/cjs/transformer/src/index.js");
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** `entry` is a file in cases/, and is a program of its own. */
export function buildCases(entry = "index") {
  for (const [build, options] of Object.entries({ fused: {}, unfused: { exclude: ["**"] } })) {
    const program = ts.createProgram([here(`cases/${entry}.ts`)], {
      strict: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.NodeNext,
      types: ["kfuse/types"],
      configFilePath: here("tsconfig.json"),
      rootDir: here("cases"),
      outDir: here(`.scratch/${build}`),
    });
    const onDiagnostic = ({ messageText }) => {
      throw new Error(messageText);
    };
    program.emit(undefined, undefined, undefined, false, {
      before: [createTransformer({ ts, program, options, onDiagnostic })],
    });
  }
}
