import { readSource } from "@kfuse/project";
import { parsePluginOptions, type PluginOptions } from "./options.js";
import { Runner } from "./runners/runner.js";

interface Loaded {
  contents: string;
  loader: "ts" | "tsx";
}

/** The part of Bun's plugin builder that kfuse uses. */
interface Builder {
  /** Only the bundler has it. */
  readonly config?: object;
  onLoad(constraints: { filter: RegExp }, load: (request: { path: string }) => Loaded | undefined): unknown;
}

export interface BunPlugin {
  name: string;
  setup(builder: Builder): void;
}

/** The Bun plugin, for `Bun.build` and for `Bun.plugin`: `plugins: [kfuse()]`. */
export default function kfuse(options?: PluginOptions): BunPlugin {
  parsePluginOptions(options);
  return {
    name: "kfuse",
    setup(builder) {
      const runner = new Runner(options);
      const isBundler = builder.config !== undefined;
      builder.onLoad({ filter: /\.(?:[cm]?ts|tsx)$/ }, ({ path }) => {
        const text = readSource(path) ?? "";
        const fused = runner.sourceOnItsLines(path, text);
        // Bun's runtime wants an answer for every file that the filter lets through.
        if (!fused && isBundler) return undefined;
        return { contents: fused ?? text, loader: path.endsWith("x") ? "tsx" : "ts" };
      });
    },
  };
}
