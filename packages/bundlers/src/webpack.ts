import type { Compiler, WebpackPluginInstance } from "webpack";
import { checksTypes } from "./loaders/chain.js";
import { addKfuse, loaderPath } from "./loaders/rules.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";
import { checkVersion } from "./versions.js";

// webpack's own type stripping would hold these to Node's rules, even once they are JavaScript: no .tsx, no `import`
// in a CommonJS package, and no import without its extension.
const stripped = { dependency: { not: ["url"] }, parser: { typescript: false } };
const typeScriptRules = [
  { ...stripped, test: /\.(?:c?ts|tsx)$/, type: "javascript/auto", resolve: { fullySpecified: false } },
  { ...stripped, test: /\.mts$/, resolve: { fullySpecified: false } },
];

function orderLoaders(compiler: Compiler): void {
  const isKfuse = ({ loader }: { loader: string }): boolean => loader === loaderPath;
  compiler.hooks.compilation.tap("kfuse", (compilation) => {
    compiler.webpack.NormalModule.getCompilationHooks(compilation).beforeLoaders.tap("kfuse", (loaders) => {
      // Each of thread-loader's workers would need a program of its own.
      const threads = loaders.findIndex(({ loader }) => /[\\/]thread-loader[\\/]/.test(loader));
      if (threads >= 0 && threads < loaders.findIndex(isKfuse)) loaders.splice(threads, 1);
      const checker = loaders.findIndex(({ loader, options }) => checksTypes(loader, options));
      const own = loaders.findIndex(isKfuse);
      if (checker >= 0 && own > checker) loaders.splice(checker, 0, ...loaders.splice(own, 1));
    });
  });
}

/** The webpack plugin: `plugins: [kfuse()]`. It compiles TypeScript too, unless a loader does. */
export default function kfuse(options?: PluginOptions): WebpackPluginInstance {
  const checked = parsePluginOptions(options);
  return {
    apply(compiler) {
      checkVersion("webpack", compiler.webpack?.version);
      addKfuse(compiler, checked, typeScriptRules);
      orderLoaders(compiler);
    },
  };
}
