import { needsNode, readSource } from "@kfuse/project";
import { mayHaveChains } from "@kfuse/transformer";
import { parsePluginOptions, type PluginOptions } from "./options.js";
import { RemoteRunner } from "./runners/remote.js";
import { Runner } from "./runners/runner.js";

interface Loaded {
  contents: string;
  loader: "ts" | "tsx";
}

type Answer = Loaded | undefined;

/** The part of Bun's plugin builder that kfuse uses. */
interface Builder {
  /** Only the bundler has it. */
  readonly config?: object;
  onLoad(constraints: { filter: RegExp }, load: (request: { path: string }) => Answer | Promise<Answer>): unknown;
}

export interface BunPlugin {
  name: string;
  setup(builder: Builder): void;
}

/** The Bun plugin, for `Bun.build` and for `Bun.plugin`: `plugins: [kfuse()]`. */
export default function kfuse(options?: PluginOptions): BunPlugin {
  const checked = parsePluginOptions(options);
  return {
    name: "kfuse",
    setup(builder) {
      const runner = needsNode(process.cwd()) ? new RemoteRunner(checked) : new Runner(checked);
      const isBundler = builder.config !== undefined;
      builder.onLoad({ filter: /\.(?:[cm]?ts|tsx)$/ }, ({ path }) => {
        const text = readSource(path) ?? "";
        const loader = path.endsWith("x") ? "tsx" : "ts";
        // Bun's runtime wants an answer for every file that the filter lets through.
        const answer = (fused?: string): Answer =>
          fused || !isBundler ? { contents: fused ?? text, loader } : undefined;
        const fused = mayHaveChains(text) ? runner.sourceOnItsLines(path, text) : undefined;
        return fused instanceof Promise ? fused.then(answer) : answer(fused);
      });
    },
  };
}
