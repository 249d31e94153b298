import type { Compiler, RuleSetRule, WebpackPluginInstance } from "webpack";
import { checksTypes } from "./loaders/chain.js";
import { fusingRule, loaderPath, resolveTypeScript } from "./loaders/rules.js";
import { parsePluginOptions, type PluginOptions } from "./options.js";

function acceptTypeScript({ options: { module, resolve } }: Compiler): void {
  // webpack's own type stripping would hold these to Node's rules, even once they are JavaScript: no .tsx, no `import`
  // in a CommonJS package, and no import without its extension.
  const rule = { test: /\.(?:c?ts|tsx)$/, dependency: { not: ["url"] }, type: "javascript/auto" };
  module.rules.unshift({ ...rule, parser: { typescript: false }, resolve: { fullySpecified: false } });
  resolveTypeScript(resolve);
}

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
      acceptTypeScript(compiler);
      compiler.options.module.rules.push(fusingRule(checked) as RuleSetRule);
      orderLoaders(compiler);
    },
  };
}
