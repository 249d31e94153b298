// The configuration that the plugins for webpack, Rspack and Next add.
import { join } from "node:path";
import type { PluginOptions } from "../options.js";

export const loaderPath = join(__dirname, "../../../loader.js");

/** The variable in which `kfuse/next` names the run. */
export const runVariable = "KFUSE_RUN";

/** Hands the loader all TypeScript, and the JavaScript that is not installed, before any other loader. */
export function fusingRule(options: PluginOptions): object {
  return {
    enforce: "pre",
    test: /\.(?:[cm]?ts|tsx)$|^(?!.*[\\/]node_modules[\\/]).*\.(?:[cm]?js|jsx)$/,
    dependency: { not: ["url"] },
    use: [{ loader: loaderPath, options }],
  };
}

interface Resolve {
  extensions?: string[];
  extensionAlias?: Record<string, string | string[]>;
  byDependency?: Record<string, { extensions?: string[] } | undefined>;
}

/** What the compilers of webpack and Rspack have in common. */
interface Compiler {
  readonly options: { readonly resolve: Resolve; readonly module: { readonly rules: unknown[] } };
  readonly hooks: { readonly environment: { tap(name: string, run: () => void): void } };
}

const typeScript = [".ts", ".tsx"];

/** In a TypeScript file `./data` means data.ts and never data.json, so the `added` extensions go before ".json" there. */
function rulesOfPrecedence(resolve: Resolve, added: readonly string[]): object[] {
  const listed = resolve.byDependency?.["esm"]?.extensions ?? resolve.extensions ?? [];
  const json = listed.indexOf(".json");
  const late = json < 0 ? [] : added.filter((extension) => listed.indexOf(extension) > json);
  const extensions = [...new Set([...listed.slice(0, json), ...late, ...listed.slice(json)])];
  return late.length > 0 ? [{ test: /\.(?:[cm]?ts|tsx)$/, resolve: { extensions } }] : [];
}

/** Adds the loader, and makes `./a` and `./a.js` lead to `a.ts` or `a.tsx` where the tool finds no other script. */
export function addKfuse(compiler: Compiler, options: PluginOptions, firstRules: readonly object[] = []): void {
  const { resolve } = compiler.options;
  const { extensions = ["..."] } = resolve;
  const added = typeScript.filter((extension) => !extensions.includes(extension));
  resolve.extensions = [...extensions, ...added];
  resolve.extensionAlias = {
    ".js": [".js", ".ts", ".tsx"],
    ".mjs": [".mjs", ".mts"],
    ".cjs": [".cjs", ".cts"],
    ...resolve.extensionAlias,
  };
  // The tool has filled in its defaults by then. webpack would take a rule for .ts as a sign to resolve in another way.
  compiler.hooks.environment.tap("kfuse", () => {
    const { rules } = compiler.options.module;
    rules.unshift(...firstRules, ...rulesOfPrecedence(compiler.options.resolve, added));
    rules.push(fusingRule(options));
  });
}
