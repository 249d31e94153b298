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
}

/** Makes `./a` and `./a.js` lead to `a.ts` or `a.tsx`. */
export function resolveTypeScript(resolve: Resolve): void {
  resolve.extensions = [...new Set([...(resolve.extensions ?? ["..."]), ".ts", ".tsx"])];
  resolve.extensionAlias = {
    ".js": [".js", ".ts", ".tsx"],
    ".mjs": [".mjs", ".mts"],
    ".cjs": [".cjs", ".cts"],
    ...resolve.extensionAlias,
  };
}
