// Runs a built program in its realm, and writes down all that can be seen of it.
import { fileURLToPath } from "node:url";
import vm from "node:vm";
import { buildSync, transform } from "esbuild";
import { outcomeOf, realmOf, show, type Build } from "../../../../test/support/realm.js";
import type * as library from "./library.js";
import { InvalidOutput, newestRunnable, type Output } from "./paths.js";
import type { Settings } from "./settings.js";

type Library = typeof library;
export type Forgiveness = Library["forgiveness"];

export interface Observation {
  /** What it returned or threw. */
  readonly outcome: string;
  /** What it logged, and the state that it left. */
  readonly trace: string;
}

export interface RunOptions {
  /** For a forgiving twin, which uses it up. */
  readonly forgiveness?: Forgiveness;
  /** Runs a copy of `main` that is made from its text, as `page.evaluate` does. */
  readonly fromText?: boolean;
}

export type Runnable = (options?: RunOptions) => Promise<Observation>;

type Main = (library: Library) => unknown;

type Module = { exports: Record<string, unknown> };
type Factory = (module: Module, exports: object, require?: (name: string) => unknown) => unknown;

const compileIn = (build: Build, code: string): Factory =>
  vm.compileFunction(code, ["module", "exports", "require"], { parsingContext: realmOf(build) }) as Factory;

const libraries: Partial<Record<Build, Factory>> = {};

function freshLibrary(build: Build): Library {
  const entryPoints = [fileURLToPath(new URL("library.ts", import.meta.url))];
  libraries[build] ??= compileIn(build, buildSync({ entryPoints, format: "cjs", write: false }).outputFiles[0]!.text);
  const module = { exports: {} };
  libraries[build](module, module.exports);
  return module.exports as Library;
}

const vues: Partial<Record<Build, unknown>> = {};

/** Each realm needs a Vue of its own, since Vue compares an array's methods with those of `Array.prototype`. */
function loadVue(build: Build): unknown {
  const stdin = {
    contents: 'export { reactive } from "vue";',
    resolveDir: fileURLToPath(new URL(".", import.meta.url)),
  };
  const define = { "process.env.NODE_ENV": '"production"' };
  const { outputFiles } = buildSync({ stdin, define, bundle: true, format: "cjs", write: false });
  const module = { exports: {} };
  compileIn(build, outputFiles[0]!.text)(module, module.exports);
  return module.exports;
}

/** An ES module as esbuild prints it, as the body of a function. Node runs the real thing in a realm only behind a flag, and never frees it. */
function linked(code: string): string {
  const bindings: string[] = [];
  const statements = code
    .replace(
      /^import (?:\* as (\S+)|(\{[^}]*\})) from (".*");$/gm,
      (_, whole?: string, some?: string, from?: string) => {
        bindings.push(`const ${whole ?? some!.replaceAll(" as ", ": ")} = require(${from});`);
        return "";
      },
    )
    .replace(/^(export \{\}|import ".*");$/gm, "")
    .replace(/^export \{([^}]*)\};$/m, (_, names: string) => {
      const getters = [...names.matchAll(/([\w$]+)(?: as ([\w$]+))?/g)].map(
        ([, local, name = local]) => `get ${name}() { return ${local}; }`,
      );
      return `module.exports = { ${getters.join(", ")} };`;
    });
  return `"use strict"; ${bindings.join(" ")} return (async () => { ${statements}\n})();`;
}

/** What this engine can run: it has no `using` or decorators. */
async function forEngine({ code, isFromEsbuild }: Output, { module, target }: Settings): Promise<string> {
  const format = module === "esnext" ? "esm" : undefined;
  const isReady = isFromEsbuild || (!format && target !== "esnext");
  // esbuild takes a module with no export for CommonJS if it mentions `this`, as TypeScript's helpers do.
  const source = format ? `${code}\nexport {};` : code;
  const ready = isReady ? code : (await transform(source, { target: newestRunnable, format })).code;
  return format ? linked(ready) : ready;
}

const guard = { context: vm.createContext({}), script: new vm.Script("run()") };

/** A miscompiled loop may never end. */
function guarded(run: () => unknown): unknown {
  guard.context["run"] = run;
  return guard.script.runInContext(guard.context, { timeout: 5000 });
}

/** The parameter hides the realm's global `kfuse`. */
function copyFromText(build: Build, main: Main): Main {
  const code = `"use strict"; return ${main.toString()};`;
  return vm.compileFunction(code, ["kfuse"], { parsingContext: realmOf(build) })() as Main;
}

async function observe(
  build: Build,
  factory: Factory,
  { forgiveness, fromText }: RunOptions = {},
): Promise<Observation> {
  const library = freshLibrary(build);
  const module: Module = { exports: {} };
  function require(name: string): unknown {
    if (name === "vue") return (vues[build] ??= loadVue(build));
    return name.startsWith("kfuse") ? realmOf(build)["kfuse"] : library;
  }
  Object.assign(library.forgiveness, forgiveness);

  function start(): unknown {
    const loading = factory(module, module.exports, require);
    const { main } = module.exports as { main?: Main };
    if (!main) return Promise.resolve(loading).then(() => ({ ...module.exports }));
    return (fromText ? copyFromText(build, main) : main)(library);
  }
  const outcome = await outcomeOf(build === "fused" ? () => guarded(start) : start);
  // A promise that settles can add another.
  for (const promise of library.promises) await promise;
  const kept: string[] = [];
  for (const read of [...library.later]) kept.push(await outcomeOf(read));

  if (forgiveness) forgiveness.left = library.forgiveness.left;
  return { outcome, trace: `${show(library.trace)}, then ${kept.join(", ")}, ${library.ticks} ticks` };
}

export async function runnable(build: Build, output: Output, settings: Settings): Promise<Runnable> {
  try {
    const factory = compileIn(build, await forEngine(output, settings));
    return (options) => observe(build, factory, options);
  } catch (error) {
    throw new InvalidOutput(error, output.code);
  }
}
