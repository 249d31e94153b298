import { createRequire } from "node:module";
import type * as ts from "typescript";
import {
  Conditions,
  createTransformer,
  isRecentEnough,
  mayHaveChains,
  oldestCompiler,
  OptionsError,
  parsePluginEntry,
  type Options,
} from "@kfuse/transformer";
import { withPlainExports, type Compiler } from "./compiler.js";
import { forNest } from "./nest.js";
import { followBuild, type Build } from "./rebuild/index.js";

/** What ts-patch hands to a plugin. */
interface Extras {
  readonly ts: Compiler;
  /** "tsc" under `tspc` and a patched `tsc`. Any other host decides for itself what to emit and print. */
  readonly library?: string;
  addDiagnostic(diagnostic: ts.Diagnostic): unknown;
}

type Transformer = ts.TransformerFactory<ts.SourceFile>;

/** ts-patch calls the plugin for every emit, which in an incremental build is once for each file. */
const transformers = new WeakMap<ts.Program, Transformer>();

/** The tsconfig plugin: `{ "transform": "kfuse/transformer" }`. */
export default function plugin(program: ts.Program, entry: object, extras: Extras): Transformer {
  if (!extras?.ts) {
    throw new Error(
      'kfuse: kfuse/transformer is a ts-patch plugin. Add { "transform": "kfuse/transformer" }, with no "type", to "plugins" in tsconfig.json.',
    );
  }
  if (!isRecentEnough(extras.ts))
    throw new Error(
      `kfuse: kfuse/transformer needs TypeScript ${oldestCompiler} or later, but this is ${extras.ts.version}.`,
    );
  let transformer = transformers.get(program);
  if (!transformer) {
    transformer = isTranspileOnly(program) ? refuseChains : setUp(program, entry, extras);
    transformers.set(program, transformer);
  }
  return transformer;
}

/** The plugin for Nest's CLI: `"plugins": ["kfuse/transformer"]` in nest-cli.json. Like tsc, Nest fails on any diagnostic. */
plugin.before = (options: object | undefined, program: ts.Program): Transformer => {
  const entries = (program.getCompilerOptions()["plugins"] ?? []) as { transform?: unknown }[];
  const entry = { ...entries.find(({ transform }) => transform === "kfuse/transformer"), ...options };
  return forNest(program, (ts, addDiagnostic) => plugin(program, entry, { ts, library: "tsc", addDiagnostic }));
};

function setUp(program: ts.Program, entry: object, extras: Extras): Transformer {
  const { ts } = extras;
  const { options, mistake } = readEntry(entry);
  const settings = (): string =>
    JSON.stringify([ownVersion(), options, new Conditions().stampOf(program.getSourceFiles())]);
  const build = extras.library === "tsc" ? followBuild(ts, program, options, settings()) : undefined;
  const onDiagnostic = createReporter(program, extras, build);
  if (mistake)
    onDiagnostic({
      category: ts.DiagnosticCategory.Error,
      code: 990001,
      messageText: mistake,
      file: undefined,
      start: undefined,
      length: undefined,
    });

  const transformer = createTransformer({
    ts: withPlainExports(ts),
    program,
    options: { ...options, standalone: true },
    onDiagnostic,
  });
  return (context) => {
    const transform = transformer(context);
    return (file) => {
      build?.noteEmitted(ts.getOriginalNode(file, ts.isSourceFile));
      return transform(file);
    };
  };
}

/** After a mistake the defaults apply, so that the output still has its methods dispatched. */
function readEntry(entry: object): { options: Options; mistake?: string } {
  try {
    return { options: parsePluginEntry(entry) };
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    return { options: {}, mistake: error.message };
  }
}

function ownVersion(): string {
  return (createRequire(__filename)("kfuse/package.json") as { version: string }).version;
}

function createReporter(
  program: ts.Program,
  { ts, library, addDiagnostic }: Extras,
  build: Build | undefined,
): (diagnostic: ts.Diagnostic) => void {
  const seen = new Set<string>();
  const paths: ts.FormatDiagnosticsHost = {
    getCurrentDirectory: () => program.getCurrentDirectory(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => ts.sys?.newLine ?? "\n",
  };
  return (diagnostic) => {
    // A language service may emit one file many times.
    const text = ts.formatDiagnostic(diagnostic, paths);
    if (seen.has(text)) return;
    seen.add(text);
    // tsc fails on any diagnostic that it is handed, warnings too. Other hosts do the same, or drop them.
    const isWarning = diagnostic.category !== ts.DiagnosticCategory.Error;
    if (isWarning && library === "tsc") ts.sys.write(text);
    else if (isWarning) process.stderr.write(text);
    else if (build) build.addError(diagnostic);
    else addDiagnostic(diagnostic);
  };
}

/** `transpileModule`, and the tools that copy it, compile one file with neither its imports nor the standard library. */
function isTranspileOnly(program: ts.Program): boolean {
  const { noLib, noResolve } = program.getCompilerOptions();
  return Boolean(noLib && noResolve);
}

// It throws because such hosts often drop diagnostics.
const refuseChains: Transformer = () => (file) => {
  if (!mayHaveChains(file.text)) return file;
  throw new Error(
    `kfuse: ${file.fileName} is being compiled without type information, which kfuse/transformer needs. ` +
      'Turn off transpile-only mode ("transpileOnly" in ts-loader and ts-node, "isolatedModules" for ts-jest), or use a bundler plugin such as kfuse/webpack. ' +
      'To run with no transformer, take it out of "plugins" and import "kfuse/extensions".',
  );
};
